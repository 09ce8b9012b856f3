import type { Node, Program } from '@babel/types';
import { nameOf } from './exports.js';

const isoModule = /^@iso$|(?:^|\/)__isograph(?:\/iso(?:\.[jt]s)?)?$/;

/** The local names of `iso`, each with whether it surely comes from the generated module. */
export function isoNames(program: Program): Map<string, boolean> {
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

function childAt(node: Node, offset: number): Node | undefined {
  for (const key in node) {
    const value = node[key as keyof Node] as Node | (Node | null)[] | null;
    if (typeof value !== 'object' || value === null || key === 'loc') continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (child && child.start! <= offset && offset < child.end!) return child;
    }
  }
  return undefined;
}

/** Each identifier `name` that `next` follows, with the nodes around it, innermost first. */
function mentions(program: Program, text: string, name: string, next: RegExp): Node[][] {
  const found: Node[][] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    next.lastIndex = at + name.length;
    if (!next.test(text)) continue;
    const path: Node[] = [];
    for (let node: Node | undefined = program; node; node = childAt(node, at)) path.push(node);
    const node = path.reverse()[0]!;
    if (node.type === 'Identifier' && node.name === name && node.start === at) found.push(path);
  }
  return found;
}

export interface Call {
  readonly name: string;
  /** A call, or a tagged template. */
  readonly call: Node;
  readonly args: readonly Node[];
  readonly parent: Node | undefined;
}

const callStart = /\s*[(`/<)]/y;
const wordEnd = /(?![\w$])/y;

/** Goes straight to the places that spell the name, and so visits few of the tree's nodes. */
export function callsOf(program: Program, text: string, name: string): Call[] {
  const calls: Call[] = [];
  for (const [node, call, parent] of mentions(program, text, name, callStart)) {
    if (call?.type === 'CallExpression' && call.callee === node) {
      calls.push({ name, call, args: call.arguments, parent });
    } else if (call?.type === 'TaggedTemplateExpression') {
      calls.push({ name, call, args: [call.quasi], parent });
    }
  }
  return calls;
}

/** Whether some inner scope declares the name again. */
export function isRedeclared(program: Program, text: string, name: string): boolean {
  return mentions(program, text, name, wordEnd).some(([node, parent, ...above]) => {
    const isTopLevel = above.length <= 4 && above.at(-2)?.type === 'VariableDeclaration';
    if (!parent || isTopLevel) return false;
    if (parent.type === 'VariableDeclarator') return parent.id === node;
    if (parent.type === 'ObjectProperty') return above[0]?.type === 'ObjectPattern';
    return /Function|Method|Pattern|Rest|Catch/.test(parent.type);
  });
}
