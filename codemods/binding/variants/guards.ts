import type { ComponentIndex } from '../../components/index.js';
import type { Context, Handoff, Use } from '../../flow/types.js';
import { bindingOf } from '../../modules/imports.js';
import { originsOf } from '../../origins/search.js';
import { child, children, part, rewrap, tagOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { constantsOf, keysOfProperty, listSearchedFor } from '../constants.js';

/** Null where the type key doesn't decide it. */
type Truth = boolean | null;

/** Works out where the code can get to, for one value of a record's type key. */
export class Guards {
  constructor(
    readonly index: ComponentIndex,
    /** Those of the type key. */
    readonly uses: readonly Use[],
    readonly spelling: string,
  ) {}

  /** False if a test on the way to `place`, or to a call that it is in, or a filter, rules the value out. */
  reaches(place: Path, { frame, filter }: Context): boolean {
    const test = filter && this.#resultOf(filter);
    if (test && this.#truthOf(test, test) === false) return false;
    const places = [place];
    for (let call = frame; call; call = call.caller) places.push(call.site);
    return places.every((each) => each.getAncestry().every((step) => this.#enters(step, each)));
  }

  /** Also minds a tag that is looked up by the key, as in `VIEWS[item.type]`. */
  reachesChild({ attribute, element, component, context }: Handoff): boolean {
    if (!this.reaches(attribute, context)) return false;
    const site: Path = element;
    const [given] = site.isJSXElement() ? [tagOf(site)] : children(site, 'arguments');
    const tag = given && initialValueOf(given);
    const isLookup = tag?.isMemberExpression() && this.#isKey(part(tag, 'property'), attribute);
    const [table, other] = isLookup ? originsOf(this.index, part(tag!, 'object'), null) : [];
    if (other || table?.kind !== 'node' || !table.path.isObjectExpression()) return true;
    return children(table.path, 'properties').some((property) => {
      const keys = keysOfProperty(this.index, property);
      const value = child(property, 'value');
      if (!value || keys.includes(null)) return true;
      return (
        keys.some((key) => key?.value === this.spelling) &&
        originsOf(this.index, value, null).some(
          (origin) =>
            origin.kind !== 'node' ||
            (this.index.componentAt(origin.path.node) ?? component) === component,
        )
      );
    });
  }

  #enters(step: Path, place: Path): boolean {
    const parent = step.parentPath;
    if (parent?.isConditional() && step.key !== 'test')
      return this.#truthOf(part(parent, 'test'), place) !== (step.key === 'alternate');
    if (parent?.isLogicalExpression() && step.key === 'right' && parent.node.operator !== '??')
      return this.#truthOf(part(parent, 'left'), place) !== (parent.node.operator === '||');
    if (step.isSwitchCase()) return this.#casesRun(parent!, place)?.includes(step) ?? true;
    // A declared function is hoisted above the returns before it.
    if (!step.isStatement() || step.isFunctionDeclaration() || !step.inList) return true;
    return !step.getAllPrevSiblings().some((each) => this.#leaves(each, place));
  }

  /** The case that the value takes, and those that it falls through to. Null if unknown. */
  #casesRun(statement: Path, place: Path): Path[] | null {
    if (!this.#isKey(part(statement, 'discriminant'), place)) return null;
    const cases = children(statement, 'cases');
    const matches = cases.map((each) => {
      const test = child(each, 'test');
      return test ? this.#equals(test) : false;
    });
    if (matches.includes(null)) return null;
    const start = matches.includes(true)
      ? matches.indexOf(true)
      : cases.findIndex((each) => !child(each, 'test'));
    const rest = start < 0 ? [] : cases.slice(start);
    const last = rest.findIndex((each) =>
      children(each, 'consequent').some((inner) => this.#leaves(inner, place)),
    );
    return last < 0 ? rest : rest.slice(0, last + 1);
  }

  /** Whether the statement after this one is sure not to run. */
  #leaves(statement: Path | null, place: Path): boolean {
    if (!statement) return false;
    if (statement.isBlockStatement())
      return children(statement, 'body').some((each) => this.#leaves(each, place));
    if (!statement.isIfStatement()) return statement.isCompletionStatement();
    const truth = this.#truthOf(part(statement, 'test'), place);
    return (
      (truth === false || this.#leaves(child(statement, 'consequent'), place)) &&
      (truth === true || this.#leaves(child(statement, 'alternate'), place))
    );
  }

  #truthOf(expression: Path, place: Path, open: readonly Path[] = []): Truth {
    const test = unwrap(expression);
    if (open.includes(test)) return null;
    const at = (key: string): Truth => this.#truthOf(part(test, key), place, open);
    if (test.isUnaryExpression({ operator: '!' })) return negate(at('argument'));
    if (test.isLogicalExpression() && test.node.operator !== '??') {
      const decisive = test.node.operator === '||';
      const sides = [at('left'), at('right')];
      return sides.includes(decisive) ? decisive : sides.includes(null) ? null : !decisive;
    }
    if (test.isBinaryExpression() && ['==', '===', '!=', '!=='].includes(test.node.operator)) {
      const sides = [part(test, 'left'), part(test, 'right')];
      const position = sides.findIndex((side) => this.#isKey(side, place));
      const isEqual = position < 0 ? null : this.#equals(sides[1 - position]!);
      return test.node.operator.startsWith('!') ? negate(isEqual) : isEqual;
    }
    const [sought] = children(test, 'arguments');
    const list = sought && this.#isKey(sought, place) && listSearchedFor(sought, ['includes']);
    if (list) {
      const items = constantsOf(this.index, list, null, ['*']);
      return items.includes(null) ? null : items.some((item) => item?.value === this.spelling);
    }
    const meaning = initialValueOf(test) ?? this.#resultOf(test);
    return meaning && this.#truthOf(meaning, place, [...open, test]);
  }

  /** What `isPost(item)` returns, where that is one expression that reads the key. */
  #resultOf(call: Path): Path | null {
    const inside = this.uses.find(({ context }) => context.frame?.site.node === call.node);
    const fn = inside?.path.getFunctionParent();
    const body = fn && fn.node === inside!.context.frame!.callee ? part(fn, 'body') : null;
    if (!body?.isBlockStatement()) return body;
    const [first] = children(body, 'body');
    return first?.isReturnStatement() ? child(first, 'argument') : null;
  }

  #equals(other: Path): Truth {
    const [constant, more] = constantsOf(this.index, other, null);
    return constant && more === undefined ? constant.value === this.spelling : null;
  }

  /** In `(a, b) => a.type === 'post' && b.title`, the key is another record's. */
  #isKey(expression: Path, place: Path): boolean {
    const { node } = rewrap(expression);
    if (!this.uses.some(({ path }) => rewrap(path).node === node)) return false;
    const [tested, read] = [parameterRead(expression), parameterRead(place)];
    return !tested || !read || tested === read || !place.scope.hasBinding(tested.identifier.name);
  }
}

function negate(truth: Truth): Truth {
  return truth === null ? null : !truth;
}

function initialValueOf(name: Path): Path | null {
  const binding = bindingOf(name);
  const declarator = binding?.constant ? binding.path : null;
  const isPlain = declarator?.isVariableDeclarator() && part(declarator, 'id').isIdentifier();
  return isPlain ? child(declarator!, 'init') : null;
}

/** The `item` of `item.title`, if it is a parameter. */
function parameterRead(expression: Path): ReturnType<typeof bindingOf> {
  const object = child(unwrap(expression), 'object');
  const binding = object ? bindingOf(unwrap(object)) : undefined;
  return binding?.kind === 'param' ? binding : undefined;
}
