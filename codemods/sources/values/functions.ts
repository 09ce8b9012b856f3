import { membersOf } from '../../components/classes.js';
import type { Frame } from '../../origins/frames.js';
import { child, children, idOf, keyOf, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { instanceFrame } from '../requests/values.js';
import type { Cell } from './cells.js';
import { renderComponent } from './elements.js';
import { evaluate } from './expressions.js';
import { fieldOf, tupleOf } from './keys.js';
import { loadOfAction } from './loads.js';
import { run } from './statements.js';
import type { Activation, Call, Closure, Holder } from './types.js';
import { assign } from './variables.js';

/**
 * Each call of a function is run apart, so that one `get(url)` gives each caller its own response.
 * Past these limits, calls share a run.
 */
const LIMITS = { depth: 24, runs: 1000 };

/** How many arguments are followed through `...args`. */
export const SPREAD_ARGUMENTS = 4;

export function closureOf(scope: Activation, path: Path, self: Cell | null = null): Cell {
  const { world } = scope;
  const statics = world.holder();
  const closure: Closure = { kind: 'closure', path, scope, self, statics, latest: null };
  const cell = world.of(closure);
  if (path.isClass()) addMembers(closure, statics, cell, membersOf(path).filter(isStatic));
  const component = world.index.componentAt(path.node);
  if (component)
    world.agenda.soon(() => renderComponent(closure, world.propsOf(component)), component.core);
  // A handler, or a callback for a package, has no caller that can be seen.
  else if (path.isFunction())
    world.agenda.whenIdle(
      () => closure.latest ?? enter(closure, { site: path, from: scope, args: [] }),
    );
  return cell;
}

/** Calls a function of the app's. */
export function enter(closure: Closure, call: Call): Cell {
  const { path, scope } = closure;
  const { world } = scope;
  const shared = sharedRun(closure, call);
  if (shared) {
    shared.params.forEach((param, position) => param.take(call.args[position]));
    return shared.result;
  }
  const patterns = children(path, 'params');
  const count = patterns.length + (patterns.at(-1)?.isRestElement() ? SPREAD_ARGUMENTS : 0);
  const activation: Activation = {
    world,
    closure,
    call,
    frame: frameOf(closure, call),
    self: closure.self ?? (path.isArrowFunctionExpression() ? scope.self : null),
    params: Array.from({ length: count }, (_none, position) => world.union(call.args[position])),
    result: world.cell(),
    variables: new Map(),
    component: world.index.componentAround(path) ?? call.from.component,
    load: call.load ?? loadOfAction(closure, call) ?? call.from.load,
    reducing: call.reducing ?? call.from.reducing,
    literals: call.literals ?? call.from.literals,
  };
  closure.latest = activation;
  if (!world.runs.get(path.node)?.push(activation)) world.runs.set(path.node, [activation]);
  world.agenda.soon(() => runBody(activation, path, patterns), activation.component?.core ?? path);
  return activation.result;
}

/** The run to use in place of a new one: for recursion, the run that is under way. */
function sharedRun(closure: Closure, call: Call): Activation | null {
  let depth = 0;
  for (let open = call.from; open.call; open = open.call.from, depth++) {
    const isSame = open.closure!.path === closure.path && open.call.site === call.site;
    if (isSame || (open.closure === closure && call.written)) return open;
  }
  const runs = closure.scope.world.runs.get(closure.path.node) ?? [];
  const isOver = depth > LIMITS.depth || runs.length > LIMITS.runs;
  return isOver ? (closure.latest ?? runs.at(-1) ?? null) : null;
}

function frameOf({ path, scope }: Closure, { site, from, written }: Call): Frame | null {
  if (!written) return scope.frame;
  const frame = { callee: path.node, site, args: written, caller: from.frame };
  return { ...frame, id: idOf(frame), context: scope.frame, depth: (from.frame?.depth ?? 0) + 1 };
}

function runBody(activation: Activation, fn: Path, patterns: readonly Path[]): void {
  const { world, params, result } = activation;
  patterns.forEach((pattern, position) => {
    if (pattern.isRestElement())
      assign(activation, part(pattern, 'argument'), tupleOf(world, params.slice(position)));
    else assign(activation, pattern, params[position]!);
  });
  const body = part(fn, 'body');
  if (body.isBlockStatement()) run(activation, body);
  else result.take(evaluate(activation, body));
}

/** `new Class(…)`. Its methods know that call's arguments, such as the start of their URLs. */
export function instantiate(closure: Closure, call: Call): Cell {
  const { world, frame: context } = closure.scope;
  const site = { path: call.site, frame: call.from.frame };
  const frame = call.site.isNewExpression()
    ? instanceFrame(world.index, closure.path, site, context)
    : context;
  const instance = world.holder();
  construct(inFrame(closure, frame), call, instance);
  return world.of(instance);
}

function inFrame(closure: Closure, frame: Frame | null): Closure {
  return frame ? { ...closure, scope: { ...closure.scope, frame } } : closure;
}

/** Runs a class's constructors and gives `instance` its members. */
export function construct(closure: Closure, call: Call, instance: Holder, depth = 0): void {
  const { path, scope } = closure;
  const self = scope.world.of(instance);
  const members = membersOf(path).filter((member) => !isStatic(member));
  addMembers(closure, instance, self, members);
  const constructor = members.find((member) => member.isClassMethod({ kind: 'constructor' }));
  if (constructor) enter({ ...closure, path: constructor, self, latest: null }, call);
  const parent = child(path, 'superClass');
  if (!parent || depth > LIMITS.depth) return;
  const { written, ...unwritten } = call;
  evaluate(scope, parent).each((value) => {
    if (value.kind === 'closure' && value.path.isClass())
      construct(
        inFrame(value, scope.frame),
        constructor && written ? unwritten : call,
        instance,
        depth + 1,
      );
  });
}

function addMembers(owner: Closure, holder: Holder, self: Cell, members: readonly Path[]): void {
  const { world } = owner.scope;
  const component = world.index.componentAt(owner.path.node) ?? owner.scope.component;
  const scope: Activation = { ...owner.scope, self, component };
  for (const member of members) {
    const key = keyOf(member.node);
    const value = member.isMethod() ? member : child(member, 'value');
    if (key === null || key === 'constructor' || !value) continue;
    const values = unwrap(value).isFunction()
      ? closureOf(scope, unwrap(value), self)
      : evaluate(scope, value);
    const field = fieldOf(world, holder, key);
    if (!member.isClassMethod({ kind: 'get' })) field.take(values);
    else
      values.each(
        (getter) =>
          getter.kind === 'closure' &&
          field.take(enter(getter, { site: member, from: scope, args: [] })),
      );
  }
}

function isStatic({ node }: Path): boolean {
  return 'static' in node && node.static === true;
}
