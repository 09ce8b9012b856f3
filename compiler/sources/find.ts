import type { File, Node, Program } from '@babel/types';
import { diagnose } from '../diagnostics/catalogue.js';
import {
  diagnosticsOf,
  locate,
  type Diagnostic,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import type { Literal, Span } from '../literals/ast.js';
import { parseLiteral } from '../literals/parse.js';
import { exportNameOf, nameOf } from './exports.js';
import { parseSource } from './parse.js';

export interface FoundLiteral {
  readonly source: SourceText;
  readonly literal: Literal;
  /** The text between the backticks. */
  readonly template: Span;
  /** The string that `iso` receives: escapes applied, line ends normalized. */
  readonly cooked: string;
  /** iso(`…`), or the tagged form. */
  readonly call: Span;
  /** For a field or a pointer: the whole iso(`…`)(resolver), and the resolver inside it. */
  readonly definition?: Span;
  readonly resolver?: Span;
  /** For a field or a pointer. Undefined if the module does not export it. */
  readonly exportName?: string;
}

export interface FoundLiterals {
  /** In source order. A resolver may hold further literals. */
  readonly literals: readonly FoundLiteral[];
  readonly diagnostics: readonly Diagnostic[];
  /** `Type.field` of each declaration that has an error, as far as it can be made out. */
  readonly broken: readonly string[];
}

const nothing: FoundLiterals = { literals: [], diagnostics: [], broken: [] };
const literalStart =
  /^[\s,]*(?:#.*\s+)*(?:(?:field|pointer|entrypoint|reference)\s|\w+\.\w+\s*[@({])/;
const isoModule = /^@iso$|(?:^|\/)__isograph(?:\/iso(?:\.[jt]s)?)?$/;

/** False for most files, at no cost. True is no promise. */
export function mayHoldLiterals(text: string): boolean {
  return /\biso\s*(?:[(`:]|as\s|\/[*/])/.test(text);
}

/** For text that does not parse, so that its fields are not also reported as unknown elsewhere. */
function guessDeclarations(text: string): string[] {
  const guesses = text.matchAll(/(?:`\s*(?:\w+\s+)?|\b(?:field|pointer)\s+)(\w+)\s*\.\s*(\w+)/g);
  return Array.from(guesses, ([, type, name]) => `${type}.${name}`);
}

/** The local names of `iso`, each with whether it surely comes from the generated module. */
function isoNames(program: Program): Map<string, boolean> {
  const names = new Map([['iso', false]]);
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        if (specifier.type !== 'ImportSpecifier' || nameOf(specifier.imported) !== 'iso') continue;
        names.set(specifier.local.name, isoModule.test(statement.source.value));
      }
    } else if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations) {
        if (id.type !== 'ObjectPattern' || init?.type !== 'CallExpression') continue;
        if (nameOf(init.callee) !== 'require' || !init.arguments[0]) continue;
        for (const property of id.properties) {
          if (property.type !== 'ObjectProperty' || nameOf(property.key) !== 'iso') continue;
          const from = nameOf(init.arguments[0]) ?? '';
          names.set(nameOf(property.value) ?? 'iso', isoModule.test(from));
        }
      }
    }
  }
  return names;
}

/** The nodes from `root` down to the innermost one at an offset. */
function pathTo(root: Node, offset: number): Node[] {
  const holds = (value: unknown): value is Node =>
    typeof (value as Node | null)?.type === 'string' &&
    (value as Node).start! <= offset &&
    offset < (value as Node).end!;
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    const values: unknown[] = Object.values(node);
    node = undefined;
    for (const value of values) {
      if (typeof value !== 'object') continue;
      node = Array.isArray(value) ? value.find(holds) : holds(value) ? value : undefined;
      if (node) break;
    }
  }
  return path;
}

const spanOf = (node: Node): Span => ({ start: node.start!, end: node.end! });

interface Use {
  readonly name: string;
  readonly call: Node;
  readonly args: readonly Node[];
  readonly parent: Node | undefined;
}

/** Calls of the given names, and the names that some inner scope declares again. */
function findUses(program: Program, text: string, names: string[]): [Use[], Set<string>] {
  const uses: Use[] = [];
  const redeclared = new Set<string>();
  const pattern =
    names.length === 1 ? /\biso\b/g : RegExp(names.join('|').replaceAll('$', '\\$'), 'g');
  const seen = new Set<Node>();
  for (const { index } of text.matchAll(pattern)) {
    const [node, call, parent] = pathTo(program, index).reverse();
    if (node?.type !== 'Identifier' || !names.includes(node.name) || !call) continue;
    if (seen.has(node)) continue;
    seen.add(node);
    const { name } = node;
    if (call.type === 'CallExpression' && call.callee === node) {
      uses.push({ name, call, args: call.arguments, parent });
    } else if (call.type === 'TaggedTemplateExpression') {
      uses.push({ name, call, args: [call.quasi], parent });
    } else if (/Function|Method|Pattern|Declarator/.test(call.type + parent?.type)) {
      redeclared.add(name);
    }
  }
  return [uses, redeclared];
}

/**
 * Finds and parses the literals of a source file. Pass `ast` if the text is already parsed.
 * A call of some other function named `iso`, a date formatter say, is left alone.
 */
export function findLiterals(text: string, path: string, ast?: File): FoundLiterals {
  if (!mayHoldLiterals(text)) return nothing;
  let program: Program;
  try {
    ({ program } = ast ?? parseSource(text, path, { attachComment: false }));
  } catch (error) {
    const usesIso = /`\s*(?:field|pointer|entrypoint|reference)\s|['"]@iso['"]|__isograph/;
    if (!usesIso.test(text)) return nothing;
    return { literals: [], diagnostics: diagnosticsOf(error), broken: guessDeclarations(text) };
  }

  const source = { path, text };
  const literals: FoundLiteral[] = [];
  const diagnostics: Diagnostic[] = [];
  const broken: string[] = [];
  const names = isoNames(program);
  const [uses, redeclared] = findUses(program, text, [...names.keys()]);

  for (const use of uses) {
    const [argument] = use.args;
    const isText = argument?.type === 'TemplateLiteral' || argument?.type === 'StringLiteral';
    const written = isText ? text.slice(argument.start! + 1, argument.end! - 1) : '';
    const surelyIso = names.get(use.name) && !redeclared.has(use.name);
    if (!surelyIso && !literalStart.test(written)) continue;
    const found = readUse(source, program, use);
    if (Array.isArray(found)) {
      diagnostics.push(...found);
      broken.push(...guessDeclarations(`\`${written}`));
    } else {
      literals.push(found);
    }
  }
  return { literals, diagnostics, broken };
}

function readUse(source: SourceText, program: Program, use: Use): FoundLiteral | Diagnostic[] {
  const { call, args, parent } = use;
  const [argument] = args;
  if (argument?.type !== 'TemplateLiteral' || argument.expressions.length > 0 || args.length > 1) {
    return [diagnose('dynamic-literal', locate(source, call.start!, call.end!))];
  }
  const template = { start: argument.start! + 1, end: argument.end! - 1 };
  let literal: Literal;
  try {
    literal = parseLiteral(source, template);
  } catch (error) {
    return [...diagnosticsOf(error)];
  }
  const { cooked, raw } = argument.quasis[0]!.value;
  const found = { source, literal, template, cooked: cooked ?? raw, call: spanOf(call) };
  if (literal.kind === 'entrypoint' || literal.kind === 'reference') return found;

  const isCalled = parent?.type === 'CallExpression' && parent.callee === call;
  const [resolver, ...others] = isCalled ? parent.arguments : [];
  if (!isCalled || !resolver || resolver.type === 'SpreadElement' || others.length > 0) {
    const { parentType, name } = literal;
    const place = locate(source, parentType.start, name.end);
    return [diagnose('missing-resolver', place, `${parentType.value}.${name.value}`)];
  }
  return {
    ...found,
    definition: spanOf(parent),
    resolver: spanOf(resolver),
    exportName: exportNameOf(program, parent),
  };
}
