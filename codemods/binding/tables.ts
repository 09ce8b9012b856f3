import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import { isArrayMethod } from '../flow/arrays.js';
import type { Usage } from '../flow/types.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, importOf } from '../modules/imports.js';
import { isReactCall, packageExportOf } from '../modules/packages.js';
import {
  attributeValue,
  callOf,
  child,
  children,
  isCall,
  isMember,
  keyOf,
  part,
  unwrap,
} from '../syntax/nodes.js';
import {
  accessOf,
  globalNameOf,
  isEmptyLiteral,
  isSameReference,
  pathsIn,
} from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { wordsOf } from '../syntax/words.js';
import type { Candidates } from './candidates.js';
import { selectionsOf, type Candidate, type Unit } from './types.js';

const COLLECTION_LIBRARIES = new Set(['immutable', 'redux-immutable', 'backbone']);

/**
 * The list props that may hold something other than an array. Lodash and `posts[id]` work on a table
 * keyed by id too, and an Immutable list has `map`.
 */
export function doubtfulLists(candidates: Candidates, units: readonly Unit[]): Set<Candidate> {
  const { index } = candidates;
  const hasCollections = [...index.graph.files.values()].some(({ ast }) =>
    ast.program.body.some(
      (each) => each.type === 'ImportDeclaration' && COLLECTION_LIBRARIES.has(each.source.value),
    ),
  );
  const isUsedAsArray = ({ fields, uses }: Usage): boolean =>
    fields.size > 0 ||
    uses.some(
      ({ path }) => isMember(path) && path.node.computed && isPosition(part(path, 'property')),
    ) ||
    (!hasCollections && uses.some((use) => use.kind === 'method' && !isCall(use.path)));
  const isArrayMember = (member: Path): boolean => {
    const key = keyOf(member.node);
    if (key === null) return isPosition(part(member, 'property'));
    return key === 'length' || (!hasCollections && isArrayMethod(key) && callOf(member) !== null);
  };
  const isArrayToCaller = ({ component, prop }: Candidate): boolean =>
    component.sites.some(({ element }) => {
      const value = attributeValue(element, prop);
      const caller = value?.getAncestry().findLast((each) => each.isFunction() || each.isClass());
      if (!value || !caller) return false;
      if (isCall(value) && isMember(part(value, 'callee')))
        return (
          isArrayMember(part(value, 'callee')) &&
          !packageExportOf(index.graph, part(value, 'callee'))
        );
      return pathsIn(caller, (node) => 'object' in node).some(
        (member) =>
          isMember(member) &&
          isSameReference(part(member, 'object'), value) &&
          isArrayMember(member),
      );
    });
  const doubtful = new Set(
    units
      .flatMap(({ records }) => records)
      .map(({ candidate }) => candidate)
      .filter(
        (each) =>
          each.list &&
          each.asValue &&
          !isDeclaredArray(index, each) &&
          (isGiven(index.graph, each, isInstance) ||
            (!isUsedAsArray(each.asValue) &&
              !isGiven(index.graph, each, isArray) &&
              !isArrayToCaller(each))),
      ),
  );

  // What holds for one end of a handoff holds for the other.
  const links = units.flatMap((unit) =>
    selectionsOf(unit).flatMap((selection) => {
      const own = unit.records.find((record) => record.selection === selection)?.candidate;
      const lists = selection.feeds.filter(({ handoff }) => handoff.list);
      return lists.map(
        ({ handoff }) => [own, candidates.prop(handoff.component, handoff.prop)] as const,
      );
    }),
  );
  for (let size = Infinity; doubtful.size < size && doubtful.size > 0;) {
    size = doubtful.size;
    for (const [parent, child] of links) {
      if (child && !(parent && doubtful.has(parent))) doubtful.delete(child);
      if (parent && !(child && doubtful.has(child))) doubtful.delete(parent);
    }
  }
  return doubtful;
}

/** Whether a key is a place in an array: it is counted, calculated, or a callback's second argument. */
function isPosition(key: Path): boolean {
  const { node } = unwrap(key);
  if (node.type === 'BinaryExpression') return ['+', '-', '%'].includes(node.operator);
  const name = keyOf(node);
  if (name !== null) return wordsOf(name).at(-1) === 'index';
  const binding = bindingOf(unwrap(key));
  if (!binding) return false;
  const declared = binding.path.getBindingIdentifierPaths()[binding.identifier.name]!;
  const { parent } = declared;
  // A prop that is called `activeIndex`.
  if (parent.type === 'ObjectProperty') return wordsOf(keyOf(parent) ?? '').at(-1) === 'index';
  if (declared.listKey === 'params')
    return declared.key === 1 && declared.parentPath!.listKey === 'arguments';
  const init = child(binding.path, 'init');
  if (!init) return false;
  // `let i = 0`, `const [at, setAt] = useState(0)`, `const next = at + 1`, `posts.findIndex(…)`
  const isState = isCall(init) && parent.type === 'ArrayPattern';
  const start = isState ? children(init, 'arguments')[0] : init;
  return (
    !!start &&
    (start.isNumericLiteral() ||
      (start.isBinaryExpression() && isPosition(start)) ||
      (isCall(start) && POSITION_FINDERS.has(keyOf(part(start, 'callee').node) ?? '')))
  );
}

const POSITION_FINDERS = new Set(['findIndex', 'findLastIndex', 'indexOf', 'lastIndexOf', 'floor']);

/** By its type, its entry in `propTypes`, or a `[]` that its file gives to a key of its name. */
function isDeclaredArray(
  { graph }: ComponentIndex,
  { component, prop, declared }: Candidate,
): boolean {
  const isValidator = (value: Path): boolean => {
    const { base, keys } = accessOf(value);
    if (isCall(base)) return isValidator(part(base, 'callee'));
    const names = packageExportOf(graph, value)?.name.split('.') ?? keys;
    return names.includes('array') || names.includes('arrayOf');
  };
  const saysArray = (entry: Path): boolean => {
    const given = part(entry, 'value');
    const value = given.isAssignmentPattern() ? part(given, 'right') : given;
    return value.isArrayExpression() ? isEmptyLiteral(value) : isValidator(value);
  };
  const isEntry = (node: t.Node): boolean => node.type === 'ObjectProperty' && keyOf(node) === prop;
  return declared?.kind === 'array' || pathsIn(component.file.program, isEntry).some(saysArray);
}

const ARRAY_MAKERS = new Set(['values', 'from', 'toArray', 'toJS']);

function isArray(value: Path): boolean {
  const callee = isCall(value) ? part(value, 'callee') : null;
  const name = callee && (keyOf(callee.node) ?? importOf(callee)?.name);
  if (value.isLogicalExpression()) return isArray(unwrap(part(value, 'right')));
  return value.isArrayExpression() || ARRAY_MAKERS.has(name ?? '');
}

function isInstance(value: Path): boolean {
  return value.isNewExpression() && globalNameOf(part(value, 'callee')) !== 'Array';
}

function isGiven(
  graph: ModuleGraph,
  { component, prop }: Candidate,
  isKind: (value: Path) => boolean,
): boolean {
  return component.sites.some(({ element }) => {
    const value = attributeValue(element, prop);
    return value !== null && isKind(unwrap(firstValueOf(graph, unwrap(value))));
  });
}

/** What a variable starts as: its default, its initial state, or what it is declared with. */
function firstValueOf(graph: ModuleGraph, value: Path): Path {
  const binding = bindingOf(value);
  const name = binding?.path.getBindingIdentifierPaths()[binding.identifier.name];
  if (name?.parentPath!.isAssignmentPattern()) return part(name.parentPath, 'right');
  const init = (binding && child(binding.path, 'init')) ?? value;
  const isState = name?.listKey === 'elements' && isReactCall(graph, init, 'useState');
  return (isState && children(init, 'arguments')[0]) || init;
}
