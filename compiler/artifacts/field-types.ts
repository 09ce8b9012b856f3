import type {
  ClientField,
  LinkedSelection,
  LoadableSelection,
  Selection,
} from '../fields/types.js';
import type { ArgumentNode } from '../literals/ast.js';
import { namedType } from '../schema/queries.js';
import type { SchemaType } from '../schema/types.js';
import type { Output } from './context.js';
import { Module } from './module.js';
import { hasUpdatable } from './reader.js';
import {
  docComment,
  docLines,
  InputTypes,
  leafType,
  nameUnion,
  noParameters,
  objectType,
  schemaDocLines,
  typenames,
  wrapType,
} from './schema-values.js';

const modules = {
  param: 'param_type',
  parameters: 'parameters_type',
  output_type: 'output_type',
  raw_response_type: 'raw_response_type',
} as const;

type Role = keyof typeof modules;

export function typeName({ parent, name }: ClientField, role: Role): string {
  return `${parent.name}__${name}__${role}`;
}

export function typeModule(output: Output, field: ClientField, role: Role): Module {
  return new Module(output, `${field.folder}/${modules[role]}`);
}

/** One of a field's generated types, as `module` must name it. */
export function fieldType(module: Module, field: ClientField, role: Role): string {
  if (role === 'parameters' && field.variables.length === 0) return noParameters;
  return module.type(`${field.folder}/${modules[role]}`, typeName(field, role));
}

/** What is left for a caller to pass, once a literal has given `args`. */
export function remainingParameters(
  all: string,
  { variables }: ClientField,
  args: readonly ArgumentNode[],
): string {
  if (args.length === variables.length) return noParameters;
  if (args.length === 0) return all;
  return `Omit<${all}, ${nameUnion(args.map(({ name }) => name.value))}>`;
}

export function linkType(module: Module, type: SchemaType): string {
  const link = module.runtimeType('Link');
  // One member for each type lets a check of `__typename` narrow the link.
  return type.possibleTypes.map(({ name }) => `${link}<'${name}'>`).join(' | ') || 'never';
}

/** Whether `@include` or `@skip` may leave its key out of `data`. */
function isOptional({ conditions }: Selection): boolean {
  return !!conditions?.some(({ value, is }) => value.kind !== 'Boolean' || value.value !== is);
}

/** Writes the type of `data`. */
class DataTypes {
  readonly inputs: InputTypes;

  constructor(private readonly module: Module) {
    this.inputs = new InputTypes(module.output);
  }

  /** With `writable`, as `startUpdate` hands it over. */
  object(selections: readonly Selection[], indent: string, writable = false): string {
    const inner = `${indent}  `;
    const members = selections.map((selection) => {
      const type = this.value(selection, inner, writable);
      const { key } = selection;
      const [mark, absent] = isOptional(selection) ? ['?', ' | undefined'] : ['', ''];
      const doc = docComment(this.description(selection), inner);
      if (!writable || !('updatable' in selection) || !selection.updatable) {
        return `${doc}readonly ${key}${mark}: ${type};`;
      }
      if (selection.kind === 'Scalar') return `${doc}${key}${mark}: ${type};`;
      return `${doc}get ${key}(): ${type}${absent};\n${inner}set ${key}(value: ${this.assignable(selection)});`;
    });
    return objectType(members, indent);
  }

  private description(selection: Selection): readonly string[] {
    if (selection.kind === 'Scalar' || selection.kind === 'Linked' || selection.kind === 'List') {
      return schemaDocLines(selection.field);
    }
    return docLines('field' in selection ? selection.field.description : undefined);
  }

  private assignable({ field, type }: LinkedSelection): string {
    const link = `${this.module.runtimeType('Link')}<${typenames(type)}>`;
    return wrapType(field.type, `{ readonly __link: ${link} } | { readonly link: ${link} }`);
  }

  private value(selection: Selection, indent: string, writable: boolean): string {
    const { module } = this;
    switch (selection.kind) {
      case 'Scalar': {
        const { type } = selection.field;
        return wrapType(type, leafType(module.output, namedType(module.output.schema, type)!));
      }
      case 'Linked':
        return wrapType(selection.field.type, this.object(selection.selections, indent, writable));
      case 'Typename':
        return typenames(selection.parent);
      case 'Link':
        return linkType(module, selection.parent);
      case 'Refinement':
        return `${this.object(selection.selections, indent, writable)} | null`;
      case 'ClientField':
        return fieldType(module, selection.field, 'output_type');
      case 'Loadable':
        return this.loadable(selection, indent);
      case 'Pointer': {
        const data = this.object(selection.selections, indent);
        const param = `{ readonly data: ${data}; readonly parameters: ${noParameters} }`;
        const loadable = `${module.runtimeType('LoadableField')}<${param}, ${data}>`;
        return wrapType(selection.field.target!, loadable);
      }
      case 'List': {
        const types = [selection.item, selection.edge].flatMap((type) =>
          type ? typenames(type) : [],
        );
        return `${module.runtimeType('ListReference')}<${types.join(', ')}>`;
      }
      case 'Imperative':
        return `${module.runtimeType('ImperativeField')}<object>`;
    }
  }

  private loadable({ field, args }: LoadableSelection, indent: string): string {
    const { module } = this;
    let param: string, value: string, parameters: string;
    if (field.resolver) {
      param = fieldType(module, field, 'param');
      value = fieldType(module, field, 'output_type');
      parameters = fieldType(module, field, 'parameters');
    } else {
      value = this.value(field.body.selections[0]!, indent, false);
      parameters = this.inputs.parameters(field.variables, indent);
      param = `{ readonly data: object; readonly parameters: ${parameters} }`;
    }
    const remaining = remainingParameters(parameters, field, args);
    return `${module.runtimeType('LoadableField')}<${param}, ${value}, ${remaining}>`;
  }
}

/** As the resolver gets them: a variable with a default is always there. */
function receivedParameters(module: Module, field: ClientField): string {
  const given = fieldType(module, field, 'parameters');
  const present = field.variables
    .filter(({ defaultValue }) => defaultValue)
    .map(({ name: { value } }) => `readonly ${value}: Exclude<${given}['${value}'], undefined>;`);
  return present.length > 0 ? `${given} & ${objectType(present, '  ')}` : given;
}

function writeParamType(output: Output, field: ClientField): void {
  const module = typeModule(output, field, 'param');
  const types = new DataTypes(module);
  const { selections } = field.body;
  const members = [
    `readonly data: ${types.object(selections, '  ')};`,
    `readonly parameters: ${receivedParameters(module, field)};`,
  ];
  if (hasUpdatable(selections)) {
    const data = types.object(selections, '  ', true);
    members.push(`readonly startUpdate: ${module.runtimeType('StartUpdate')}<${data}>;`);
  }
  const declaration = `export type ${typeName(field, 'param')} = ${objectType(members, '')};\n`;
  module.writeTypes(declaration + types.inputs.declarations());
}

function writeParametersType(output: Output, field: ClientField): void {
  const inputs = new InputTypes(output);
  const type = inputs.parameters(field.variables);
  typeModule(output, field, 'parameters').writeTypes(
    `export type ${typeName(field, 'parameters')} = ${type};\n${inputs.declarations()}`,
  );
}

function writeOutputType(output: Output, field: ClientField): void {
  const module = typeModule(output, field, 'output_type');
  const resolver = field.resolver!;
  const wrapper = field.component ? module.runtimeType('ClientComponent') : 'ReturnType';
  // Without `allowJs`, TypeScript has no types for a JavaScript resolver, and would say so here.
  const tolerance =
    module.isTypeScript && !/\.[mc]?tsx?$/.test(resolver.file) ? '// @ts-ignore\n' : '';
  module.writeTypes(
    `${tolerance}import type ${module.resolver(resolver)};\n\n` +
      `export type ${typeName(field, 'output_type')} = ${wrapper}<typeof resolver>;\n`,
  );
}

export function writeFieldTypes(output: Output, field: ClientField): void {
  writeParamType(output, field);
  writeOutputType(output, field);
  if (field.variables.length > 0) writeParametersType(output, field);
}
