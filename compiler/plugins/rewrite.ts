import type { File, Node, Program } from '@babel/types';
import type { Config } from '../config/types.js';
import { DiagnosticError, diagnosticsOf, isError } from '../diagnostics/diagnostic.js';
import { literalArtifactPath } from '../literals/artifact-path.js';
import type { Span } from '../literals/ast.js';
import { findLiterals, mayHoldLiterals, type FoundLiteral } from '../sources/find.js';
import { parseSource } from '../sources/parse.js';
import { foreignFile } from './file-patterns.js';
import { findIsoImport, type IsoImport } from './iso-import.js';
import { artifactSpecifier } from './project.js';

/**
 * What becomes of one file's literals, as plain data. The bundler plugins splice it into the text,
 * and the Babel plugin applies it to Babel's tree.
 */
export interface Rewrite {
  /** Fields and pointers, each of which is reduced to its resolver. */
  readonly definitions: readonly Definition[];
  /** Entrypoints and references, each of which becomes the default export of its artifact. */
  readonly uses: readonly Use[];
  readonly format: 'esm' | 'commonjs';
  readonly isoImport: IsoImport | undefined;
  /** What `@iso` resolves to, from this file. */
  readonly isoSpecifier: string;
  readonly program: Program;
  readonly config: Config;
}

export interface Definition {
  readonly call: Span;
  readonly definition: Span;
  readonly resolver: Span;
  readonly isComponent: boolean;
}

export interface Use {
  readonly call: Span;
  readonly specifier: string;
  /** For the imported artifact: a name that the file does not hold. */
  readonly name: string;
}

/**
 * Fast Refresh takes any exported function with a capitalized name for a component, and stops the
 * update at its module. Nothing renders a plain field's resolver, so the page would keep the old one.
 * In development such resolvers go through this, and their update goes on to the artifacts.
 */
export const hideFromRefresh = '((resolver) => (...args) => resolver(...args))';

/** Null if the file has no literal. Throws a DiagnosticError if one is malformed. */
export function planRewrite(
  text: string,
  file: string,
  getConfig: () => Config,
  parsed?: File,
): Rewrite | null {
  if (!mayHoldLiterals(text) || foreignFile.test(file)) return null;
  const ast = parsed ?? parseOrSkip(text, file);
  const { literals, diagnostics } = findLiterals(text, file, ast);
  if (diagnostics.some(isError)) throw new DiagnosticError(diagnostics.filter(isError));
  if (!ast || literals.length === 0) return null;

  const config = getConfig();
  const { program } = ast;
  const calls = literals.map(({ call }) => call);
  return {
    definitions: literals.flatMap(definitionOf),
    uses: usesOf(literals, text, (artifact) => artifactSpecifier(config, file, artifact)),
    format: isCommonJs(program, text) ? 'commonjs' : 'esm',
    isoImport: findIsoImport(program, calls),
    isoSpecifier: artifactSpecifier(config, file, 'iso'),
    program,
    config,
  };
}

/** `findLiterals` decides whether a file that doesn't parse is ours to report. */
function parseOrSkip(text: string, file: string): File | undefined {
  try {
    return parseSource(text, file, { attachComment: false });
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}

function definitionOf({ literal, call, definition, resolver }: FoundLiteral): Definition[] {
  if (!definition || !resolver) return [];
  const isComponent = literal.directives.some(({ name }) => name.value === 'component');
  return [{ call, definition, resolver, isComponent }];
}

function usesOf(
  literals: readonly FoundLiteral[],
  text: string,
  specifierOf: (artifact: string) => string,
): Use[] {
  const names = new Map<string, string>();
  return literals.flatMap(({ literal, call }) => {
    if (literal.kind !== 'entrypoint' && literal.kind !== 'reference') return [];
    const specifier = specifierOf(literalArtifactPath(literal));
    let name = names.get(specifier);
    if (name === undefined) {
      name = `_${literal.name.value}_${literal.kind}`;
      while (text.includes(name) || [...names.values()].includes(name)) name += '_';
      names.set(specifier, name);
    }
    return [{ call, specifier, name }];
  });
}

// Babel calls every file a module, and an `import` in one that assigns `module.exports` breaks it.
function isCommonJs(program: Program, text: string): boolean {
  const isEsm = (node: Node): boolean => /^(Import|Export\w+)Declaration$/.test(node.type);
  return !program.body.some(isEsm) && /\b(require|module|exports)\b/.test(text);
}

/** Each artifact once. */
export function importsOf({ uses, format }: Rewrite): Use[] {
  return format === 'esm' ? [...new Map(uses.map((use) => [use.name, use])).values()] : [];
}
