import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { children } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Editor } from './editor.js';

export interface ImportOptions {
  readonly type?: boolean;
  /** Other specifiers that name the same module. */
  readonly isSameModule?: (specifier: string) => boolean;
}

/** Adds the imports that new code needs, and removes those whose last use an edit took away. */
export class Imports {
  /** By `type` or `value` and the specifier, then by the imported name. */
  readonly #added = new Map<string, Map<string, string>>();
  readonly #kept = new Set<string>();
  /** Whether a module has to load even when nothing of it is used. */
  hasSideEffects: (specifier: string) => boolean = () => false;

  /** Whether a specifier that is not relative is an alias for a file of the project. */
  isOwnModule: (specifier: string) => boolean = () => false;
  /** False once the project shows that its JSX compiles without `React` in scope. */
  needsReact = true;

  constructor(readonly editor: Editor) {}

  add(name: string, specifier: string, { type = false, isSameModule }: ImportOptions = {}): string {
    const declarations = this.#declarations().filter(
      ({ node }) => node.source.value === specifier || isSameModule?.(node.source.value),
    );
    for (const { node } of declarations) {
      const found = node.specifiers.find(
        (each) => each.type === 'ImportSpecifier' && (each.imported as t.Identifier).name === name,
      );
      if (found && (type || node.importKind !== 'type')) return this.keep(found.local.name);
    }
    const key = `${type ? 'type' : 'value'} ${declarations[0]?.node.source.value ?? specifier}`;
    const names = this.#added.get(key) ?? new Map<string, string>();
    if (!names.has(name)) names.set(name, this.editor.freeName(name));
    this.#added.set(key, names);
    return names.get(name)!;
  }

  /** New code mentions these names without quoting them. */
  keep(code: string): string {
    for (const name of code.match(/[\w$]+/g) ?? []) this.#kept.add(name);
    return code;
  }

  write(survives: (position: number) => boolean): void {
    const { editor } = this;
    const gone: Path<t.ImportDeclaration>[] = [];
    for (const declaration of this.#declarations()) {
      const { specifiers, source, importKind } = declaration.node;
      const unused = children(declaration, 'specifiers').filter((each) =>
        this.#isNowUnused(each, survives),
      );
      const key = `${importKind === 'type' ? 'type' : 'value'} ${source.value}`;
      const added = specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')
        ? undefined
        : this.#added.get(key);
      if (specifiers.length === 0 || (unused.length === 0 && !added)) continue;
      if (added) this.#added.delete(key);
      if (unused.length < specifiers.length || added) this.#rewrite(declaration, unused, added);
      else if (importKind !== 'type' && this.hasSideEffects(source.value)) {
        editor.replace({ start: declaration.node.start, end: source.start }, 'import ');
      } else gone.push(declaration);
    }
    const isRelative = (key: string): boolean => /^\w+ (\.|@iso$)/.test(key);
    const leading = this.#leadingImports();
    // Packages go with the other packages, where the file has any.
    const lastPackage = leading.findLast(
      (each) =>
        !gone.includes(each) &&
        each.node.specifiers.length > 0 &&
        !each.node.source.value.startsWith('.') &&
        !this.isOwnModule(each.node.source.value),
    );
    const packages = this.#print([...this.#added.keys()].filter((key) => !isRelative(key)));
    const own = this.#print([...this.#added.keys()].filter(isRelative));
    const lines = [...(lastPackage ? [] : packages), ...own].join('\n');
    // The build plugins load artifacts where `iso` is imported, so it takes the place of a component's import.
    const place = lines
      ? gone.findLast(({ node }) => !lastPackage || this.isOwnModule(node.source.value))
      : undefined;
    for (const declaration of gone) if (declaration !== place) editor.removeStatement(declaration);
    if (lastPackage && packages.length > 0)
      this.#insertAfter(lastPackage.node, `\n${packages.join('\n')}`);
    if (place) editor.replace(place.node, lines);
    else if (lines) this.#insert(lines, leading.findLast((each) => !gone.includes(each))?.node);
  }

  #print(keys: readonly string[]): string[] {
    const { editor } = this;
    const specifierOf = (key: string): string => key.slice(key.indexOf(' ') + 1);
    return keys
      .toSorted((a, b) => specifierOf(a).localeCompare(specifierOf(b), 'en'))
      .map((key) => {
        const names = listOf(this.#added.get(key)!).join(', ');
        const keyword = key.startsWith('type') ? 'import type' : 'import';
        return `${keyword} { ${names} } from ${editor.string(specifierOf(key))}${editor.semicolon}`;
      });
  }

  #leadingImports(): Path<t.ImportDeclaration>[] {
    return this.#declarations().filter(({ key }, position) => key === position);
  }

  #declarations(): Path<t.ImportDeclaration>[] {
    return children(this.editor.file.program, 'body').filter((each) => each.isImportDeclaration());
  }

  #isNowUnused(specifier: Path, survives: (position: number) => boolean): boolean {
    const { name } = (specifier.node as t.ImportSpecifier).local;
    const { typescript, ast } = this.editor.file;
    const references = specifier.scope.getBinding(name)?.referencePaths ?? [];
    // JSX may compile to `React.createElement`.
    if (
      (name === 'React' && this.needsReact) ||
      this.#kept.has(name) ||
      references.some(({ node }) => survives(node.start!))
    )
      return false;
    // Scope analysis doesn't see every position in which a type can be named.
    const mentions = references.map(({ node }) => node.start!);
    if (typescript) {
      traverseFast(ast, (node) => {
        const named =
          node.type === 'TSTypeReference'
            ? node.typeName
            : node.type === 'TSQualifiedName'
              ? node.left
              : node.type === 'TSExpressionWithTypeArguments'
                ? node.expression
                : node.type === 'TSTypeQuery'
                  ? node.exprName
                  : null;
        if (named?.type === 'Identifier' && named.name === name) mentions.push(named.start!);
      });
    }
    return mentions.length > 0 && !mentions.some(survives);
  }

  #rewrite(
    declaration: Path<t.ImportDeclaration>,
    unused: readonly Path[],
    added: Map<string, string> | undefined,
  ): void {
    const { editor } = this;
    const { node } = declaration;
    const kept = node.specifiers.filter((each) => !unused.some((path) => path.node === each));
    const named = kept.filter(({ type }) => type === 'ImportSpecifier');
    if (named.length > 0 && !added && unused.every((each) => each.isImportSpecifier())) {
      return unused.forEach((each) => editor.removeItem(each));
    }
    const source = (part: t.Node): string => editor.file.text.slice(part.start!, part.end!);
    const names = [...named.map(source), ...(added ? listOf(added) : [])];
    const parts = [
      ...kept.filter((each) => !named.includes(each)).map(source),
      ...(names.length > 0 ? [`{ ${names.join(', ')} }`] : []),
    ];
    const keyword = node.importKind === 'type' ? 'import type' : 'import';
    const head = `${keyword} ${parts.join(', ')} from `;
    const isLong = editor.file.text.slice(node.start!, node.source.start!).includes('\n');
    const { indent, trailingCommas } = editor.style;
    const broken = `{\n${names.map((name) => indent + name).join(',\n')}${trailingCommas ? ',' : ''}\n}`;
    editor.replace(
      { start: node.start, end: node.source.start },
      isLong ? head.replace(/\{.*\}/, () => broken) : head,
    );
  }

  #insert(lines: string, last: t.Node | undefined): void {
    const { editor } = this;
    const { body, directives } = editor.file.ast.program;

    if (last) return this.#insertAfter(last, `\n${lines}`);
    if (directives.length > 0) return this.#insertAfter(directives.at(-1)!, `\n\n${lines}`);
    // A comment right on the first statement is about it, unless it reads as the file's header.
    let start = body[0]!.start!;
    for (const comment of (body[0]!.leadingComments ?? []).toReversed()) {
      const isHeader =
        /@(flow|jsx|license|ts-|format|prettier)|eslint-(disable|env)\s|copyright|licen[cs]e|^\/\s*<reference|^!/i.test(
          comment.value,
        );
      if (isHeader || /\n\s*\n/.test(editor.file.text.slice(comment.end!, start))) break;
      start = comment.start!;
    }
    editor.insert(start, `${lines}\n\n`, { first: true });
  }

  #insertAfter({ end }: t.Node, text: string): void {
    const rest = /^[^\r\n]*/.exec(this.editor.file.text.slice(end!))![0];
    this.editor.insert(end! + (/^\s*(\/\/.*)?$/.test(rest) ? rest.length : 0), text, {
      first: true,
    });
  }
}

function listOf(names: ReadonlyMap<string, string>): string[] {
  return [...names]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([name, local]) => (name === local ? name : `${name} as ${local}`));
}
