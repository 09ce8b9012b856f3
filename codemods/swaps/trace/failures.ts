/** Where the app reads the body of a failed request, whose text a query can't give. */
import type { Cell } from '../../sources/values/cells.js';
import { isData, objectOf } from '../../sources/values/keys.js';
import type { Call, Data, Response, Value } from '../../sources/values/types.js';
import type { World } from '../../sources/values/world.js';
import {
  child,
  children,
  contains,
  isMember,
  keyOf,
  part,
  rewrap,
  unwrap,
} from '../../syntax/nodes.js';
import { globalNameOf } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { dataWithin } from './escapes.js';
import type { Log } from './log.js';

/** Whether a handler gets the failures of a request. A data library's own request has no `call`. */
export type Covers = (response: Response, call: Call | undefined) => boolean;

/** The errors that handlers are given. Each has a body of its own, by which its reads are found. */
export class Rejections {
  readonly bodies = new Map<Value, Covers>();
  readonly #intercepted = new Set<Cell>();

  /** It has the keys of an axios error, of RTK Query's, of a route's and of a thrown `Response`. */
  create(world: World, covers: Covers): Cell {
    const body = world.native({});
    for (const value of body.values.keys()) this.bodies.set(value, covers);
    const keys = { data: body, json: body, text: body };
    return objectOf(world, { ...keys, response: objectOf(world, keys) });
  }

  /** The error that a client's interceptor gets when this request fails. */
  intercepted(world: World, request: Call): Cell {
    const error = this.create(world, (_response, call) => call === request);
    this.#intercepted.add(error);
    return error;
  }

  /** Whether a call is made, at any depth, by an interceptor that has got such an error. */
  leadTo(call: Call): boolean {
    for (let each = call.from.call; each; each = each.from.call)
      if (each.args.some((argument) => this.#intercepted.has(argument))) return true;
    return false;
  }
}

/** The requests that some code sends, and those that a promise is the answer to. */
export function sentBy(code: Path, promise?: Cell): Covers {
  return (response, call) => {
    if (contains(code, response.load.path)) return true;
    for (let each = call ?? null; each; each = each.from.call)
      if (contains(code, each.site)) return true;
    return !!promise && dataWithin(promise).some((data) => data.response === response);
  };
}

/** Gives, for a response, the first place that reads its body when it has failed. */
export function findFailureReads(
  world: World,
  log: Log,
): (response: Response, call: Call | undefined) => Path | undefined {
  const called = log.calls.map(({ call, callees }) => ({ path: call.site, values: callees }));
  // An error that is printed whole has its body in it.
  const printed = log.escapes
    .filter(({ target }) => globalNameOf(target) === 'JSON.stringify')
    .flatMap(({ path, values }) =>
      [...values.values.keys()].flatMap((error) =>
        error.kind === 'holder' ? { path, values: error.all } : [],
      ),
    );
  const ofErrors = [...log.reads, ...called, ...printed].flatMap(({ path, values }) =>
    [...values.values.keys()].flatMap((value) => {
      const covers = log.rejections.bodies.get(value);
      return covers && !isLogged(path) ? { path, covers } : [];
    }),
  );

  // `fetch` resolves on a failure too, so the response's own body is read.
  const parsed = called.filter(({ path }) =>
    /^(json|text)$/.test(keyOf(child(path, 'callee')?.node ?? path.node) ?? ''),
  );
  const held = world.variables.flatMap((cell) => {
    const { mark } = cell;
    if (mark?.kind !== 'variable' || !cell.has(isParsedBody)) return [];
    const references = mark.path.scope.getBinding(mark.name)?.referencePaths ?? [];
    return references.map((path) => ({ path, cell }));
  });
  const ofResponses = [
    ...parsed.map(({ path, values }) => ({ path, data: [...values.values.keys()].filter(isData) })),
    ...held.map(({ path, cell }) => ({ path, data: [...cell.values.keys()].filter(isParsedBody) })),
  ].filter(({ path }) => (isThrown(path) || isInFailureBranch(path)) && !isLogged(path));

  return (response, call) =>
    (
      ofResponses.find(({ data }) => data.some((each) => each.response === response)) ??
      ofErrors.find(({ covers }) => covers(response, call))
    )?.path;
}

function isParsedBody(value: Value): value is Data {
  return isData(value) && value.way.length === 1 && /^(json|text)\(\)$/.test(value.way[0]!);
}

function isCallOf(path: Path, name: RegExp): boolean {
  return path.isCallExpression() && name.test(globalNameOf(part(path, 'callee')) ?? '');
}

function isLogged(path: Path): boolean {
  return !!path.findParent((outer) => isCallOf(outer, /^console\./));
}

/** All of the value goes in an error. A key of it may be a good record's. */
function isThrown(path: Path): boolean {
  if (isMember(rewrap(path).parentPath!)) return false;
  const outer = path.findParent(
    (each) => each.isStatement() || each.isFunction() || isCallOf(each, /^Promise\.reject$/),
  );
  return !!outer && (outer.isThrowStatement() || outer.isCallExpression());
}

function isInFailureBranch(path: Path): boolean {
  return !!path.find((branch) => {
    const test = branch.parentPath && child(branch.parentPath, 'test');
    if (test && branch.key === 'consequent') return successIf(test) === false;
    if (test && branch.key === 'alternate') return successIf(test) === true;
    return branch.isStatement() && branch.getAllPrevSiblings().some(returnsOnSuccess);
  });
}

function returnsOnSuccess(statement: Path): boolean {
  if (!statement.isIfStatement() || !successIf(part(statement, 'test'))) return false;
  const branch = part(statement, 'consequent');
  const last = branch.isBlockStatement() ? children(branch, 'body').at(-1) : branch;
  return !!last?.isReturnStatement();
}

/** Whether the request has succeeded when a test holds. Null for a test that doesn't tell. */
function successIf(written: Path): boolean | null {
  const test = unwrap(written);
  if (test.isUnaryExpression({ operator: '!' })) {
    const inner = successIf(part(test, 'argument'));
    return inner === null ? null : !inner;
  }
  if (test.isLogicalExpression()) {
    const sides = [successIf(part(test, 'left')), successIf(part(test, 'right'))];
    return sides.includes(false) ? false : sides.includes(true) || null;
  }
  if (!test.isBinaryExpression()) return keyOf(test.node) === 'ok' || null;
  const { left, operator, right } = test.node;
  if (keyOf(left) !== 'status' || right.type !== 'NumericLiteral') return null;
  const isGood = right.value >= 200 && right.value < 300;
  if (operator.startsWith('=')) return isGood;
  if (operator.startsWith('!')) return isGood ? false : null;
  if (operator.startsWith('<')) return right.value <= 400 ? right.value > 200 : null;
  return right.value >= 299 ? false : null;
}
