import { join } from 'node:path';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/**
 * For each entry, the names that it exports and their declarations. Types that those lead to are
 * listed too, exported or not, since a change in them reaches users all the same.
 */
export function describeEntries(root, entries) {
  const files = entries.map(({ file }) => join(root, file.replace(/\.js$/, '.d.ts')));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const dist = join(root, 'dist').replaceAll('\\', '/');
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const listed = new Set();

  function collect(symbol, texts) {
    for (const declaration of resolve(symbol).declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration)
        ? declaration.parent.parent
        : declaration;
      const file = statement.getSourceFile();
      const isOurs = statement.parent === file && file.fileName.startsWith(dist);
      if (!isOurs || listed.has(statement)) continue;
      listed.add(statement);
      const text = printer.printNode(ts.EmitHint.Unspecified, statement, file);
      texts.push({ name: declaration.name?.text ?? '', text: withoutDetails(text) });
      visit(statement, texts);
    }
  }

  function visit(node, texts) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) collect(symbol, texts);
    ts.forEachChild(node, (child) => visit(child, texts));
  }

  return entries.map(({ name }, index) => {
    const file = program.getSourceFile(files[index]);
    if (!file) throw new Error(`${files[index]} is missing. Run \`npm run build\` first.`);
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    const texts = [];
    for (const symbol of symbols) collect(symbol, texts);
    const names = (areValues) =>
      symbols
        .filter((symbol) => Boolean(resolve(symbol).flags & ts.SymbolFlags.Value) === areValues)
        .map((symbol) => symbol.name)
        .sort();
    texts.sort((a, b) => a.name.localeCompare(b.name, 'en'));
    return { name, values: names(true), types: names(false), texts: texts.map(({ text }) => text) };
  });
}

/** Drops what changes when code only moves, and what users can't see. */
function withoutDetails(text) {
  return text
    .replace(/^(export )?(default )?(declare )?/, '')
    .replaceAll(/import\("\.[^"]*"\)\./g, '')
    .replaceAll(/^ *(private .*|#private;)\n/gm, '');
}
