import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { moduleName } from '../../modules/exports.js';
import { children } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Editor } from './editor.js';
import { ImportOrder, type ImportPlace } from './import-order.js';

export interface ImportOptions {
  readonly type?: boolean;
  /** Local names, best first. `default` and `*` need one. */
  readonly as?: readonly string[];
  /** Other specifiers that name the same module. */
  readonly isSameModule?: (specifier: string) => boolean;
}

const WHOLE = ['default', '*'];
const LOAD_REMARK = '// Kept so that its styles and other side effects load in the same order.';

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

  add(name: string, specifier: string, options: ImportOptions = {}): string {
    const { type = false, as = [name], isSameModule } = options;
    const declarations = this.#declarations().filter(
      ({ node }) => node.source.value === specifier || isSameModule?.(node.source.value),
    );
    for (const { node } of declarations) {
      const found = node.specifiers.find((each) => importedName(each) === name);
      if (found && (type || node.importKind !== 'type')) return this.keep(found.local.name);
    }
    const key = `${type ? 'type' : 'value'} ${declarations[0]?.node.source.value ?? specifier}`;
    const names = this.#added.get(key) ?? new Map<string, string>();
    if (!names.has(name)) names.set(name, this.editor.freeName(as));
    this.#added.set(key, names);
    return names.get(name)!;
  }

  /** New code mentions these names without quoting them. */
  keep(code: string): string {
    for (const name of code.match(/[\w$]+/g) ?? []) this.#kept.add(name);
    return code;
  }

  isKept(name: string): boolean {
    return this.#kept.has(name);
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
      const wanted = this.#added.get(key);
      const canJoin =
        !specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier') &&
        !WHOLE.some((name) => wanted?.has(name));
      const added = canJoin ? wanted : undefined;
      if (specifiers.length === 0 || (unused.length === 0 && !added)) continue;
      if (added) this.#added.delete(key);
      if (unused.length < specifiers.length || added) this.#rewrite(declaration, unused, added);
      else if (importKind !== 'type' && this.hasSideEffects(source.value)) {
        editor.replace(
          { start: declaration.node.start, end: source.start },
          `${LOAD_REMARK}\nimport `,
        );
      } else gone.push(declaration);
    }
    this.#place(gone);
  }

  /** Writes the new declarations, and takes out those that are `gone`. */
  #place(gone: readonly Path<t.ImportDeclaration>[]): void {
    const { editor } = this;
    const leading = this.#leadingImports().map(({ node }) => node);
    const order = new ImportOrder(leading, (each) => each === '@iso' || this.isOwnModule(each));
    const lines = [...this.#added.keys()]
      .toSorted((a, b) => order.compare(specifierOf(a), specifierOf(b)))
      .map((key) => ({ text: this.#print(key), place: this.#placeOf(key, order, leading) }));
    const textsAt = (node: t.Node, side: ImportPlace['side']): string[] =>
      lines.flatMap(({ text, place }, position) => {
        if (place?.neighbour !== node || place.side !== side) return [];
        const beside = lines[position + (side === 'after' ? -1 : 1)]?.place;
        if (!place.standsApart || (beside?.standsApart && beside.neighbour === node)) return text;
        return side === 'after' ? ['', text] : [text, ''];
      });

    const removed: Path[] = [];
    for (const declaration of this.#declarations()) {
      const { node } = declaration;
      const [before, after] = [textsAt(node, 'before'), textsAt(node, 'after')];
      if (gone.some((each) => each.node === node)) {
        const text = [...before, ...after].join('\n').trim();
        if (text) editor.replace(node, text);
        else removed.push(declaration);
        continue;
      }
      if (before.length > 0) editor.insert(node.start!, `${before.join('\n')}\n`, { first: true });
      if (after.length > 0) this.#insertAfter(node, `\n${after.join('\n')}`);
    }
    editor.removeStatements(removed);
    const first = lines.filter(({ place }) => !place).map(({ text }) => text);
    if (first.length > 0) this.#insert(first.join('\n'), leading.at(-1));
  }

  #placeOf(
    key: string,
    order: ImportOrder,
    leading: readonly t.ImportDeclaration[],
  ): ImportPlace | null {
    const place = order.placeOf(specifierOf(key));
    if (!place || key.startsWith('type') || order.groupOf(specifierOf(key)) === 'package')
      return place;
    // The build plugins load components where `iso` is imported, which must not bring their effects forward.
    const last = leading.findLast(({ source }) => this.hasSideEffects(source.value));
    const isAhead =
      last &&
      (last === place.neighbour ? place.side === 'before' : last.start! > place.neighbour.start!);
    return isAhead ? { neighbour: last, side: 'after', standsApart: false } : place;
  }

  #print(key: string): string {
    const { editor } = this;
    const names = this.#added.get(key)!;
    const named = listOf(new Map([...names].filter(([name]) => !WHOLE.includes(name))));
    const parts = [
      ...(names.has('default') ? [names.get('default')] : []),
      ...(names.has('*') ? [`* as ${names.get('*')}`] : []),
      ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
    ];
    const keyword = key.startsWith('type') ? 'import type' : 'import';
    return `${keyword} ${parts.join(', ')} from ${editor.string(specifierOf(key))}${editor.semicolon}`;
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
    if (body.length === 0) return editor.insert(0, `${lines}\n\n`, { first: true });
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

function specifierOf(key: string): string {
  return key.slice(key.indexOf(' ') + 1);
}

/** The name that a specifier takes from its module. */
export function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return moduleName(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function listOf(names: ReadonlyMap<string, string>): string[] {
  return [...names]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([name, local]) => (name === local ? name : `${name} as ${local}`));
}
