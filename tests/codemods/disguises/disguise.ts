// Edits that change how a file reads, and not what it does.
import type { Binding } from '@babel/traverse';
import * as t from '@babel/types';
import { pathsIn } from '../../../dist/codemods/syntax/references.js';
import { parseFile, type Path, type SourceFile } from '../../../dist/codemods/syntax/source.js';

/** Gives a whole number below `limit`. */
export type Draw = (limit: number) => number;

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Text that would matter if it were code. */
const DECOYS = [
  'TODO refetch',
  'strategy',
  'method: POST',
  'api.delete(url)',
  'cloneElement(child)',
  'Children.map(children)',
  'child.props',
  'child.type.name',
  'keyof Post',
  'action.meta.arg',
  'useLazyReference',
  'useState() useEffect()',
  'isLoading status error',
  'static async extends & With',
  'module.exports require(x)',
  'from "immutable"',
];

/** Names that suggest a job. */
const NAMES = ['refetch', 'strategy', 'dispatch', 'index', 'loading', 'api', 'memo', 'legacyValue'];

export const DISGUISES = { comments, strings, locals, imports };
export type Disguise = keyof typeof DISGUISES;

export function disguise(path: string, text: string, kind: Disguise, draw: Draw): string {
  return DISGUISES[kind](parseFile(path, text), draw)
    .sort((a, b) => b.start - a.start)
    .reduce((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), text);
}

function comments(file: SourceFile, draw: Draw): Edit[] {
  const decoy = decoysFor(file, draw);
  const isCode = ({ node, parent }: Path): boolean =>
    !t.isJSXElement(parent) && !t.isJSXFragment(parent) && !t.isJSXEmptyExpression(node);
  return pathsIn(file.program, (node) => t.isExpression(node) || t.isStatement(node))
    .filter((path) => isCode(path) && draw(3) === 0)
    .map(({ node }) => insert(node.start!, `/* ${decoy()} */ `));
}

function strings(file: SourceFile, draw: Draw): Edit[] {
  const decoy = decoysFor(file, draw);
  const declare = (at: number): Edit => insert(at, `const note${at} = '${decoy()}';`);
  const firsts = pathsIn(file.program, t.isBlockStatement).flatMap(
    ({ node }) => (node as t.BlockStatement).body[0] ?? [],
  );
  return [
    ...firsts.map(({ start }) => declare(start!)),
    insert(file.text.length, `\n${declare(file.text.length).text}\n`),
  ];
}

function locals(file: SourceFile, draw: Draw): Edit[] {
  // The plan calls a component by its name at the top of its file, or else by its function's own.
  const isLocal = ({ scope, kind }: Binding): boolean =>
    !scope.path.isProgram() && kind !== 'local';
  return rename(file, draw, (binding) => isLocal(binding) && holdsNoRecord(binding));
}

function imports(file: SourceFile, draw: Draw): Edit[] {
  // The compiler finds literals by the name `iso`, as Isograph's does.
  return rename(
    file,
    draw,
    ({ kind, identifier }) => kind === 'module' && identifier.name !== 'iso',
  );
}

/** It starts as a function or a scalar, or it is only called, calculated with or used as a key. */
function holdsNoRecord({ path, constant, referencePaths }: Binding): boolean {
  const value = path.isVariableDeclarator() ? path.node.init : path.node;
  const isPlain =
    t.isFunction(value) || t.isLiteral(value) || t.isBinaryExpression(value) || t.isJSX(value);
  const showsNoRecord = ({ key, parent }: Path): boolean =>
    key === 'callee' ||
    key === 'property' ||
    t.isTemplateLiteral(parent) ||
    t.isBinaryExpression(parent, { operator: '+' });
  return (constant && isPlain) || referencePaths.some(showsNoRecord);
}

function rename(file: SourceFile, draw: Draw, isChosen: (binding: Binding) => boolean): Edit[] {
  const names = pathsIn(file.program, (node) => t.isIdentifier(node) || t.isJSXIdentifier(node));
  const taken = new Set(names.map(nameOf));
  const renamed = new Map<Binding, string>();
  return names.filter(isVariable).flatMap((path) => {
    const old = nameOf(path);
    const isDeclared = path.key === 'id' && path.parentPath!.isDeclaration();
    const binding = (isDeclared ? path.parentPath!.parentPath! : path).scope.getBinding(old);
    if (!binding || !isChosen(binding)) return [];
    if (!renamed.has(binding)) {
      let name = spelledLike(old, NAMES[draw(NAMES.length)]!);
      for (let n = taken.size; taken.has(name); n++) name = spelledLike(old, `other${n}`);
      taken.add(name);
      renamed.set(binding, name);
    }
    const text = spellOut(path, old, renamed.get(binding)!);
    return { start: path.node.start!, end: path.node.start! + old.length, text };
  });
}

const nameOf = ({ node }: Path): string => (node as t.Identifier).name;

/** Not a key, a label, an attribute or a host element's tag. */
function isVariable(path: Path): boolean {
  const { key, parent } = path;
  if (key === 'key' || key === 'property') return 'computed' in parent && !!parent.computed;
  if (t.isJSXIdentifier(path.node) && key !== 'object')
    return !t.isJSXAttribute(parent) && /^[A-Z]/.test(nameOf(path));
  if (t.isExportSpecifier(parent))
    return key === 'local' && !(path.parentPath!.parent as t.ExportNamedDeclaration).source;
  if (t.isTSQualifiedName(parent)) return key === 'left';
  return !['imported', 'exported', 'label', 'meta'].includes(String(key));
}

/** JSX tells a component by its capital letter, and React a hook by its `use`. */
function spelledLike(old: string, name: string): string {
  const capitalized = name[0]!.toUpperCase() + name.slice(1);
  if (/^use[A-Z]/.test(old)) return `use${capitalized}`;
  return /^[A-Z]/.test(old) ? capitalized : name;
}

/** Where one word was both a key and a variable, the key stays. */
function spellOut(path: Path, old: string, name: string): string {
  const { node, parent } = path;
  if (t.isImportSpecifier(parent) && parent.imported.start === node.start)
    return `${old} as ${name}`;
  if (t.isExportSpecifier(parent) && parent.exported.start === node.start)
    return `${name} as ${old}`;
  const holder = path.key === 'left' ? path.parentPath!.parent : parent;
  return t.isObjectProperty(holder, { shorthand: true }) ? `${old}: ${name}` : name;
}

/** The file's own names, in the phrases that would say something about them. */
function decoysFor({ program }: SourceFile, draw: Draw): () => string {
  const names = ['post', ...pathsIn(program, t.isIdentifier).map(nameOf)];
  return () => {
    const name = names[draw(names.length)];
    const own = `if (!${name}) return; a.${name} ${name}: [] ${name}?.id set${name}`;
    return `${DECOYS[draw(DECOYS.length)]} ${own}`;
  };
}

function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}
