import type { Component } from '../components/types.js';
import type { Holding, Part, Use } from '../sources/types.js';
import { isMember, keyOf, part as partOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

export interface LocalName {
  /** A variable, or a way such as `data.posts`. */
  readonly name: string;
  readonly path: Path;
  /** Only a callback has the name, as in `posts.map((post) => …)`. */
  readonly isPassing?: boolean;
}

/** What a component calls a part of a response. Undefined if its code has no name for it. */
export function localNameOf(
  component: Component,
  part: Part,
  uses: readonly Use[],
): LocalName | undefined {
  const variable = variableFor(component, part);
  const identifier = variable?.path.getBindingIdentifierPaths()[variable.name];
  const declared = variable && { name: variable.name, path: identifier ?? variable.path };
  // A callback's parameter is a poor name, where the component's body has one.
  const home = variable?.path.getFunctionParent();
  if (home && (home.node === component.core.node || home.parentPath.isClassBody())) return declared;
  const read = uses.find((use) => use.part === part && isMember(use.path) && wayOf(use.path));
  return read
    ? { name: wayOf(read.path)!, path: read.path }
    : declared && { ...declared, isPassing: true };
}

/** The outermost variable of the component that holds a part. */
function variableFor(component: Component, { holders }: Part): Holding | undefined {
  const depth = ({ path }: Holding): number =>
    path.getAncestry().filter((each) => each.isFunction()).length;
  return holders
    .filter((each) => each.kind === 'variable' && each.component === component)
    .sort((a, b) => depth(a) - depth(b) || a.path.node.start! - b.path.node.start!)[0];
}

/** `data.posts`. A class's `this.state.post` and `this.props.post` are both `post`. */
function wayOf(path: Path): string | null {
  if (path.node.type === 'Identifier') return path.node.name;
  const key = isMember(path) ? keyOf(path.node) : null;
  if (key === null) return null;
  const object = unwrap(partOf(path, 'object'));
  const owner = isMember(object) ? unwrap(partOf(object, 'object')) : object;
  if (owner.isThisExpression()) return key;
  const start = wayOf(object);
  return start && `${start}.${key}`;
}
