// A public type often shares its file with private functions, whose signatures name Babel's or
// Node's types. An app that lacks those would fail to type-check, so only what entries reach ships.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, normalize } from 'node:path';

const ts = createRequire(import.meta.url)('typescript');

const everything = '*';

/** Deletes the statements of `files` that no export of `entries` leads to, and files left empty. */
export function pruneDeclarations(files, entries) {
  const modules = new Map(files.map((file) => [normalize(file), new Declarations(file)]));
  const needs = entries.map((file) => [normalize(file), everything]);
  // An array's iterator also visits what is pushed meanwhile.
  for (const [file, name] of needs) {
    modules.get(file).keep(name, (specifier, imported) => {
      if (!specifier.startsWith('.')) return;
      needs.push([join(dirname(file), specifier.replace(/\.js$/, '.d.ts')), imported]);
    });
  }
  for (const [file, module] of modules) {
    if (module.names.size > 0) writeFileSync(file, module.print());
    else rmSync(file);
  }
}

/** One file. It goes by names and not by symbols, which at worst keeps a statement too many. */
class Declarations {
  names = new Set();
  kept = new Set();

  constructor(file) {
    const text = readFileSync(file, 'utf8');
    this.statements = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements;
  }

  /** Calls `need(specifier, name)` for what that takes from other files. */
  keep(name, need) {
    if (this.names.has(name)) return;
    this.names.add(name);
    for (const statement of this.statements) {
      const from = statement.moduleSpecifier?.text;
      if (ts.isExportDeclaration(statement) && !statement.exportClause) {
        this.kept.add(statement);
        need(from, name);
      }
      for (const part of partsOf(statement)) {
        // `declare module` adds to another file, and so is never asked for by name.
        const isWanted =
          ts.isModuleDeclaration(statement) ||
          (name === everything ? isExport(statement) : namesOf(part).includes(name));
        if (!isWanted) continue;
        this.kept.add(statement).add(part);
        if (from === undefined) this.keepUses(part, need);
        else need(from, importedName(part));
      }
    }
  }

  keepUses(node, need) {
    if (ts.isImportTypeNode(node)) {
      need(node.argument.literal.text, node.qualifier?.getText().split('.')[0] ?? everything);
    } else if (ts.isIdentifier(node)) {
      this.keep(node.text, need);
    }
    ts.forEachChild(node, (child) => void this.keepUses(child, need));
  }

  print() {
    const texts = this.statements
      .filter((statement) => this.kept.has(statement))
      .map((statement) => {
        const list = statement.exportClause ?? statement.importClause?.namedBindings;
        if (!list?.elements) return statement.getFullText();
        const used = list.elements.filter((part) => this.kept.has(part));
        const text = `{ ${used.map((part) => part.getText()).join(', ')} }`;
        return statement.getFullText().replace(list.getText(), () => text);
      });
    // Without this, a declaration file exports its unmarked statements too.
    return `${texts.join('').trimStart()}\nexport {};\n`;
  }
}

/** The nodes of a statement that each bind a name. */
function partsOf(statement) {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [statement];
  const { importClause, exportClause } = statement;
  const list = exportClause ?? importClause?.namedBindings;
  return [
    ...(importClause?.name ? [importClause] : []),
    ...(list ? (list.elements ?? [list]) : []),
  ];
}

function namesOf(part) {
  const isDefault = ts.isExportAssignment(part) || hasModifier(part, ts.SyntaxKind.DefaultKeyword);
  return [part.name?.text, isDefault && 'default'];
}

function importedName(part) {
  if (ts.isImportClause(part)) return 'default';
  const isNamed = ts.isImportSpecifier(part) || ts.isExportSpecifier(part);
  return isNamed ? (part.propertyName ?? part.name).text : everything;
}

function isExport(statement) {
  if (ts.isExportDeclaration(statement) || ts.isExportAssignment(statement)) return true;
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

function hasModifier(node, kind) {
  return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}
