import { getNamedType, isNonNullType } from 'graphql';
import { isList } from '../binding/schema.js';
import type { Read, Unit, UnitRecord } from '../binding/types.js';
import { propsTypesOf } from '../components/props-types.js';
import { isGuarded } from '../forms/certainty.js';
import {
  changesValue,
  hasNullableItems,
  isRenameable,
  needsConversion,
  typeFixOf,
} from '../forms/conversions.js';
import { child } from '../syntax/nodes.js';
import { fileOf, textOf, type Path } from '../syntax/source.js';
import { camelCase, freeName, isIdentifierName, singular } from '../syntax/words.js';
import type { Rewriting } from './context.js';
import { dataKeyOf } from './literal.js';

/** Turns the data of one record back into what the component's code was written for. */
export class Converter {
  constructor(
    readonly rewriting: Rewriting,
    readonly unit: Unit,
    readonly record: UnitRecord,
  ) {}

  /** For the inline form: changes each read of a key where it stands. */
  editReads(selection = this.record.selection!, type = this.#recordType()): void {
    const { component } = this.unit;
    const editor = this.rewriting.workspace.editor(component.file);
    for (const read of selection.reads) {
      const declared = this.#declaredType(read, type);
      if (read.selection) this.editReads(read.selection, itemType(read, declared));
      if (!isRenameable(read, selection, component)) continue;
      const key = dataKeyOf(this.unit, selection, read);
      for (const path of new Set(read.accesses.map((access) => access.path))) {
        if (key !== read.keys[0]) this.#rename(path, key);
        if (!this.#needsConversion(read)) continue;
        if (this.#isNarrowedAt(read, path)) continue;
        const isDereferenced =
          path.key === 'object' && !path.parentPath!.isOptionalMemberExpression();
        editor.replace(path.node, (quote) => {
          const converted = this.#convert(read, quote(path.node), declared, null, isDereferenced);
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
  reshaped(
    name: string,
    selection = this.record.selection!,
    type = this.#recordType(),
    taken = [name],
  ): string | null {
    const values = new Map<string, string | Map<string, unknown>>();
    for (const read of selection.reads) {
      const key = dataKeyOf(this.unit, selection, read);
      const declared = this.#declaredType(read, type);
      const stem = camelCase(read.shape === 'record' ? key : singular(key));
      const item = freeName(
        /^(default|package|private|public|class|case|new|function|import|export|static|switch|interface)$/.test(
          stem,
        )
          ? `${stem}Data`
          : stem,
        (each) => taken.includes(each),
      );
      const inner =
        read.selection &&
        this.reshaped(item, read.selection, itemType(read, declared), [...taken, item]);
      if (!inner && !this.#needsConversion(read) && key === read.keys[0]) continue;
      const group = read.keys.slice(0, -1).reduce((parent, each) => {
        if (!parent.has(each)) parent.set(each, new Map());
        return parent.get(each) as typeof values;
      }, values);
      group.set(
        read.keys.at(-1)!,
        this.#convert(read, `${name}.${key}`, declared, inner && `(${item}) => (${inner})`, false),
      );
    }
    const print = (map: typeof values): string[] =>
      [...map].map(
        ([key, value]) =>
          `${isIdentifierName(key) && key !== '__proto__' ? key : `[${JSON.stringify(key)}]`}: ${typeof value === 'string' ? value : `{ ${print(value as typeof values).join(', ')} }`}`,
      );
    if (values.size === 0) return null;
    const changed = new Map([...values].filter(([key, value]) => value !== `${name}.${key}`));
    const object = changed.size === 0 ? name : `{ ...${name}, ${print(changed).join(', ')} }`;
    const omits = selection.reads.some(({ value }) => value.omitted);
    return omits
      ? `${this.rewriting.values.use(this.unit.component.file, 'withoutAbsent')}(${object})`
      : object;
  }

  /** Whether all that a read needs is a `!`, and a test makes that needless here. */
  #isNarrowedAt(read: Read, path: Path): boolean {
    const { config } = this.rewriting;
    const { component } = this.unit;
    const isTest = read.usage.uses.some(
      (use) => use.kind === 'test' && use.path.node === path.node,
    );
    return (
      typeFixOf(read, component, config) === 'non-null' &&
      !changesValue(read) &&
      read.shape !== 'list' &&
      (isTest || isGuarded(path, path))
    );
  }

  #needsConversion(read: Read): boolean {
    return needsConversion(read, this.unit.component, this.rewriting.config);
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
    read: Read,
    source: string,
    declared: () => string,
    reshape: string | null,
    isDereferenced: boolean,
  ): string {
    const { values, config } = this.rewriting;
    const { component } = this.unit;
    const { file } = component;
    const { steps, connection, value, shape } = read;
    const { type } = steps.at(-1)!.field;
    const fix = typeFixOf(read, component, config);
    const guards: string[] = [];
    let text = source;
    steps.slice(1).forEach(({ field }, position) => {
      if (!isNonNullType(steps[position]!.field.type)) guards.push(text);
      text = `${text}.${field.name}`;
    });
    text = [...guards, text].join(' && ');
    const grouped = (): string =>
      / (&&|as) /.test(text) && !/^\w+\([^]*\)$/.test(text) ? `(${text})` : text;

    // Where the code would have thrown on a missing array, it may as well throw on the connection.
    if (connection)
      text =
        connection.via === 'nodes' && isDereferenced && !file.typescript
          ? `${text}.nodes`
          : `${values.use(file, 'nodesOf')}(${text})`;
    const asksForItems = file.typescript && shape === 'list' && hasNullableItems(type);
    if (reshape || asksForItems)
      text = `${values.use(file, shape === 'record' ? 'reshape' : 'reshapeEach')}(${text}, ${reshape ?? '(item) => item'})`;
    const convert = value.spellings
      ? values.speller(file, getNamedType(type).name, value.spellings)
      : value.numeric
        ? values.use(file, 'numericId')
        : null;
    if (convert)
      text = isList(type) ? `${text} && ${grouped()}.map(${convert})` : `${convert}(${text})`;
    if (value.nullIsAbsent) text = `${values.use(file, 'orUndefined')}(${text})`;
    switch (fix) {
      case null:
        return text;
      case 'non-null':
        return `${grouped()}!`;
      case 'optional':
        return `${values.use(file, 'asOptional')}(${text})`;
      case 'assert':
        return `${grouped()} as ${declared()}`;
      case 'assert-unrelated':
        return `${grouped()} as ${read.declared?.kind === 'literals' ? 'string' : 'unknown'} as ${declared()}`;
    }
  }

  /** The declared type of the record, as this file can name it. */
  #recordType(): () => string {
    return () => {
      const { candidate } = this.record;
      const { types } = this.rewriting.analysis;
      const item =
        candidate.declared?.kind === 'array' ? candidate.declared.item : candidate.typeNode;
      if (item && fileOf(item) === this.unit.component.file) {
        const declared = types.resolve(item);
        return declared.null || declared.undefined ? `NonNullable<${textOf(item)}>` : textOf(item);
      }
      const member = `NonNullable<${textOf(propsTypesOf(this.unit.component)[0]!)}['${candidate.prop}']>`;
      return candidate.list ? `${member}[number]` : member;
    };
  }

  #declaredType({ typeNode, keys, declared }: Read, parent: () => string): () => string {
    const { file } = this.unit.component;
    const editor = this.rewriting.workspace.editor(file);
    return () => {
      const isLocal = typeNode && fileOf(typeNode) === file && !declared?.undefined;
      return editor.imports.keep(
        isLocal
          ? textOf(typeNode)
          : `${parent()}${keys.map((key) => `[${editor.string(key)}]`).join('')}`,
      );
    };
  }
}

function itemType({ declared, shape }: Read, type: () => string): () => string {
  return () =>
    `${declared?.null || declared?.undefined ? `NonNullable<${type()}>` : type()}${shape === 'record' ? '' : '[number]'}`;
}
