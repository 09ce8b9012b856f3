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
import { callsOf, isoNames, isRedeclared, type Call } from './calls.js';
import { exportNameOf } from './exports.js';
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

/** False for most files, at no cost. True is no promise. */
export function mayHoldLiterals(text: string): boolean {
  return /\biso\s*(?:[(`:]|as\s|\/[*/])/.test(text);
}

/** For text that does not parse, so that its fields are not also reported as unknown elsewhere. */
function guessDeclarations(text: string): string[] {
  const guesses = text.matchAll(/(?:`\s*(?:\w+\s+)?|\b(?:field|pointer)\s+)(\w+)\s*\.\s*(\w+)/g);
  return Array.from(guesses, ([, type, name]) => `${type}.${name}`);
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

const spanOf = (node: Node): Span => ({ start: node.start!, end: node.end! });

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
  const uses = [...names.keys()].flatMap((name) => callsOf(program, text, name));

  for (const use of uses.sort((a, b) => a.call.start! - b.call.start!)) {
    const [argument] = use.args;
    const isText = argument?.type === 'TemplateLiteral' || argument?.type === 'StringLiteral';
    const written = isText ? text.slice(argument.start! + 1, argument.end! - 1) : '';
    const isLiteral =
      literalStart.test(written) || (names.get(use.name) && !isRedeclared(program, text, use.name));
    if (!isLiteral) continue;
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

function readUse(source: SourceText, program: Program, use: Call): FoundLiteral | Diagnostic[] {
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
  const found: Writable<FoundLiteral> = {
    source,
    literal,
    template,
    cooked: cooked ?? raw,
    call: spanOf(call),
  };
  if (literal.kind === 'entrypoint' || literal.kind === 'reference') return found;

  const isCalled = parent?.type === 'CallExpression' && parent.callee === call;
  const [resolver, ...others] = isCalled ? parent.arguments : [];
  if (!isCalled || !resolver || resolver.type === 'SpreadElement' || others.length > 0) {
    const { parentType, name } = literal;
    const place = locate(source, parentType.start, name.end);
    return [diagnose('missing-resolver', place, `${parentType.value}.${name.value}`)];
  }
  found.definition = spanOf(parent);
  found.resolver = spanOf(resolver);
  found.exportName = exportNameOf(program, parent);
  return found;
}
