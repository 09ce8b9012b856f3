import type { Candidate, Unit } from '../../binding/types.js';
import type { Component, Supplier } from '../../components/types.js';
import { overloadsOf } from '../../flow/signatures.js';
import { adapterPlace, innerAdapterPlace } from '../../forms/adapters.js';
import { mayReturn } from '../../forms/certainty.js';
import type { Design } from '../../forms/types.js';
import { looksInto } from '../../origins/elements.js';
import type { RenderTree } from '../../origins/tree.js';
import { attributeOf, callOf, keyOf, part, returnsOf, rewrap, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Blocker } from '../types.js';

interface Declaration {
  /** Where a component is declared in this way; nothing when it is not. */
  place(design: Design, tree: RenderTree): Path | null | undefined | false;
  readonly message: string;
  readonly remedy: string;
}

/** The ways of declaring a component that no form can rewrite. */
const DECLARATIONS: readonly Declaration[] = [
  {
    place: ({ unit }) =>
      unit.component.otherUses.find(
        (use) => use.key === 'object' && keyOf(use.parent) === 'prototype',
      ),
    message:
      'Code outside the class works on its prototype, and may add methods that read its props.',
    remedy: 'Move those methods into the class.',
  },
  {
    place: ({ unit }) =>
      unit.records.find(({ candidate }) => isAfterReturn(candidate))?.candidate.path,
    message: 'The component may return before it has this record, and a hook has to read it.',
    remedy: 'Declare the record above the first `return`.',
  },
  {
    place: ({ unit }) =>
      takesFrom(unit, 'wrapper') &&
      !innerAdapterPlace(unit.component) &&
      unit.component.wrappers[0]!.call,
    message: 'A decorator supplies the record, and nothing can stand between it and its class.',
    remedy: 'Call the wrapper as a function.',
  },
  {
    place: ({ unit }) => takesFrom(unit, 'caller') && typeArgumentsOrOverloads(unit.component),
    message:
      'The component has overloads or is given type arguments, and a client field keeps neither.',
    remedy: 'Give it one signature, and let TypeScript infer its type arguments.',
  },
  {
    place: ({ unit }) =>
      takesFrom(unit, 'caller') && !isConstant(unit.component) && unit.component.outer,
    message: 'The component is not held in one constant.',
    remedy: 'Declare it once with `const`, wrappers included.',
  },
  {
    place: ({ unit, unit: { component }, form }) =>
      takesFrom(unit, 'caller') &&
      isConstant(component) &&
      form === 'data' &&
      !adapterPlace(component) &&
      component.outer,
    message: 'The component is used while its module loads, before its statics are set.',
    remedy: 'Set the statics right after the declaration.',
  },
  {
    // A call gives the adapter's element, where it gave the component's own with its key.
    place: ({ unit }) =>
      takesFrom(unit, 'caller') &&
      setsOwnKey(unit.component) &&
      unit.component.otherUses.find(isCalled),
    message: 'The component is called as a function, and sets the key of its own element.',
    remedy: 'Render it as an element, and give the key there.',
  },
  {
    place: ({ unit }, tree) =>
      takesFrom(unit, 'caller') &&
      unit.component.sites
        .flatMap(({ element }) => looksInto(tree, element))
        .find(({ kind }) => kind === 'name')?.at,
    message: "This code reads the name of the component's function, which a rewrite changes.",
    remedy: 'Compare `type` with the component itself, or give it a `displayName` and read that.',
  },
];

export const unsupportedDeclaration: Blocker = {
  code: 'unsupported-declaration',
  *find(design, { index, tree }) {
    if (index.graph.exportsOf(design.unit.component.file).commonjs) return;
    for (const { place, message, remedy } of DECLARATIONS) {
      const at = place(design, tree);
      if (at) yield { at, message, remedy };
    }
  },
};

function takesFrom({ records }: Unit, supplier: Supplier): boolean {
  return records.some(({ candidate }) => candidate.source === supplier);
}

function isAfterReturn({ source, path }: Candidate): boolean {
  return source === 'local' && path.getStatementParent()!.getAllPrevSiblings().some(mayReturn);
}

function typeArgumentsOrOverloads({ sites, core }: Component): Path | null {
  const typed = sites.find(({ element }) => element.node.openingElement.typeParameters);
  return typed?.element ?? (overloadsOf(core).length > 0 ? core : null);
}

function isConstant({ binding, outer }: Component): boolean {
  return binding ? binding.constant : rewrap(outer).parent.type === 'ExportDefaultDeclaration';
}

function setsOwnKey({ core }: Component): boolean {
  const results = core.isFunction() ? returnsOf(core).map(unwrap) : [];
  return results.some((each) => each.isJSXElement() && attributeOf(each, 'key'));
}

function isCalled(use: Path): boolean {
  return (
    callOf(use) !== null ||
    (use.listKey === 'arguments' && keyOf(part(use.parentPath!, 'callee').node) === 'map')
  );
}
