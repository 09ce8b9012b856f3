import type * as t from '@babel/types';
import type { ModuleGraph } from '../modules/graph.js';
import { importOfSpecifier } from '../modules/imports.js';
import { child, children } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';

/** What the name of a type stands for. */
export type Meaning =
  /** Interfaces, aliases and enums. An interface may be declared in several parts. */
  | { readonly kind: 'declared'; readonly declarations: readonly Path[] }
  | { readonly kind: 'package'; readonly specifier: string; readonly name: string }
  /** Nothing in the project declares it. */
  | { readonly kind: 'global' }
  /** A class, a namespace's member, or a name from a file that can't be read. */
  | { readonly kind: 'unknown' };

const TYPE_DECLARATIONS = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSEnumDeclaration',
  'TypeAlias',
  'InterfaceDeclaration',
  'DeclareTypeAlias',
  'DeclareInterface',
]);
/** Imports may form a cycle. */
const IMPORT_DEPTH = 8;

/** Follows the names of types to their declarations, across files. */
export class Declarations {
  #ambient: readonly Path[] | undefined;

  constructor(readonly graph: ModuleGraph) {}

  meaningOf(name: readonly string[], file: SourceFile, depth = 0): Meaning {
    const [head, member] = name as [string, string?];
    const statements = children(file.program, 'body');
    const own = member === undefined ? declaring(statements, head) : [];
    if (own.length > 0) return { kind: 'declared', declarations: own };
    const specifier = statements
      .flatMap((statement) => children(statement, 'specifiers'))
      .find(
        (each) => importOfSpecifier(each) && (each.node as t.ImportSpecifier).local.name === head,
      );
    if (specifier) return this.#follow(specifier, member, file, depth);
    if (file.program.scope.hasOwnBinding(head)) return { kind: 'unknown' };
    this.#ambient ??= [...this.graph.files.values()].flatMap(globalStatementsOf);
    const ambient = member === undefined ? declaring(this.#ambient, head) : [];
    return ambient.length > 0 ? { kind: 'declared', declarations: ambient } : { kind: 'global' };
  }

  #follow(specifier: Path, member: string | undefined, file: SourceFile, depth: number): Meaning {
    const imported = importOfSpecifier(specifier)!;
    if (depth >= IMPORT_DEPTH) return { kind: 'unknown' };
    const meanings = this.graph
      .definitionsOf(imported.specifier, member ?? imported.name, file)
      .map((found): Meaning => {
        if (found.kind === 'local') return this.meaningOf([found.name], found.file, depth + 1);
        return found.kind === 'package' ? found : { kind: 'unknown' };
      });
    const declarations = meanings.flatMap((each) =>
      each.kind === 'declared' ? each.declarations : [],
    );
    if (declarations.length > 0) return { kind: 'declared', declarations };
    return meanings.find(({ kind }) => kind === 'package') ?? { kind: 'unknown' };
  }
}

function declaring(statements: readonly Path[], name: string): Path[] {
  return statements
    .map((statement) => child(statement, 'declaration') ?? statement)
    .filter(
      ({ node }) => TYPE_DECLARATIONS.has(node.type) && (node as t.TypeAlias).id.name === name,
    );
}

/** All of a file that is no module, or else its `declare global` blocks. */
function globalStatementsOf({ program }: SourceFile): Path[] {
  const statements = children(program, 'body');
  if (!statements.some((each) => each.isImportDeclaration() || each.isExportDeclaration()))
    return statements;
  return statements
    .filter(({ node }) => node.type === 'TSModuleDeclaration' && node.kind === 'global')
    .flatMap((block) => children(child(block, 'body')!, 'body'));
}
