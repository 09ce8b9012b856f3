import type * as t from '@babel/types';
import { membersOf } from '../../components/classes.js';
import type { ComponentIndex } from '../../components/index.js';
import { isReactCall } from '../../modules/packages.js';
import { frameOf, type Argument, type Frame } from '../../origins/frames.js';
import { givenAt, type PassedProp } from '../../origins/props.js';
import { Search, UNKNOWN, type Keys, type Origin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { inActionStore, storeParameter } from './action-stores.js';
import { keysInExtra, thunkExtrasOf, type Wrapped } from './app-wide.js';
import { argumentsOf, callFrame } from './calls.js';
import { mapsDispatch } from './connects.js';
import { contextConsumedBy, contextTypeOf, valuesProvidedFor } from './contexts.js';
import { joinedBy, loopAround, truthOf } from './given.js';
import { hiddenSitesOf } from './hidden-sites.js';

export interface Lookup {
  readonly values: readonly Origin[];
  /** The props that it came through, nearest first. */
  readonly props: readonly PassedProp[];
  /** The calls that made the React state and the stores that it was read from. */
  readonly holders: ReadonlySet<t.Node>;
}

const MOST_PROPS = 64;

/**
 * What an expression may be. Beyond `originsOf`, it sees through `await`, the instances of classes,
 * contexts, stores of actions, and the props of components that have migrated.
 */
export function lookUp(index: ComponentIndex, { path, frame }: Argument, keys: Keys = []): Lookup {
  const search = new ValueSearch(index);
  const values = [...search.value(path, keys, frame)];
  const { props, holders } = search;
  const followed = new Set<string>();
  // The list grows on the way.
  for (const { component, keys: prop } of props) {
    const step = `${component.id} ${prop.join(' ')}`;
    const sites = followed.has(step) ? [] : hiddenSitesOf(index, component);
    if (followed.add(step).size > MOST_PROPS) break;
    if (sites.length === 0) continue;
    // The first search may have been at these sites, and then it would not look there again.
    const further = new ValueSearch(index);
    values.push(...sites.flatMap((element) => givenAt(further, element, prop, null)));
    props.push(...further.props);
    for (const holder of further.holders) holders.add(holder);
  }
  return { values, props, holders };
}

export function valuesOf(
  index: ComponentIndex,
  value: Argument,
  keys: Keys = [],
): readonly Origin[] {
  return lookUp(index, value, keys).values;
}

const DISPATCH: Origin = {
  kind: 'package',
  specifier: 'redux',
  names: ['dispatch'],
  calls: [],
  args: [],
};

/** The class that each frame of a `new` made an instance of. */
const instances = new WeakMap<Frame, Path>();

/** The frame in which the members of one instance run. It has each constructor's arguments. */
export function instanceFrame(
  index: ComponentIndex,
  owner: Path,
  site: Argument,
  context: Frame | null,
): Frame {
  let inner = callFrame(owner, site, [], context);
  instances.set(inner, owner);
  let given = argumentsOf(site.path, site.frame);
  for (const constructor of constructorsOf(index, owner)) {
    inner = callFrame(constructor, site, given, inner);
    const superCall = children(part(constructor, 'body'), 'body')
      .flatMap((statement) => child(statement, 'expression') ?? [])
      .find((each) => each.isCallExpression() && each.node.callee.type === 'Super');
    given = superCall ? argumentsOf(superCall, inner) : [];
  }
  return inner;
}

function constructorsOf(index: ComponentIndex, owner: Path): Path[] {
  return index.classes
    .lineageOf(owner)
    .flatMap(membersOf)
    .filter((member) => member.isClassMethod({ kind: 'constructor' }));
}

export class ValueSearch extends Search {
  readonly holders = new Set<t.Node>();

  override value(expression: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const path = unwrap(expression);
    switch (path.node.type) {
      case 'AwaitExpression':
        return this.value(part(path, 'argument'), keys, frame);
      case 'BinaryExpression':
        return keys.length === 0 && path.node.operator === '+'
          ? [{ kind: 'node', path, frame, args: [], foreign: false }]
          : UNKNOWN;
      case 'ConditionalExpression': {
        const holds = truthOf(this.index.graph, { path: part(path, 'test'), frame });
        return holds === null
          ? super.value(path, keys, frame)
          : this.value(part(path, holds ? 'consequent' : 'alternate'), keys, frame);
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const names = this.#computedKeys(path, frame);
        return names
          ? names.flatMap((name) => this.value(part(path, 'object'), [name, ...keys], frame))
          : super.value(path, keys, frame);
      }
      case 'NewExpression':
        return this.#constructed(path, keys, frame);
      case 'ThisExpression':
      case 'Super':
        return this.#ofThis(path, keys, frame);
      case 'CallExpression':
        return this.#called(path, keys, frame);
      default:
        return super.value(path, keys, frame);
    }
  }

  protected override parameter(
    fn: Path,
    position: number,
    keys: Keys,
    frame: Frame | null,
  ): readonly Origin[] {
    if (position === 0 && keys.length === 0 && mapsDispatch(this.index, fn)) return [DISPATCH];
    const given = frameOf(frame, fn.node)?.args[position] as Partial<Wrapped> | null | undefined;
    if (given?.under)
      return keys[0] === given.under
        ? this.value(given.path!, keys.slice(1), given.frame!)
        : UNKNOWN;
    const consumed = contextConsumedBy(fn);
    if (consumed) return this.#provided(consumed, keys);
    const found =
      storeParameter(fn, position, keys, frame) ?? super.parameter(fn, position, keys, frame);
    if (found.some(({ kind }) => kind !== 'unknown')) return found;
    // `connect` and thunks hand it over under this key.
    if (keys.join() === 'dispatch') return [DISPATCH];
    const inExtra = keysInExtra(this.index, fn, position, keys);
    const extras = inExtra ? thunkExtrasOf(this.index) : [];
    return extras.length > 0 ? extras.flatMap((extra) => this.value(extra, inExtra!, null)) : found;
  }

  /** Each turn of `['get', 'post'].forEach((verb) => { client[verb] = … })` fills its own key. */
  protected override assigned(
    assignment: Path,
    keys: Keys,
    frame: Frame | null,
  ): readonly Origin[] {
    const target = part(assignment, 'left');
    const isComputed = nodes.keyOf(target.node) === null && keys[0] !== '*';
    const loop = isComputed ? loopAround(part(target, 'property')) : null;
    if (!loop) return super.assigned(assignment, keys, frame);
    const site = { path: loop.call, frame };
    return loop.strings
      .filter(({ node }) => (nodes.literalOf(node) ?? keys[0]) === keys[0])
      .flatMap((path) =>
        super.assigned(assignment, keys, callFrame(loop.callback, site, [{ path, frame }], frame)),
      );
  }

  /** The strings that the key of `client[verb]` may be; null unless the code shows them all. */
  #computedKeys(member: Path, frame: Frame | null): string[] | null {
    if (nodes.keyOf(member.node) !== null) return null;
    const values = this.afresh(part(member, 'property'), frame);
    const names = values.flatMap((value) =>
      value.kind === 'node' && !value.foreign && value.path.isStringLiteral()
        ? value.path.node.value
        : [],
    );
    return names.length > 0 && names.length === values.length ? [...new Set(names)] : null;
  }

  #called(call: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    if (keys.length === 0 && joinedBy(call))
      return [{ kind: 'node', path: call, frame, args: [], foreign: false }];
    const { graph } = this.index;
    const [first] = children(call, 'arguments');
    if (first && isReactCall(graph, call, 'useContext', 'use'))
      return this.#provided({ path: first, frame }, keys);
    if (keys[0] === '0' && isReactCall(graph, call, 'useState', 'useReducer'))
      this.holders.add(call.node);
    return super
      .value(call, keys, frame)
      .flatMap((origin) => inActionStore(this, origin) ?? origin);
  }

  #provided(context: Argument, keys: Keys): readonly Origin[] {
    const values = valuesProvidedFor(this.index, this.afresh(context.path, context.frame));
    return values.length > 0 ? values.flatMap((value) => this.value(value, keys, null)) : UNKNOWN;
  }

  #constructed(site: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const args = argumentsOf(site, frame);
    const classes = this.afresh(part(site, 'callee'), frame);
    return classes.flatMap((origin): readonly Origin[] => {
      if (origin.kind === 'package') {
        const calls = [...origin.calls, { site, args, after: origin.names.length }];
        return [{ ...origin, names: [...origin.names, ...keys], calls }];
      }
      if (origin.kind !== 'node' || !origin.path.isClass()) return UNKNOWN;
      const inner = instanceFrame(this.index, origin.path, { path: site, frame }, origin.frame);
      return this.#ofInstance(origin.path, keys, inner);
    });
  }

  #ofThis(path: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const owner = nodes.classOfThis(path);
    const context = owner && keys[0] === 'context' ? contextTypeOf(this.index, owner) : null;
    if (context) return this.#provided({ path: context, frame: null }, keys.slice(1));
    if (keys.join() === 'props,dispatch') return [DISPATCH];
    if (!owner || this.index.componentAt(owner.node)) return super.value(path, keys, frame);
    const { classes } = this.index;
    if (path.isSuper()) {
      const parent = classes.lineageOf(owner)[1];
      return parent ? this.#ofInstance(parent, keys, frame) : UNKNOWN;
    }
    const member = path.find((each) => each.parent === owner.node.body)!;
    if ('static' in member.node && member.node.static) return this.value(owner, keys, frame);
    for (let each = frame; each; each = each.context) {
      const made = instances.get(each);
      if (made && classes.lineageOf(made).includes(owner))
        return this.#ofInstance(made, keys, frame);
    }
    return keys[0] === 'props'
      ? super.value(path, keys, frame)
      : this.#ofInstance(owner, keys, frame);
  }

  #ofInstance(owner: Path, [name, ...rest]: Keys, frame: Frame | null): readonly Origin[] {
    if (name === undefined) return UNKNOWN;
    const values = this.index.classes.valuesOfMember(owner, name);
    // A method hides those that it overrides.
    const method = values.find((value) => value.isMethod());
    const found = values
      .filter((value) => value === method || !value.isMethod())
      .flatMap((value) =>
        value.isClassMethod({ kind: 'get' })
          ? nodes.returnsOf(value).flatMap((result) => this.value(result, rest, frame))
          : this.value(value, rest, frame),
      );
    const given = constructorsOf(this.index, owner).flatMap((constructor) =>
      this.#parameterProperty(constructor, name, rest, frame),
    );
    return values.length + given.length > 0 ? [...found, ...given] : UNKNOWN;
  }

  /** `constructor(private client: Client)` */
  #parameterProperty(
    constructor: Path,
    name: string,
    keys: Keys,
    frame: Frame | null,
  ): readonly Origin[] {
    return children(constructor, 'params').flatMap((property, position) => {
      const parameter = property.isTSParameterProperty() ? part(property, 'parameter') : null;
      const id = parameter && (child(parameter, 'left') ?? parameter);
      if (!id?.isIdentifier({ name })) return [];
      const entered = frameOf(frame, constructor.node);
      const argument = entered ? entered.args[position] : null;
      if (argument) return this.value(argument.path, keys, argument.frame);
      const fallback = child(parameter!, 'right');
      return argument === undefined && fallback ? this.value(fallback, keys, frame) : UNKNOWN;
    });
  }
}
