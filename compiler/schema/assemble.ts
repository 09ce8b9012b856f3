import type { OperationKind } from '../../runtime/core/artifacts.js';
import { diagnose } from '../diagnostics/catalogue.js';
import {
  locate,
  type Diagnostic,
  type Location,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import type { NameNode, Span } from '../literals/ast.js';
import { printType, printValue } from '../literals/print.js';
import { operationKinds } from './definitions.js';
import { innermost, isComposite } from './queries.js';
import type {
  Definition,
  RootsDefinition,
  Schema,
  SchemaField,
  SchemaType,
  TypeDefinition,
  TypeKind,
} from './types.js';

export const builtInScalars = ['Boolean', 'Float', 'ID', 'Int', 'String'];

/** AppSync and federation supply these, so their users' schemas never declare them. */
const vendorScalar =
  /^(?:AWS(?:Date|Time|DateTime|Timestamp|Email|JSON|URL|Phone|IPAddress)|_Any|_?FieldSet)$/;

const kindNames: Record<TypeKind, string> = {
  type: 'an object type',
  interface: 'an interface',
  union: 'a union',
  enum: 'an enum',
  scalar: 'a scalar',
  input: 'an input object',
};

const at = (source: SourceText, { start, end }: Span): Location => locate(source, start, end);

function valueSignature({ type, defaultValue }: SchemaField): string {
  return `${printType(type)}=${defaultValue && printValue(defaultValue, true)}`;
}

/** One field with the arguments of both, unless they differ in a type or a default. */
function mergeFields(first: SchemaField, second: SchemaField): SchemaField | undefined {
  if (valueSignature(first) !== valueSignature(second)) return undefined;
  const args = [...first.args];
  for (const argument of second.args) {
    const known = args.find(({ name }) => name.value === argument.name.value);
    if (!known) args.push(argument);
    else if (valueSignature(known) !== valueSignature(argument)) return undefined;
  }
  return { ...first, args };
}

/** Folds definitions and extensions into types, and checks the names that they use. */
class Assembler {
  readonly types = new Map<string, SchemaType>();
  readonly roots = new Map<OperationKind, SchemaType>();
  readonly diagnostics: Diagnostic[] = [];

  constructor(definitions: readonly Definition[]) {
    const ofTypes = definitions.filter(
      (definition): definition is TypeDefinition =>
        definition.kind !== 'schema' && !definition.name.value.startsWith('__'),
    );
    for (const name of builtInScalars) this.create('scalar', name);
    for (const definition of ofTypes) if (!definition.isExtension) this.define(definition);
    for (const definition of ofTypes) if (definition.isExtension) this.extend(definition);
    for (const type of this.types.values()) this.fill(type);
    this.relate();
    this.findRoots(definitions.filter((definition) => definition.kind === 'schema'));
  }

  private create(kind: TypeKind, name: string): SchemaType {
    const type: SchemaType = {
      kind,
      name,
      definitions: [],
      fields: new Map(),
      supertypes: new Set(),
      possibleTypes: [],
      enumValues: [],
      keyField: undefined,
      root: undefined,
    };
    this.types.set(name, type);
    return type;
  }

  private repeat(what: string, same: boolean, first: Named | undefined, second: Named): void {
    const code = same ? 'repeated-definition' : 'duplicate-definition';
    const related = first && [
      { message: 'The first is here.', location: at(first.source, first.name) },
    ];
    const diagnostic = diagnose(code, at(second.source, second.name), what);
    this.diagnostics.push(related && !same ? { ...diagnostic, related } : diagnostic);
  }

  private define(definition: TypeDefinition): void {
    const { kind, name } = definition;
    const existing = this.types.get(name.value);
    const [first] = existing?.definitions ?? [];
    const isBuiltIn = existing && !first;
    if (existing && existing.kind !== kind) {
      this.repeat(`The type \`${name.value}\``, false, first, definition);
    } else if (!isBuiltIn) (existing ?? this.create(kind, name.value)).definitions.push(definition);
  }

  private extend(definition: TypeDefinition): void {
    const { source, kind, name, directives } = definition;
    // A federated service extends types that another service defines.
    const isForeign =
      operationKinds.has(name.value.toLowerCase()) ||
      directives.some((directive) => directive.name.value === 'key');
    if (isForeign && !this.types.has(name.value)) this.create(kind, name.value);
    this.lookUp(source, name, kind)?.definitions.push(definition);
  }

  private lookUp(source: SourceText, name: NameNode, kind?: TypeKind): SchemaType | undefined {
    let type = this.types.get(name.value);
    if (!type && vendorScalar.test(name.value)) type = this.create('scalar', name.value);
    if (type && (!kind || type.kind === kind)) return type;
    this.diagnostics.push(
      type
        ? diagnose('wrong-kind-of-type', at(source, name), name.value, kindNames[kind!])
        : diagnose('undefined-schema-type', at(source, name), name.value, this.types.keys()),
    );
    return undefined;
  }

  private checkType({ source, type }: SchemaField, isInput: boolean): void {
    const { name, start } = innermost(type);
    const end = start + name.length;
    const found = this.types.get(name) ?? this.lookUp(source, { value: name, start, end });
    if (!found || (isInput ? !isComposite(found) : found.kind !== 'input')) return;
    const expected = isInput ? 'an input type' : 'an output type';
    this.diagnostics.push(
      diagnose('wrong-kind-of-type', at(source, { start, end }), name, expected),
    );
  }

  private fill(type: SchemaType): void {
    for (const { source, fields, interfaces, members } of type.definitions) {
      for (const field of fields) {
        const first = type.fields.get(field.name.value);
        const merged = first ? mergeFields(first, field) : field;
        // Files that each stand alone must repeat what they share, but within one it is a slip.
        if (first && (!merged || first.source === source)) {
          this.repeat(`The field \`${type.name}.${field.name.value}\``, !!merged, first, field);
        }
        if (!merged) continue;
        type.fields.set(field.name.value, merged);
        this.checkType(field, type.kind === 'input');
        for (const argument of field.args) this.checkType(argument, true);
      }
      for (const name of interfaces) {
        const supertype = this.lookUp(source, name, 'interface');
        if (supertype) type.supertypes.add(supertype);
      }
      for (const name of members) {
        if (type.kind === 'union') this.lookUp(source, name, 'type')?.supertypes.add(type);
        else if (!type.enumValues.includes(name.value)) type.enumValues.push(name.value);
      }
    }
    type.enumValues.sort();
  }

  private relate(): void {
    for (const name of [...this.types.keys()].sort()) {
      const type = this.types.get(name)!;
      // A Set visits what is added while it is being walked.
      for (const supertype of type.supertypes) {
        for (const further of supertype.supertypes) type.supertypes.add(further);
      }
      if (type.kind !== 'type') continue;
      type.possibleTypes.push(type);
      for (const supertype of type.supertypes) supertype.possibleTypes.push(type);
    }
  }

  private findRoots(blocks: readonly RootsDefinition[]): void {
    const isDeclared = blocks.some((block) => !block.isExtension);
    for (const kind of isDeclared ? [] : operationKinds.values()) {
      const type = this.types.get(kind);
      if (type?.kind === 'type') this.roots.set(kind, type);
    }
    const named = new Map<OperationKind, Named>();
    for (const { source, roots } of blocks) {
      for (const [kind, name] of roots) {
        const first = named.get(kind);
        if (first && first.name.value !== name.value) {
          this.repeat(`The ${kind.toLowerCase()} root`, false, first, { source, name });
          continue;
        }
        named.set(kind, { source, name });
        const type = this.lookUp(source, name, 'type');
        if (type) this.roots.set(kind, type);
      }
    }
    for (const [kind, type] of this.roots) if (type.root !== 'Query') type.root = kind;
  }
}

interface Named {
  readonly source: SourceText;
  readonly name: NameNode;
}

export function assembleTypes(
  definitions: readonly Definition[],
): Pick<Schema, 'types' | 'roots' | 'diagnostics'> {
  return new Assembler(definitions);
}
