import type { ReadRewrite, SelectionRewrite } from '../plan/rewrites/types.js';
import { child } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { camelCase, freeName, isIdentifierName, singular } from '../syntax/words.js';
import { typeIn } from './borrowed-types.js';
import type { Rewriting } from './context.js';
import { pathOf } from './spans.js';

/** Give the code for a read's record, and for the value of its first step. */
interface Source {
  record(): string;
  value(): string;
}

/** Turns the data of one record back into what the component's code was written for. */
export class Converter {
  constructor(
    readonly rewriting: Rewriting,
    readonly file: SourceFile,
  ) {}

  /** For the inline form: changes each read of a key where it stands. */
  editReads(selection: SelectionRewrite): void {
    const editor = this.rewriting.workspace.editor(this.file);
    for (const read of selection.reads) {
      if (read.selection) this.editReads(read.selection);
      for (const { at, converts } of read.places) {
        const path = pathOf(this.rewriting.index, at);
        // A conversion of the value itself is given the key as a string.
        const isRespelled = converts && read.steps.length === 1 && convertsValue(read);
        if (read.dataKey !== read.keys[0] && !isRespelled) this.#rename(path, read.dataKey);
        if (!converts) continue;
        const isDereferenced =
          path.key === 'object' && !path.parentPath!.isOptionalMemberExpression();
        editor.replace(path.node, (quote) => {
          const source = {
            record: () => quote(child(path, 'object')!.node),
            value: () => quote(path.node),
          };
          const converted = this.#convert(read, source, null, isDereferenced);
          const standsAlone =
            /^(JSXExpressionContainer|VariableDeclarator|TemplateLiteral|ReturnStatement)$/.test(
              path.parent.type,
            ) ||
            path.listKey === 'arguments' ||
            path.key === 'value';
          return / as /.test(converted) && !standsAlone ? `(${converted})` : converted;
        });
      }
    }
  }

  /** For the other forms: an object like `name` with the converted values; null when none needs it. */
  reshaped(name: string, selection: SelectionRewrite, taken = [name]): string | null {
    const values = new Map<string, string | Map<string, unknown>>();
    for (const read of selection.reads) {
      const key = read.dataKey;
      const item = parameterName(read.shape === 'record' ? key : singular(key), taken);
      const inner = read.selection && this.reshaped(item, read.selection, [...taken, item]);
      if (!inner && !read.conversion && key === read.keys[0]) continue;
      const group = read.keys.slice(0, -1).reduce((parent, each) => {
        if (!parent.has(each)) parent.set(each, new Map());
        return parent.get(each) as typeof values;
      }, values);
      group.set(
        read.keys.at(-1)!,
        this.#convert(
          read,
          { record: () => name, value: () => `${name}.${key}` },
          inner && `(${item}) => (${inner})`,
          false,
        ),
      );
    }
    const print = (map: typeof values): string[] =>
      [...map].map(
        ([key, value]) =>
          `${isIdentifierName(key) && key !== '__proto__' ? key : `[${JSON.stringify(key)}]`}: ${typeof value === 'string' ? value : `{ ${print(value as typeof values).join(', ')} }`}`,
      );
    if (values.size === 0) return null;
    const changed = new Map([...values].filter(([key, value]) => value !== `${name}.${key}`));
    const object = this.#merged(name, print(changed), selection, taken);
    const omits = selection.reads.some(({ value }) => value.omitted);
    return omits ? `${this.rewriting.values.use(this.file, 'withoutAbsent')}(${object})` : object;
  }

  /** A record with some keys changed, and with those of its `as…` selections beside its own. */
  #merged(
    name: string,
    changed: readonly string[],
    { variants }: SelectionRewrite,
    taken: readonly string[],
  ): string {
    const { values, workspace } = this.rewriting;
    const objectWith = (more: readonly string[]): string =>
      more.length === 0 ? name : `{ ...${name}, ${more.join(', ')} }`;
    const parts = variants.map(({ type, selection }) => {
      const item = parameterName(type, taken);
      const inner = selection && this.reshaped(item, selection, [...taken, item]);
      if (!inner) return selection && `${name}.as${type}`;
      return `${values.use(this.file, 'reshape')}(${name}.as${type}, (${item}) => (${inner}))`;
    });
    if (!this.file.typescript || variants.length === 0)
      return objectWith([...changed, ...parts.flatMap((each) => (each ? `...${each}` : []))]);
    const editor = workspace.editor(this.file);
    const table = variants.map(
      ({ spelling }, at) =>
        `${isIdentifierName(spelling) ? spelling : editor.string(spelling)}: ${parts[at] ?? '{}'}`,
    );
    const key = editor.string(variants[0]!.key);
    return `${values.use(this.file, 'mergeVariants')}(${objectWith(changed)}, ${key}, { ${table.join(', ')} })`;
  }

  #rename(path: Path, key: string): void {
    const editor = this.rewriting.workspace.editor(fileOf(path));
    if (path.isObjectProperty()) {
      const { node } = path;
      if (node.shorthand) return editor.replace(node, (quote) => `${key}: ${quote(node.value)}`);
      const value = child(path, 'value')!;
      if (value.isIdentifier({ name: key })) return editor.replace(node, key);
      return editor.replace(node.key, node.computed ? editor.string(key) : key);
    }
    const { computed, property } = path.node as {
      computed?: boolean;
      property: { start: number; end: number };
    };
    editor.replace(property, computed ? editor.string(key) : key);
  }

  #convert(
    read: ReadRewrite,
    source: Source,
    reshape: string | null,
    isDereferenced: boolean,
  ): string {
    const { file } = this;
    const { values, workspace } = this.rewriting;
    const { steps, connection, value, shape, conversion } = read;
    let text = convertsValue(read) ? this.#restValue(read, source) : follow(source.value(), steps);
    const grouped = (): string =>
      / (&&|as) /.test(text) && !/^\w+\([^]*\)$/.test(text) ? `(${text})` : text;

    // Where the code would have thrown on a missing array, it may as well throw on the connection.
    if (connection)
      text =
        connection === 'nodes' && isDereferenced && !file.typescript
          ? `${text}.nodes`
          : `${values.use(file, 'nodesOf')}(${text})`;
    if (reshape || conversion?.assumesItems)
      text = `${values.use(file, shape === 'record' ? 'reshape' : 'reshapeEach')}(${text}, ${reshape ?? '(item) => item'})`;
    if (value.nullIsAbsent && shape !== 'scalar')
      text = `${values.use(file, 'restLink')}(${source.record()}, ${text})`;
    const fix = conversion?.typeFix;
    switch (fix?.kind) {
      case undefined:
        return text;
      case 'non-null':
        return `${values.use(file, 'asRequired')}(${text})`;
      case 'optional':
        return `${values.use(file, 'asOptional')}(${text})`;
      case 'assert':
        return fix.through
          ? `${values.use(file, 'asDeclared')}<${typeIn(workspace, file, fix.type)}>(${text})`
          : `${grouped()} as ${typeIn(workspace, file, fix.type)}`;
    }
  }

  #restValue(read: ReadRewrite, source: Source): string {
    const { values, workspace } = this.rewriting;
    const { steps, dataKey } = read;
    const [record, key] =
      steps.length === 1
        ? [source.record(), dataKey]
        : [follow(source.value(), steps.slice(0, -1)), steps.at(-1)!.name];
    const name = workspace.editor(this.file).string(key);
    return `${values.use(this.file, 'restValue')}(${record}, ${name}, ${this.#converterOf(read)})`;
  }

  /** The function that turns GraphQL's value of a scalar into REST's. */
  #converterOf({ value, conversion }: ReadRewrite): string {
    const { file } = this;
    const { values } = this.rewriting;
    const orUndefined = value.nullIsAbsent ? values.use(file, 'orUndefined') : null;
    if (!value.spellings && !value.numeric) return orUndefined!;
    const convert = value.spellings
      ? values.speller(file, conversion!.typeName, value.spellings)
      : values.use(file, 'numericId');
    if (!conversion!.isList && !orUndefined) return convert;
    const converted = conversion!.isList ? `value && value.map(${convert})` : `${convert}(value)`;
    return `(value) => ${orUndefined ? `${orUndefined}(${converted})` : converted}`;
  }
}

/** Whether a scalar is converted when it comes from GraphQL. From REST it never is. */
function convertsValue({ shape, value }: ReadRewrite): boolean {
  return shape === 'scalar' && !!(value.spellings ?? value.numeric ?? value.nullIsAbsent);
}

/** The value at the end of some steps, given that of the first. A link that is null ends it early. */
function follow(first: string, steps: ReadRewrite['steps']): string {
  const guards: string[] = [];
  let text = first;
  steps.slice(1).forEach(({ name }, position) => {
    if (steps[position]!.nullable) guards.push(text);
    text = `${text}.${name}`;
  });
  return [...guards, text].join(' && ');
}

const RESERVED =
  /^(default|package|private|public|class|case|new|function|import|export|static|switch|interface)$/;

function parameterName(word: string, taken: readonly string[]): string {
  const stem = camelCase(word);
  return freeName(RESERVED.test(stem) ? `${stem}Data` : stem, (each) => taken.includes(each));
}
