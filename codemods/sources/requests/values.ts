import { membersOf } from '../../components/classes.js';
import type { ComponentIndex } from '../../components/index.js';
import { frameOf, type Argument, type Frame } from '../../origins/frames.js';
import { Search, UNKNOWN, type Keys, type Origin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

/** What an expression may be, seen through `await` and the instances of classes too. */
export function valuesOf(
  index: ComponentIndex,
  { path, frame }: Argument,
  keys: Keys = [],
): readonly Origin[] {
  return new ValueSearch(index).value(path, keys, frame);
}

export function argumentsOf(call: Path, frame: Frame | null): Argument[] {
  return children(call, 'arguments').map((path) => ({ path, frame }));
}

/** The frame of one call. Without `args`, nothing is known of what the function is given. */
export function callFrame(
  fn: Path,
  site: Argument,
  args: readonly Argument[] | null,
  context: Frame | null,
): Frame {
  const known = args?.findIndex(({ path }) => path.isSpreadElement()) ?? 0;
  const unknown = known < 0 ? [] : children(fn, 'params').map(() => null);
  return {
    id: nodes.idOf({}),
    callee: fn.node,
    site: site.path,
    args: [...(args ?? []).slice(0, known < 0 ? undefined : known), ...unknown],
    caller: site.frame,
    context,
    depth: (site.frame?.depth ?? 0) + 1,
  };
}

/** The class that each frame of a `new` made an instance of. */
const instances = new WeakMap<Frame, Path>();

class ValueSearch extends Search {
  override value(expression: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const path = unwrap(expression);
    switch (path.node.type) {
      case 'AwaitExpression':
        return this.value(part(path, 'argument'), keys, frame);
      case 'BinaryExpression':
        return keys.length === 0 && path.node.operator === '+'
          ? [{ kind: 'node', path, frame, args: [], foreign: false }]
          : UNKNOWN;
      case 'NewExpression':
        return this.#constructed(path, keys, frame);
      case 'ThisExpression':
      case 'Super':
        return this.#ofThis(path, keys, frame);
      default:
        return super.value(path, keys, frame);
    }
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
      let inner = callFrame(origin.path, { path: site, frame }, [], origin.frame);
      instances.set(inner, origin.path);
      let given: readonly Argument[] = args;
      for (const constructor of this.#constructorsOf(origin.path)) {
        inner = callFrame(constructor, { path: site, frame }, given, inner);
        const superCall = children(part(constructor, 'body'), 'body')
          .flatMap((statement) => child(statement, 'expression') ?? [])
          .find((each) => each.isCallExpression() && each.node.callee.type === 'Super');
        given = superCall ? argumentsOf(superCall, inner) : [];
      }
      return this.#ofInstance(origin.path, keys, inner);
    });
  }

  #constructorsOf(owner: Path): Path[] {
    return this.index.classes
      .lineageOf(owner)
      .flatMap(membersOf)
      .filter((member) => member.isClassMethod({ kind: 'constructor' }));
  }

  #ofThis(path: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const owner = nodes.classOfThis(path);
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
    const given = this.#constructorsOf(owner).flatMap((constructor) =>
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
