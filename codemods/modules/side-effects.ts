import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { part } from '../syntax/nodes.js';
import type { SourceFile } from '../syntax/source.js';
import type { ModuleGraph } from './graph.js';
import { importOf } from './imports.js';

const STYLE_LIBRARY = /jss|emotion|material-ui|@mui|stitches|aphrodite|glamor|goober|styled/;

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
        makesStyles(file) || file.ast.program.body.some((each) => this.#acts(each, file)),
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

function makesStyles({ ast, text, calls }: SourceFile): boolean {
  let hasTemplate = false;
  if (/\b(css|styled|keyframes)\b/.test(text)) {
    traverseFast(ast, ({ type }) => void (hasTemplate ||= type === 'TaggedTemplateExpression'));
  }
  return (
    hasTemplate ||
    calls.some(
      (call) =>
        !call.getFunctionParent() &&
        STYLE_LIBRARY.test(importOf(part(call, 'callee'))?.specifier ?? ''),
    )
  );
}
