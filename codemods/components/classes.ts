import type * as t from '@babel/types';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, importOfSpecifier } from '../modules/imports.js';
import { perFile } from '../modules/parse.js';
import {
  child,
  children,
  classOfThis,
  isMember,
  keyOf,
  rewrap,
  type ClassPath,
} from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';

/** Each `this` of a file, by the class of which it is an instance. */
const thisByClass = perFile(({ thisExpressions }): ReadonlyMap<t.Node, Path[]> => {
  const found = new Map<t.Node, Path[]>();
  for (const expression of thisExpressions) {
    const owner = classOfThis(expression)?.node;
    if (owner && !found.get(owner)?.push(expression)) found.set(owner, [expression]);
  }
  return found;
});

/** The project's classes: who extends whom, and what `this.x` may be. */
export class Classes {
  readonly #parents = new Map<t.Node, ClassPath | null>();

  constructor(readonly graph: ModuleGraph) {}

  /** A class and the classes of the project that it extends, nearest first. */
  lineageOf(owner: Path): ClassPath[] {
    const lineage: ClassPath[] = [];
    let next: ClassPath | null = owner as ClassPath;
    for (; next && !lineage.includes(next); next = this.#parentOf(next)) lineage.push(next);
    return lineage;
  }

  /** Each `this` in a class and in what it inherits. */
  thisOf(owner: Path): Path[] {
    return this.lineageOf(owner).flatMap((each) => thisByClass(fileOf(each)).get(each.node) ?? []);
  }

  /** Each `this.name`, read or written. */
  usesOfMember(owner: Path, name: string): Path[] {
    return this.thisOf(owner)
      .map((expression) => rewrap(expression).parentPath!)
      .filter((parent) => isMember(parent) && keyOf(parent.node) === name);
  }

  /** The methods, initial values and assigned values of `this.name`. */
  valuesOfMember(owner: Path, name: string): Path[] {
    const declared = this.lineageOf(owner)
      .flatMap(membersOf)
      .filter(({ node }) => keyOf(node) === name && !('static' in node && node.static))
      .flatMap((member) => (member.isMethod() ? member : (child(member, 'value') ?? [])));
    const assigned = this.usesOfMember(owner, name)
      .filter((use) => use.key === 'left' && use.parentPath!.isAssignmentExpression())
      .map((use) => child(use.parentPath!, 'right')!);
    return [...declared, ...assigned];
  }

  #parentOf(owner: ClassPath): ClassPath | null {
    if (!this.#parents.has(owner.node)) this.#parents.set(owner.node, this.#findParent(owner));
    return this.#parents.get(owner.node)!;
  }

  #findParent(owner: ClassPath): ClassPath | null {
    const superClass = child(owner, 'superClass');
    let declaration = superClass && bindingOf(superClass)?.path;
    const imported = declaration && importOfSpecifier(declaration);
    if (imported) {
      const [found] = this.graph.definitionsOf(imported.specifier, imported.name, fileOf(owner));
      if (found?.kind === 'expression') declaration = found.path;
      if (found?.kind === 'local')
        declaration = found.file.program.scope.getBinding(found.name)?.path;
    }
    return declaration?.isClass() ? declaration : null;
  }
}

export function membersOf(owner: Path): Path[] {
  return children(child(owner, 'body')!, 'body');
}

/** The function that a class member is, whether a method or an arrow in a property. */
export function functionOfMember(member: Path): Path | null {
  const fn = member.isMethod() ? member : child(member, 'value');
  return fn?.isFunction() ? fn : null;
}

/** The methods that React calls with props first and state second. */
const LIFECYCLE =
  /^(UNSAFE_)?(constructor|componentDidUpdate|shouldComponentUpdate|componentWillReceiveProps|componentWillUpdate|getSnapshotBeforeUpdate|getDerivedStateFromProps)$/;

/** A class's own lifecycle methods that take props. */
export function lifecycleOf(owner: Path): { name: string; fn: Path }[] {
  return membersOf(owner).flatMap((member) => {
    const name = keyOf(member.node) ?? '';
    const fn = LIFECYCLE.test(name) ? functionOfMember(member) : null;
    return fn ? { name, fn } : [];
  });
}
