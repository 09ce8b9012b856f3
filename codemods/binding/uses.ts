import type { Usage, Use } from '../flow/types.js';
import { importOfSpecifier } from '../modules/imports.js';
import type { Binder, Place } from './bind.js';
import { emptyOutline, outlineAt } from './outline.js';
import type { Problem, Report } from './problems.js';
import { fieldsOf, type RecordType } from './schema.js';
import type { Outline } from './types.js';

export const PRIMITIVE_USES = new Set<Use['kind']>(['text', 'attribute', 'template', 'operand']);

/** Data keeps its identity while its values are equal, so code that watches or receives a record needs its id among them. */
export function identifyingKeys(
  { candidates, matcher }: Binder,
  type: RecordType,
  { uses, handBacks }: Usage,
): string[] {
  const { keys } = candidates.index.graph.project.config.options;
  const name = (keys.has(type.name) ? keys.get(type.name) : 'id') ?? '';
  const isWatched =
    handBacks.length > 0 || uses.some(({ kind }) => kind === 'dependency' || kind === 'compare');
  return isWatched && fieldsOf(type)[name] ? [matcher.mapping.entry(type.name, name).from] : [];
}

/** Reports a use of a whole record that a client field's data can't serve, unless a hint says what it reads. */
export function checkUse(
  binder: Binder,
  type: RecordType,
  usage: Usage,
  use: Use,
  { name, isItem }: Pick<Place, 'name' | 'isItem'>,
  outline: Outline,
): void {
  // The legacy object serves any use.
  const report: Report = use.context.handedBack ? () => {} : binder.report;
  const where = { at: use.path, record: name };
  const enumerated: Problem = {
    kind: 'record-escapes',
    ...where,
    cause: 'enumerated',
    target: null,
  };
  if (use.kind === 'escape') {
    const paths = hintedReads(binder, type, use);
    for (const path of paths ?? []) outlineAt(outline, path.split('.'));
    if (!paths) report({ kind: 'record-escapes', ...where, cause: use.cause, target: use.target });
  } else if (use.kind === 'peek') {
    if (binder.matcher.match(type, use.key)) outlineAt(outline, [use.key]);
  } else if (use.kind === 'emptiness') {
    // `{}` often stands for a record that has not loaded, but never for an item of a list.
    if (!isItem || usage.fields.size === 0) report(enumerated);
  } else if (use.kind === 'mutation') {
    report({ kind: 'record-written', ...where });
  } else if (use.kind === 'method') {
    if (use.name !== 'iterate') report({ kind: 'record-method', ...where, method: use.name });
    else
      report({
        kind: 'shape-mismatch',
        at: use.path,
        type: type.name,
        key: name,
        inCode: 'a list',
        inSchema: 'one record',
        likely: null,
      });
  } else if (use.kind === 'compare') {
    // The previous value against the next is the one comparison that keeps its meaning.
    const isOwn =
      !use.deep &&
      usage.visited.has(use.other.node) &&
      !use.context.rivals.includes('unseen') &&
      !use.context.foreign;
    if (!isOwn) report({ kind: 'identity-compared', ...where });
  } else if (PRIMITIVE_USES.has(use.kind)) {
    report(enumerated);
  }
}

/** Whether a client field's data will do for a use. */
export function isServed(binder: Binder, type: RecordType, usage: Usage, use: Use): boolean {
  let served = true;
  const report = (): void => void (served = false);
  checkUse({ ...binder, report }, type, usage, use, { name: '', isItem: false }, emptyOutline());
  return served;
}

/** A hint's paths are bare, or start with the type that they are for. */
function hintedReads(
  { matcher }: Binder,
  type: RecordType,
  { target, path }: Extract<Use, { kind: 'escape' }>,
): string[] | null {
  const parts = target?.split(/\??\./) ?? [];
  const binding = parts[0] ? path.scope.getBinding(parts[0]) : undefined;
  const imported = binding && importOfSpecifier(binding.path);
  // A hint names a function as this file does or as its module does, with or without its owners.
  const names = [
    ...parts.map((_part, index) => parts.slice(index).join('.')),
    ...(imported ? [[imported.name, ...parts.slice(1)].join('.')] : []),
  ];
  const paths = names.map((name) => matcher.settings.reads.get(name)).find(Boolean);
  if (!paths) return null;
  const isTyped = (path: string): boolean => /^[A-Z]\w*\./.test(path);
  const own = paths.filter((path) => !isTyped(path) || path.startsWith(`${type.name}.`));
  return own.length === 0 && paths.length > 0
    ? null
    : own.map((path) => (isTyped(path) ? path.slice(type.name.length + 1) : path));
}
