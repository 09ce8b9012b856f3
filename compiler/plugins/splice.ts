import MagicString, { type SourceMap } from 'magic-string';
import type { Span } from '../literals/ast.js';
import { hideFromRefresh, importsOf, type Rewrite, type Use } from './rewrite.js';

export type SpliceMode =
  | 'build'
  /** With hot updates. */
  | 'development'
  /** The result will be type-checked, so each literal stays, in a branch that never runs. */
  | 'typed';

export interface Spliced {
  readonly code: string;
  readonly map: SourceMap;
}

/** Applies a rewrite to the text. All that remains keeps its line, for tools that drop the map. */
export function splice(text: string, file: string, rewrite: Rewrite, mode: SpliceMode): Spliced {
  const edit = new MagicString(text);
  const lineEnds = (start: number, end: number): string =>
    text.slice(start, end).replace(/[^\r\n]/g, '');
  const keepTyped = ({ start, end }: Span, value: string): void => {
    edit.prependRight(start, '(false ? ').appendLeft(end, ` : (${value}) as never)`);
  };

  for (const use of rewrite.uses) {
    const { start, end } = use.call;
    const value = rewrite.format === 'esm' ? use.name : `require(${quoted(use)}).default`;
    if (mode === 'typed') keepTyped(use.call, value);
    else edit.update(start, end, withLineEnds(value, lineEnds(start, end)));
  }

  for (const { call, definition, resolver, isComponent } of rewrite.definitions) {
    if (mode === 'typed') {
      keepTyped(call, '(resolver: unknown) => resolver');
      continue;
    }
    const callee = mode === 'development' && !isComponent ? hideFromRefresh : '';
    edit.update(
      definition.start,
      resolver.start,
      `${callee}(${lineEnds(definition.start, resolver.start)}`,
    );
    edit.update(resolver.end, definition.end, `${lineEnds(resolver.end, definition.end)})`);
  }

  // The artifacts load where `iso` was imported, so the author decides the order of side effects.
  const { isoImport, program } = rewrite;
  const imports = importsOf(rewrite).map((use) => `import ${use.name} from ${quoted(use)};`);
  if (isoImport?.isRemovable && mode !== 'typed') {
    const [start, end] = [isoImport.statement.start!, isoImport.statement.end!];
    edit.update(start, end, (imports.join(' ') || ';') + lineEnds(start, end));
  } else {
    if (isoImport?.source.value === '@iso' && mode !== 'typed') {
      const { start, end } = isoImport.source;
      edit.update(start!, end!, JSON.stringify(rewrite.isoSpecifier));
    }
    const next = isoImport?.statement ?? program.body[0]!;
    edit.appendLeft(next.start!, imports.map((statement) => `${statement} `).join(''));
  }

  const map = edit.generateMap({ source: file, includeContent: true, hires: 'boundary' });
  return { code: edit.toString(), map };
}

function quoted({ specifier }: Use): string {
  return JSON.stringify(specifier);
}

// In parentheses, where a line end can't part the value from an `as` or a `!` that follows.
function withLineEnds(value: string, lineEnds: string): string {
  return lineEnds ? `(${value}${lineEnds})` : value;
}
