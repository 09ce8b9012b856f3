import { parse } from '@babel/parser';
import type { ImportDeclaration } from '@babel/types';

/** Files in other languages that can import and render a React component. */
export const documentName = /\.(?:mdx|astro|vue|svelte)$/;

/**
 * A module that imports what the document does, each on the same line, and hands it all to an
 * unknown function. Those components are then used in a way that the analysis can't see, so they
 * keep their legacy shape, and the document is never edited. Null when it imports nothing.
 */
export function standInFor(document: string): string | null {
  const text = document.replace(/^ *(`{3,}|~{3,})[^]*?^ *\1/gm, (fence) =>
    fence.replace(/.+/g, ''),
  );
  const lines: string[] = [];
  let count = 0;
  for (const match of text.matchAll(/^[ \t]*import\s[\w$\s{},*]+?from\s*(['"])[^'"\n]+\1/gm)) {
    const declaration = parseImport(match[0]);
    if (declaration === null || declaration.importKind === 'type') continue;
    const line = text.slice(0, match.index).split('\n').length - 1;
    const statements = declaration.specifiers.map((specifier) => {
      const local = `${specifier.local.name}$${++count}`;
      const { imported } = specifier as { imported?: { name: string } };
      const clause =
        specifier.type === 'ImportNamespaceSpecifier'
          ? `* as ${local}`
          : `{ ${imported?.name ?? 'default'} as ${local} }`;
      return `import ${clause} from ${JSON.stringify(declaration.source.value)}; document(${local});`;
    });
    lines[line] = statements.join(' ');
  }
  return count === 0 ? null : lines.join('\n');
}

function parseImport(text: string): ImportDeclaration | null {
  try {
    const { program } = parse(text, { sourceType: 'module', plugins: ['typescript'] });
    return program.body[0] as ImportDeclaration;
  } catch {
    // Prose that happens to start with "import".
    return null;
  }
}
