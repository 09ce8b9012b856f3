import { roleOf } from '../../origins/roles.js';
import { originsOf } from '../../origins/search.js';
import { attributeValue, children, part } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { afterHandBack } from '../exits.js';
import { constantKeys } from '../expressions.js';
import type { Tracer } from '../tracer.js';
import { without, type Context, type Shape } from '../types.js';
import { itemsIn, readPath, splitPath } from './paths.js';
import type { LibraryCall } from './types.js';

/**
 * A form copies and submits every key of its values, so it needs the legacy object. The fields that
 * are named beside it are still selected. False unless there are some, and all are written out.
 */
export function fillForm(
  tracer: Tracer,
  at: readonly string[] | undefined,
  { origin, site }: LibraryCall,
  shape: Shape,
  outer: Context,
): boolean {
  const values = at ? shape.kind === 'key' && at.includes(shape.key) && shape.inner : shape;
  const form = origin.calls[0]?.site ?? site;
  const owner = form.getFunctionParent();
  if (!values || !owner) return false;
  const context = afterHandBack(outer);
  const reads = readsOfForm(tracer, form, owner);
  const names = [
    ...reads.flatMap((read) => children(read, 'arguments').slice(0, 1)),
    ...pathsIn(owner, ({ type }) => type === 'JSXElement').flatMap(
      (element) => attributeValue(element, 'name') ?? [],
    ),
  ];
  const paths = pathsNamedBy(tracer, names, outer);
  if (!paths?.length) return false;

  tracer.escape(site, outer, 'received', origin.names.at(-1));
  for (const keys of paths) {
    readPath(tracer, keys.slice(0, -1), site, values, context, (inner, holder, where) => {
      // A form may have fields that no record has, such as a password's confirmation.
      if (holder.kind === 'data' && !holder.except?.includes(keys.at(-1)!))
        inner.use({ kind: 'peek', key: keys.at(-1)!, named: true, path: site, context: where });
    });
  }
  const copy = values.kind === 'data' ? without(values, []) : values;
  for (const read of reads)
    if (children(read, 'arguments').length === 0) tracer.flow(read, copy, context);
  return true;
}

/** The calls such as `register('title')` on what `form` returns. */
function readsOfForm({ index }: Tracer, form: Path, owner: Path): Path[] {
  return pathsIn(owner, ({ type }) => type === 'CallExpression').filter((call) =>
    originsOf(index, part(call, 'callee'), null).some(
      (origin) =>
        origin.kind === 'package' &&
        origin.calls[0]?.site.node === form.node &&
        roleOf(origin, 'form-read'),
    ),
  );
}

function pathsNamedBy(tracer: Tracer, names: readonly Path[], context: Context): string[][] | null {
  const texts = names
    .flatMap((path) => itemsIn(tracer, { path, frame: context.frame }) ?? [null])
    .flatMap((item) => (item && constantKeys(tracer, item.path, context)) ?? [null]);
  return texts.every((text) => text !== null)
    ? texts.map(splitPath).filter((keys) => keys.length > 0)
    : null;
}
