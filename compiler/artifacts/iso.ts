import type { ClientField, Entrypoint, Reference } from '../fields/types.js';
import { literalArtifactPath } from '../literals/artifact-path.js';
import { namedType } from '../schema/queries.js';
import type { Output } from './context.js';
import { entrypointPath } from './entrypoint.js';
import { fieldType, remainingParameters } from './field-types.js';
import { Module } from './module.js';
import { typenames, wrapType } from './schema-values.js';
import { quote } from './source.js';

export interface Inventory {
  readonly fields: readonly ClientField[];
  readonly entrypoints: readonly Entrypoint[];
  readonly references: readonly Reference[];
}

/**
 * Reads `keyword Type.name` off the front of a literal, however it is spaced, and looks that up.
 * An overload for each field would make `tsc` try them all at every call. `Usual` is a short cut
 * for a field that is spaced as a formatter would, and costs a quarter of `Key`.
 */
const lookup = String.raw`
type Blank = ' ' | '\n' | '\t' | '\r' | ',';
type Skip<Text> = Text extends ${'`${Blank}${infer Rest}`'}
  ? Skip<Rest>
  : Text extends ${'`#${string}\\n${infer Rest}`'}
    ? Skip<Rest>
    : Text;
type Before<Text, End extends string> = Text extends ${'`${infer Head}${End}${string}`'} ? Head : Text;
type Cut<Text> = Before<Before<Before<Before<Before<Text, '\n'>, ' '>, '('>, '{'>, '@'>;
type Word<Text> = Before<Before<Before<Before<Before<Cut<Text>, '.'>, '\t'>, '#'>, '"'>, ','> & string;
type After<Text, Head extends string> = Text extends ${'`${Head}${infer Rest}`'} ? Skip<Rest> : '';
type Title<Text, Type extends string = Word<Text>> = ${"`${Type}.${Word<After<After<Text, Type>, '.'>>}`"};
type Key<Text, Keyword extends string = Word<Text>> = ${'`${Keyword} ${Title<After<Text, Keyword>>}`'};
type Find<Name extends string> = Literals[Name] extends object
  ? Literals[Name]
  : { 'This literal is not compiled yet. Run iso.': Name };
type Usual<Text> = Text extends ${'`${infer Lead}field ${infer Head} ${string}`'}
  ? Skip<Lead> extends ''
    ? ${"`field ${Before<Head, '('>}`"}
    : ''
  : '';
type Lookup<Text> = Literals[Usual<Text>] extends object
  ? Literals[Usual<Text>]
  : Find<Key<Skip<Text>>>;
type Iso<Text> = Text extends string
  ? Text extends keyof ReferencesByText
    ? ReferencesByText[Text]
    : Lookup<Text>
  : any; // TypeScript does not pass on the text of a tagged template.

// These take no return type, which would have to be inferred before any other field could be typed.
export type Field<Param> = <Resolver extends (param: Param) => void>(resolver: Resolver) => Resolver;
export type Component<Param> = <Resolver extends (param: Param, props: any) => void>(resolver: Resolver) => Resolver;
export type Pointer<Param, Links> = <Resolver extends (param: Param) => Links>(resolver: Resolver) => Resolver;
`;

const signature = 'function iso<Text extends string | TemplateStringsArray>(text: Text): Iso<Text>';

const untransformed = ` {
  throw new Error(
    'An iso literal was left in the running code. Add the isograph-migrate plugin to your build, ' +
      'or set "no_babel_transform": true in isograph.config.json.',
  );
}
`;

function declarationEntry(module: Module, field: ClientField): string {
  const param = fieldType(module, field, 'param');
  if (!field.target) {
    return `  'field ${field.title}': ${field.component ? 'Component' : 'Field'}<${param}>;\n`;
  }
  const type = namedType(module.output.schema, field.target)!;
  const link = `${module.runtimeType('Link')}<${typenames(type)}>`;
  const links = wrapType(field.target, link, 'null | undefined');
  return `  'pointer ${field.title}': Pointer<${param}, ${links}>;\n`;
}

function referenceType(module: Module, { field, literal }: Reference): string {
  const all = fieldType(module, field, 'parameters');
  const parameters = remainingParameters(all, field, literal.args);
  const value = fieldType(module, field, 'output_type');
  return `${module.runtimeType('FieldReference')}<${parameters}, ${value}>`;
}

function types(module: Module, { fields, entrypoints, references }: Inventory): string {
  let literals = '  [name: string]: unknown;\n';
  let byText = '';
  for (const field of fields) literals += declarationEntry(module, field);
  for (const { field } of entrypoints) {
    literals += `  'entrypoint ${field.title}': ${module.type(entrypointPath(field), 'Typed')};\n`;
  }
  for (const reference of references) {
    const { parentType, name, args } = reference.literal;
    const type = referenceType(module, reference);
    // What a reference hard-codes changes its type, so one with arguments goes by its exact text.
    if (args.length === 0)
      literals += `  'reference ${parentType.value}.${name.value}': ${type};\n`;
    else
      for (const text of [...reference.spellings].sort()) byText += `  ${quote(text)}: ${type};\n`;
  }
  return `interface Literals {\n${literals}}\n\ninterface ReferencesByText {\n${byText}}\n${lookup}`;
}

/**
 * `iso` for a build with no plugin. All of it is hoisted and no artifact is touched until the
 * runtime asks, so it can be called while the modules of a cycle are still loading.
 */
function runtimeLookup(module: Module, { entrypoints, references }: Inventory): [string, string] {
  const isLazy = module.output.config.options.module === 'commonjs';
  let cases = '';
  let functions = '';
  [...entrypoints, ...references].forEach(({ literal, spellings }, index) => {
    const path = literalArtifactPath(literal);
    const artifact = isLazy
      ? `require(${module.artifact(path)}).default`
      : module.import(path, 'artifact');
    for (const text of [...spellings].sort()) cases += `    case ${quote(text)}:\n`;
    cases += `      return ${literal.kind}_${index + 1};\n`;
    functions += `\nfunction ${literal.kind}_${index + 1}() {\n  return ${artifact}();\n}\n`;
  });
  const body = String.raw` {
  const literal = typeof text === 'string' ? text : text[0];
  switch (literal) {
${cases}  }
  if (/^[\s,]*(?:#.*\s+)*(?:entrypoint|reference)\b/.test(literal)) {
    throw new Error('This literal is not compiled yet. Run iso.\n' + literal);
  }
  return (resolver) => resolver;
}
`;
  return [module.valueImports(), body + functions];
}

export function writeIso(output: Output, inventory: Inventory): void {
  const module = new Module(output, 'iso');
  const declarations = types(module, inventory);
  const [imports, body] = output.config.options.noBabelTransform
    ? runtimeLookup(module, inventory)
    : ['', untransformed];
  if (module.isTypeScript) {
    module.writeCode(
      `${module.typeImports()}${imports}\n${declarations}\nexport ${signature}${body}`,
    );
  } else {
    module.writeCode(`${imports}\nexport function iso(text)${body}`);
    module.writeTypes(`\n${declarations}\nexport declare ${signature};\n\nexport {};\n`);
  }
}
