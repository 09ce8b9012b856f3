import type TS from 'typescript';
import { typeScriptOf } from '../project/typescript/load.js';
import type { Programs, Tsconfig } from '../project/typescript/programs.js';
import type { Project } from '../project/types.js';
import { fileOf, type Path } from '../syntax/source.js';
import { CheckedTypes } from './checked.js';
import type { Declared } from './declared.js';

interface Loaded {
  readonly programs: Programs;
  tsconfigOf(file: string): Tsconfig | null;
}

/** Asks the project's TypeScript about our syntax. Nothing is loaded before the first question. */
export class Checker {
  #loaded: Loaded | null | undefined;
  readonly #byTsconfig = new Map<Tsconfig, CheckedTypes>();

  constructor(readonly project: Project) {}

  /**
   * What a type stands for, or the type of an expression or of a name being declared. Null where
   * there is no checker to ask, or where it knows no more than `any`.
   */
  typeAt(path: Path): Declared | null {
    const file = fileOf(path);
    const types = file.typescript ? this.#typesFor(file.path) : null;
    const source = types?.program.getSourceFile(file.path);
    if (!types || source?.text !== file.text) return null;
    const node = nodeAt(types.ts, source, path);
    const declared = node && types.at(node);
    return declared && declared.kind !== 'any' ? declared : null;
  }

  #typesFor(file: string): CheckedTypes | null {
    if (this.#loaded === undefined) {
      const programs = typeScriptOf(this.project);
      this.#loaded = programs && { programs, tsconfigOf: programs.tsconfigFinder() };
    }
    const tsconfig = this.#loaded?.tsconfigOf(file);
    if (!this.#loaded || !tsconfig) return null;
    if (!this.#byTsconfig.has(tsconfig)) {
      const { programs } = this.#loaded;
      const program = programs.programOf(tsconfig, this.project.sources);
      this.#byTsconfig.set(tsconfig, new CheckedTypes(programs.ts, program));
    }
    return this.#byTsconfig.get(tsconfig)!;
  }
}

/** TypeScript's node for one of Babel's. Of several with the same span, the outermost of its sort. */
function nodeAt(ts: typeof TS, source: TS.SourceFile, path: Path): TS.Node | undefined {
  const start = path.node.start!;
  // To Babel a name's annotation is part of the name.
  const end = path.isIdentifier() ? start + path.node.name.length : path.node.end!;
  const isSameSort = (node: TS.Node): boolean =>
    path.isTSType()
      ? ts.isTypeNode(node)
      : path.isIdentifier()
        ? ts.isIdentifier(node)
        : !ts.isExpressionStatement(node);
  const search = (node: TS.Node): TS.Node | undefined => {
    if (node.pos > start || node.end < end) return undefined;
    const isMatch = node.end === end && node.getStart(source) === start && isSameSort(node);
    return isMatch ? node : ts.forEachChild(node, search);
  };
  return ts.forEachChild(source, search);
}
