import type * as t from '@babel/types';
import { isCall, part } from '../syntax/nodes.js';
import { accessOf, globalNameOf } from '../syntax/references.js';
import type { Path, SourceFile } from '../syntax/source.js';
import type { ModuleGraph } from './graph.js';
import { packageExportOf } from './packages.js';

const STYLE_LIBRARY =
  /jss|emotion|material-ui|@mui|stitches|aphrodite|glamor|goober|styled|linaria/;
const STYLE_TAGS = new Set(['css', 'styled', 'keyframes']);

/**
 * Whether it matters when a module loads. Above all that is so for styles, in a sheet or in code:
 * their order decides which rule wins.
 */
export class SideEffects {
  readonly #known = new Map<SourceFile, boolean>();

  constructor(readonly graph: ModuleGraph) {}

  of(file: SourceFile): boolean {
    if (!this.#known.has(file)) {
      this.#known.set(file, false);
      this.#known.set(
        file,
        makesStyles(this.graph, file) ||
          file.ast.program.body.some((each) => this.#acts(each, file)),
      );
    }
    return this.#known.get(file)!;
  }

  #acts(statement: t.Statement, file: SourceFile): boolean {
    if (statement.type === 'ExpressionStatement')
      return statement.expression.type === 'CallExpression';
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') return false;
    const { value } = statement.source;
    return (
      statement.specifiers.length === 0 ||
      /\.(css|s[ac]ss|less|styl)$/.test(value) ||
      this.graph.resolve(value, file).some((each) => this.of(each))
    );
  }
}

function makesStyles(graph: ModuleGraph, file: SourceFile): boolean {
  const isFromStyleLibrary = (callee: Path): boolean =>
    STYLE_LIBRARY.test(packageExportOf(graph, callee)?.specifier ?? '');
  // A tag that the project makes itself, as from a theme, may be for styles too.
  const mayBeForStyles = (tag: Path): boolean => {
    const { base } = accessOf(tag);
    if (isCall(base)) return mayBeForStyles(part(base, 'callee'));
    const imported = packageExportOf(graph, tag);
    if (!imported) return globalNameOf(tag) === null;
    return isFromStyleLibrary(tag) || STYLE_TAGS.has(imported.name.split('.')[0]!);
  };
  return (
    file.templates.some((template) => mayBeForStyles(part(template, 'tag'))) ||
    file.calls.some((call) => !call.getFunctionParent() && isFromStyleLibrary(part(call, 'callee')))
  );
}
