import type { Unit } from '../binding/types.js';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { overloadsOf } from '../flow/signatures.js';
import { mayReturn } from '../forms/certainty.js';
import {
  attributeOf,
  calleeName,
  callOf,
  keyOf,
  returnsOf,
  rewrap,
  topStatementOf,
  unwrap,
} from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Report } from './reasons.js';

export const REACT_STATICS =
  /^(propTypes|defaultProps|displayName|contextTypes?|childContextTypes)$/;

/** The argument around which an adapter goes when a wrapper supplies the record. */
export function innerAdapterPlace({ wrappers }: Component): Path | null {
  return wrappers.find(({ kind }) => kind !== 'forwardRef')?.inner ?? null;
}

/** Where the legacy-shaped export can stand: after the statics that it copies, before its first use. */
export function adapterPlace({
  binding,
  outer,
  statics,
}: Component): { statement: Path; side: 'before' | 'after' } | null {
  const declaration = topStatementOf(outer);
  const latest = (paths: readonly Path[]): Path =>
    paths.map(topStatementOf).reduce((a, b) => (b.node.end! > a.node.end! ? b : a), declaration);
  const copied = statics.filter(({ node }) => !REACT_STATICS.test(keyOf(node.left) ?? ''));
  const [firstUse] = (binding?.referencePaths ?? [])
    .filter((use) => !use.isExportDeclaration() || use.node !== declaration.node)
    .filter(
      (use) =>
        !use.findParent(
          (each) => each.isFunction() || each.isTSType() || each.isClassProperty({ static: false }),
        ),
    )
    .filter(
      (use) =>
        use.parent.type !== 'ExportSpecifier' &&
        !statics.some(({ node }) => node.left === use.parent),
    )
    .map(topStatementOf)
    .filter(({ node }) => node !== declaration.node)
    .sort((a, b) => a.node.start! - b.node.start!);
  const statement = [latest(statics), latest(copied)].find(
    ({ node }) => !firstUse || firstUse.node.start! >= node.end!,
  );
  if (statement) return { statement, side: 'after' };
  return outer.isFunctionDeclaration() && copied.length === 0
    ? { statement: firstUse!, side: 'before' }
    : null;
}

/** Reports the ways of declaring a component that no form can rewrite. */
export function checkDeclaration(
  { graph, serverFiles }: ComponentIndex,
  { component, records, form }: Unit,
  report: Report,
): void {
  const { file, wrappers, binding, outer, core } = component;
  const { path } = records[0]!.candidate;
  const unsupported = (at: Path, what: string, remedy: string): void =>
    report(at, 'unsupported-declaration', what, remedy);
  const observer = wrappers.find(({ kind }) => kind === 'observer');
  if (observer) report(observer.call, 'observable-data');
  if (serverFiles.has(file)) report(path, 'server-component');
  if (graph.exportsOf(file).commonjs) return report(path, 'commonjs-module');
  const patch = component.otherUses.find(
    (use) => use.key === 'object' && keyOf(use.parent) === 'prototype',
  );
  if (patch)
    unsupported(
      patch,
      'Code outside the class works on its prototype, and may add methods that read its props.',
      'Move those methods into the class.',
    );
  const late = records.find(
    ({ candidate }) =>
      candidate.source === 'local' &&
      candidate.path.getStatementParent()!.getAllPrevSiblings().some(mayReturn),
  );
  if (late)
    unsupported(
      late.candidate.path,
      'The component may return before it has this record, and a hook has to read it.',
      'Declare the record above the first `return`.',
    );
  const has = (source: string): boolean =>
    records.some(({ candidate }) => candidate.source === source);
  if (has('wrapper') && !innerAdapterPlace(component)) {
    unsupported(
      wrappers[0]!.call,
      'A decorator supplies the record, and nothing can stand between it and its class.',
      'Call the wrapper as a function.',
    );
  }
  if (!has('caller')) return;
  const typed = component.sites.find(({ element }) => element.node.openingElement.typeParameters);
  if (overloadsOf(core).length > 0 || typed)
    unsupported(
      typed?.element ?? core,
      'The component has overloads or is given type arguments, and a client field keeps neither.',
      'Give it one signature, and let TypeScript infer its type arguments.',
    );
  if (binding ? !binding.constant : rewrap(outer).parent.type !== 'ExportDefaultDeclaration') {
    unsupported(
      outer,
      'The component is not held in one constant.',
      'Declare it once with `const`, wrappers included.',
    );
  } else if (form === 'data' && !adapterPlace(component)) {
    unsupported(
      outer,
      'The component is used while its module loads, before its statics are set.',
      'Set the statics right after the declaration.',
    );
  }
  // A call gives the adapter's element, where it gave the component's own with its key.
  const call = component.otherUses.find(
    (use) => callOf(use) ?? (use.listKey === 'arguments' && calleeName(use.parentPath!) === 'map'),
  );
  const setsKey =
    core.isFunction() &&
    returnsOf(core).some((each) => unwrap(each).isJSXElement() && attributeOf(unwrap(each), 'key'));
  if (call && setsKey)
    unsupported(
      call,
      'The component is called as a function, and sets the key of its own element.',
      'Render it as an element, and give the key there.',
    );
}
