import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import { bindingOf } from '../modules/imports.js';
import { isReactCall } from '../modules/packages.js';
import { child, children, keyOf, part, rewrap } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Origin } from './search.js';

/** All that the project does with one of its own React contexts. */
export interface ContextUses {
  readonly providers: Path[];
  /** The calls of `useContext` and `use`. */
  readonly hooks: Path[];
  /** The `Consumer` elements. */
  readonly consumers: Path[];
  /** The classes whose `contextType` it is. */
  readonly classes: Path[];
}

/** The call of `createContext` that a value comes from, if it is the context or its `Provider`. */
export function contextCreatedBy({ graph }: ComponentIndex, origin: Origin): Path | null {
  if (origin.kind !== 'package' || origin.calls.length !== 1) return null;
  const { site, after } = origin.calls[0]!;
  const isOwnPart = origin.names.slice(after).every((name) => name === 'Provider');
  return isOwnPart && isReactCall(graph, site, 'createContext') ? site : null;
}

const usesByIndex = new WeakMap<ComponentIndex, Map<t.Node, ContextUses | null>>();

/** Null when the context goes where it can't be followed, so that it may have other users. */
export function usesOfContext(index: ComponentIndex, creation: Path): ContextUses | null {
  const known = usesByIndex.get(index) ?? new Map<t.Node, ContextUses | null>();
  usesByIndex.set(index, known);
  if (!known.has(creation.node)) known.set(creation.node, findUses(index, creation));
  return known.get(creation.node)!;
}

function findUses(index: ComponentIndex, creation: Path): ContextUses | null {
  const { graph } = index;
  const uses: ContextUses = { providers: [], hooks: [], consumers: [], classes: [] };
  const note = (list: Path[], path: Path | null | undefined): boolean =>
    !!path && list.push(path) > 0;

  /** `member` is the key of the context that the expression stands for. */
  const visit = (expression: Path, member: string | null): boolean => {
    if (member === 'displayName') return true;
    const value = rewrap(expression);
    const parent = value.parentPath!;
    if (parent.isTSTypeQuery() || parent.isJSXClosingElement()) return true;
    if (parent.isJSXOpeningElement())
      return note(member === 'Consumer' ? uses.consumers : uses.providers, parent.parentPath);
    if (value.key === 'object') return member === null && visit(parent, keyOf(parent.node) ?? '*');
    if (parent.isVariableDeclarator()) return bind(part(parent, 'id'), member);
    if (parent.isExportDefaultDeclaration())
      return graph
        .referencesOfExport(fileOf(parent), 'default')
        .every((each) => visit(each, member));
    if (isReactCall(graph, parent, 'useContext', 'use')) return note(uses.hooks, parent);
    if (parent.isClassProperty() && keyOf(parent.node) === 'contextType')
      return note(uses.classes, parent.parentPath.parentPath);
    if (!parent.isAssignmentExpression() || keyOf(parent.node.left) !== 'contextType') return false;
    const owner = bindingOf(part(parent, 'left.object'))?.path;
    return !!owner?.isClass() && note(uses.classes, owner);
  };
  const bind = (pattern: Path, member: string | null): boolean => {
    if (pattern.isObjectPattern()) {
      return children(pattern, 'properties').every((property) => {
        const name = child(property, 'value');
        return member === null && !!name && bind(name, keyOf(property.node) ?? '*');
      });
    }
    const binding = bindingOf(pattern);
    return !!binding?.constant && graph.referencesOf(binding).every((each) => visit(each, member));
  };
  return visit(creation, null) ? uses : null;
}
