import type { ModuleGraph } from '../../modules/graph.js';
import { isImport, MIGRATE, RUNTIME } from '../../modules/imports.js';
import { child, children, isNullish, unwrap } from '../../syntax/nodes.js';
import { isEmptyLiteral } from '../../syntax/references.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import { freeName } from '../../syntax/words.js';
import { applyEdits, extentOf, repeat, replace, type Edit } from './edits.js';
import { foldStrategy, type OnDead } from './fold.js';
import { rootCallsIn, type RootCall } from './root-calls.js';

const plainHook = 'useLazyReference';

/** Turns some of a file's root calls, given by their places among them, into plain Isograph. */
export function finishRoots(
  graph: ModuleGraph,
  start: SourceFile,
  places: readonly number[],
  onDead: OnDead,
): SourceFile {
  let file = start;
  for (const place of places) {
    file = repeat(file, (current) => foldStrategy(graph, rootCallsIn(current)[place]!, onDead));
  }
  const calls = rootCallsIn(file).filter((_, place) => places.includes(place));
  const { name, edits } = importPlainHook(file, calls);
  return applyEdits(file, [...edits, ...calls.flatMap(({ call }) => rewriteCall(call, name))]);
}

function rewriteCall(call: Path, name: string): Edit[] {
  const given = children(call, 'arguments');
  const options = given[2] && unwrap(given[2]);
  const hasOptions = options !== undefined && !isEmptyLiteral(options) && !isNullish(options.node);
  const last = given[Math.min(given.length, hasOptions ? 3 : 2) - 1]!;
  return [
    replace(child(call, 'callee')!, name),
    { start: extentOf(last).end, end: extentOf(given.at(-1)!).end, text: '' },
  ];
}

function importPlainHook(
  file: SourceFile,
  calls: readonly RootCall[],
): { name: string; edits: Edit[] } {
  const bindings = Object.values(file.program.scope.bindings);
  const present = bindings.find(
    ({ referencePaths: [use] }) => use && isImport(use, RUNTIME, plainHook),
  );
  if (present) return { name: present.identifier.name, edits: [] };

  const name = freeName(plainHook, (x) => calls.some(({ call }) => call.scope.hasBinding(x)));
  const specifier = name === plainHook ? name : `${plainHook} as ${name}`;
  const imports = file.ast.program.body.filter((node) => node.type === 'ImportDeclaration');
  const named = imports
    .filter(({ source, importKind }) => source.value === RUNTIME && importKind !== 'type')
    .flatMap(({ specifiers }) => specifiers.filter((node) => node.type === 'ImportSpecifier'));
  const next = named.find(({ local }) => local.name.localeCompare(name) > 0);
  const insert = (at: number, text: string): { name: string; edits: Edit[] } => ({
    name,
    edits: [{ start: at, end: at, text }],
  });
  if (next) return insert(next.start!, `${specifier}, `);
  if (named.length > 0) return insert(named.at(-1)!.end!, `, ${specifier}`);

  // Spelt like the import that it succeeds.
  const old = imports.findLast(({ source }) => source.value === MIGRATE)!;
  const text = file.text.slice(old.start!, old.end!);
  const space = /\{\S/.test(text) ? '' : ' ';
  const source = file.text.slice(old.source.start!, old.end!).replace(MIGRATE, RUNTIME);
  const lineEnd = /\r?\n/.exec(file.text.slice(old.end!))?.[0] ?? '\n';
  return insert(old.end!, `${lineEnd}import {${space}${specifier}${space}} from ${source}`);
}
