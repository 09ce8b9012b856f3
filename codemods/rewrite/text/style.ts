import type { SourceFile } from '../../syntax/source.js';

/** How a file is written, so that new code can match it. */
export interface Style {
  readonly quote: "'" | '"';
  readonly semicolons: boolean;
  readonly indent: string;
  readonly lineEnd: '\n' | '\r\n';
  readonly trailingCommas: boolean;
  readonly width: number;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** `fallback` settles what a short file doesn't show. */
export function styleOf({ text, ast }: SourceFile, fallback?: Style): Style {
  const code = text.replace(/\/\*[^]*?\*\//g, '');
  const source = ast.program.body.find(
    (statement) => statement.type === 'ImportDeclaration',
  )?.source;
  const [single, double] = [
    count(code, /(?<![\w=])'[^'\n]*'/g),
    count(code, /(?<![\w=])"[^"\n]*"/g),
  ];
  const quote = source
    ? text[source.start!]
    : single === double
      ? fallback?.quote
      : single > double
        ? "'"
        : '"';
  const ends = ast.program.body
    .filter(({ type }) => /^(Import|Variable)Declaration$|^ExpressionStatement$/.test(type))
    .map(({ end }) => text[end! - 1] === ';');
  const indents = (code.match(/^(\t| +)(?=\S)/gm) ?? []).sort((a, b) => a.length - b.length);
  const [withComma, without] = [
    count(code, /,\s*\n\s*[}\]]/g),
    count(code, /:[^\n;{]*[\w'")\]]\s*\n\s*\}/g),
  ];
  return {
    quote: quote === '"' ? '"' : "'",
    semicolons:
      ends.length > 0
        ? ends.filter(Boolean).length * 2 >= ends.length
        : /;\s*$/m.test(code) ||
          (/^\s*return\b/m.test(code) ? false : (fallback?.semicolons ?? true)),
    indent: indents.find((indent) => indent !== ' ') ?? fallback?.indent ?? '  ',
    lineEnd: count(text, /\r\n/g) * 2 > count(text, /\n/g) ? '\r\n' : '\n',
    trailingCommas:
      withComma === without ? (fallback?.trailingCommas ?? true) : withComma > without,
    width: count(code, /^.{84,}$/gm) > 1 ? 100 : (fallback?.width ?? 80),
  };
}

export function stringLiteral(value: string, { quote }: Pick<Style, 'quote'>): string {
  const json = JSON.stringify(value);
  return quote === '"'
    ? json
    : `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The white space that starts the line on which `position` is. */
export function indentAt(text: string, position: number): string {
  const start = text.lastIndexOf('\n', position - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start, position))![0];
}
