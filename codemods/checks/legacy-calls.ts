import type { ComponentIndex } from '../components/index.js';
import { rootHintOf } from '../components/root-hints.js';
import type { Component } from '../components/types.js';
import { connectsOf } from '../components/wrappers.js';
import type { Root } from '../forms/roots/types.js';
import { isDependencyList } from '../origins/functions.js';
import { boundActions } from '../origins/props.js';
import { Search } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, part } from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
import { singular, wordsOf } from '../syntax/words.js';

/** A call that loads or changes legacy data. */
export interface LegacyCall {
  readonly call: Path;
  /** The action or function, such as `fetchPost`. */
  readonly name: string;
  readonly kind: 'fetch' | 'write';
  /** It is behind the strategy, or a refetch follows it. */
  readonly handled: boolean;
}

const LOADS = /^(fetch|load|get|request|query|retrieve|refresh)$/;
const WRITES = /^(post|put|patch|delete|del|mutate|mutateAsync|setQueryData|invalidateQueries)$/;

/** The effect or lifecycle method that a call runs in. */
function effectAround(call: Path): Path | null {
  return call.findParent((each) => {
    if (each.isClassMethod())
      return /^(UNSAFE_)?component(Did|Will)/.test(nodes.keyOf(each.node) ?? '');
    return (
      each.isFunction() &&
      each.listKey === 'arguments' &&
      /^use(Layout)?Effect$/.test(nodes.calleeName(each.parentPath) ?? '')
    );
  });
}

function isBehindStrategy(call: Path): boolean {
  const mentions = (test: Path | null): boolean => !!test && /\bstrategy\b/i.test(textOf(test));
  return call
    .getAncestry()
    .some(
      (step) =>
        (step.key !== 'test' && mentions(step.parentPath && child(step.parentPath, 'test'))) ||
        (step.listKey === 'body' &&
          step
            .getAllPrevSiblings()
            .some((each) => each.isIfStatement() && mentions(part(each, 'test')))),
    );
}

/** Where a root changes the state that holds its legacy record, other than by loading it. */
function settersOfRecords({ graph }: ComponentIndex, component: Component): LegacyCall[] {
  const hinted = Object.keys(rootHintOf(graph.project.settings, component)?.records ?? {});
  const { bindings } = component.core.scope;
  return Object.entries(bindings).flatMap(([name, { path, referencePaths }]) => {
    const pattern = path.isVariableDeclarator() ? part(path, 'id') : null;
    const [state, setter] = (pattern ? children(pattern, 'elements') : []).map(
      (each) => each.node && textOf(each),
    );
    if (setter !== name || !state || !(hinted.includes(state) || /^legacy[A-Z]/.test(state)))
      return [];
    return referencePaths
      .filter((use) => !effectAround(use) && !isDependencyList(graph, use.parentPath!))
      .map((call): LegacyCall => ({
        call,
        name,
        kind: 'write',
        handled: isBehindStrategy(call) || isRefetched(call, component),
      }));
  });
}

function isRefetched(call: Path, { core }: Component): boolean {
  const fn = call.getFunctionParent();
  return fn?.node !== core.node && /\brefetch\w*\b/.test(textOf(fn ?? call));
}

/** The fetches and writes in a component. */
export function legacyCallsIn(index: ComponentIndex, component: Component): LegacyCall[] {
  const { file, core, wrappers } = component;
  // A root that `apply` wrote stands between the view and its `connect`.
  const root = index.components.find(
    (each) => each.file === file && each.name === `${component.name}Root`,
  );
  const mapDispatch = [...wrappers, ...(root?.wrappers ?? [])]
    .flatMap(connectsOf)
    .flatMap(({ options }) => options[1] ?? []);
  const isBound = (name: string): boolean =>
    mapDispatch.some((each) =>
      boundActions(new Search(index), each, [name]).some(({ kind }) => kind !== 'unknown'),
    );
  const found: LegacyCall[] = [];
  const requests = new Set<Path>();
  for (const call of file.calls) {
    const callee = nodes.calleeName(call);
    if (
      callee === null ||
      !nodes.contains(core, call) ||
      found.some((outer) => nodes.contains(outer.call, call))
    )
      continue;
    const [action] = children(call, 'arguments');
    const type = action?.isObjectExpression() ? nodes.propertyValue(action, 'type') : null;
    const dispatched =
      callee !== 'dispatch' || !action
        ? null
        : nodes.isCall(action)
          ? nodes.calleeName(action)
          : type && (nodes.literalOf(type.node) ?? textOf(type));
    const name = dispatched ?? callee;
    const isAction = callee === 'dispatch' || isBound(callee);
    const isRequest =
      (WRITES.test(callee) &&
        /api|agent|axios|client|http|mutat/i.test(textOf(part(call, 'callee')))) ||
      (callee === 'fetch' && /\bmethod:/.test(textOf(call)));
    const effect = effectAround(call);
    const loads =
      wordsOf(name).some((word) => LOADS.test(word)) && !/^get(Item|State|Element|Time)/.test(name);
    const isHookFetch = /^use\w*(Query|SWR|Fetch)$/.test(callee);
    if (/Unmount/.test(effect ? (nodes.keyOf(effect.node) ?? '') : '')) continue;
    const handled = isBehindStrategy(call);
    if ((effect && loads) || isHookFetch) found.push({ call, name, kind: 'fetch', handled });
    else if (isAction || isRequest) {
      // A request, and the action that takes its result, are one write.
      const fn = call.getFunctionParent();
      const twin = found.findIndex(
        (other) =>
          other.kind === 'write' &&
          fn?.node !== core.node &&
          other.call.getFunctionParent() === fn &&
          requests.has(other.call),
      );
      if (twin >= 0 && isAction) found.splice(twin, 1);
      if (!isAction) requests.add(call);
      found.push({ call, name, kind: 'write', handled: handled || isRefetched(call, component) });
    }
  }
  found.push(...settersOfRecords(index, component));
  // An action that a child is given is called there, by whatever name.
  for (const element of file.elements.filter((each) => nodes.contains(core, each))) {
    for (const call of nodes
      .attributesOf(element)
      .flatMap((each) => child(each, 'value') ?? [])
      .map(nodes.unwrap)) {
      const name = /^(?:(?:this\.)?props\.)?([\w$]+)$/.exec(textOf(call))?.[1];
      if (name && isBound(name)) found.push({ call, name, kind: 'write', handled: false });
    }
  }
  return found;
}

/**
 * The statements that only load a root's own records, and so can go behind the strategy. A page that
 * also reads a loading flag or another record from the store would wait for ever without them.
 */
export function gatedFetches(
  index: ComponentIndex,
  { component, records }: Root,
  hasOtherReaders: boolean,
): Path[] {
  const { core, file } = component;
  const isLocal = records.every(({ source }) => source === 'local');
  const declarations = records.map(({ path }) => path.getStatementParent()!);
  const readsOtherState = file.calls.some(
    (call) =>
      nodes.contains(core, call) &&
      /^use(\w*Selector|State|Reducer|Store)$/.test(nodes.calleeName(call) ?? '') &&
      /load|status|pending|fetch|error|ready|busy/i.test(textOf(call.getStatementParent()!)),
  );
  const hasSiblings = declarations.some((statement) =>
    Object.keys(statement.getOuterBindingIdentifiers()).some(
      (name) => !/^set[A-Z]|^legacy[A-Z]/.test(name) && !records.some(({ prop }) => prop === name),
    ),
  );
  if (!isLocal || hasOtherReaders || readsOtherState || hasSiblings) return [];
  const subjects = new Set(
    records
      .flatMap(({ prop, steps }) => [prop, ...steps.map(({ field }) => field.name)])
      .flatMap(wordsOf)
      .map(singular),
  );
  const isAboutRecords = ({ name, call }: LegacyCall): boolean => {
    const words = wordsOf(name)
      .filter((word) => !LOADS.test(word))
      .map(singular);
    const setsRecord = records.some(({ prop }) =>
      new RegExp(`\\bset${prop}\\b`, 'i').test(textOf(call.getStatementParent()!)),
    );
    return (
      setsRecord ||
      (words.some((word) => subjects.has(word)) &&
        words.every(
          (word) =>
            subjects.has(word) || /^(by|id|all|page|detail|if|needed|requested)$/.test(word),
        ))
    );
  };
  return legacyCallsIn(index, component)
    .filter((found) => found.kind === 'fetch' && !found.handled && isAboutRecords(found))
    .flatMap(({ call }) => {
      const effect = effectAround(call);
      const statement = call.getStatementParent()!;
      const isOwnStatement =
        effect?.isFunction() &&
        statement.isExpressionStatement() &&
        statement.parent === effect.node.body;
      const dependencies = isOwnStatement ? children(effect.parentPath, 'arguments')[1] : undefined;
      return isOwnStatement && (!dependencies || dependencies.isArrayExpression()) ? statement : [];
    });
}
