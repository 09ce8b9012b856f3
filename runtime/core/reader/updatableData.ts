/** The object that a `startUpdate` callback reads and assigns to, over any record source. */
import type { ReaderLinked, ReaderNode, ReaderScalar } from '../artifacts.js';
import { artifactValue } from '../requests/loadArtifact.js';
import { allHold } from './arguments.js';
import { readNode, showMode } from './derived.js';
import type { SelectionSet } from './reader.js';
import type { CreateComponent } from './reading.js';
import { slotOf } from './slots.js';
import type { FragmentReference, Links, RecordLink } from './source.js';
import { isList, isObject } from '../values.js';
import { explain } from '../errors/mistakes.js';

/** For a link, `value` holds the source's own `RecordLink`s. */
export type WriteField = (
  record: RecordLink,
  field: ReaderScalar | ReaderLinked,
  value: unknown,
) => void;

export function runUpdater(
  at: FragmentReference,
  updater: (argument: never) => void,
  write: WriteField,
  createComponent: CreateComponent,
): void {
  const { source, variables } = at;
  const mode = showMode(createComponent);
  let running = true;

  const read = (record: RecordLink, node: ReaderNode, type: string): unknown => {
    const reading = { reference: at, seen: [], mode };
    if (node.kind === 'Typename' || node.kind === 'Refinement') {
      const concrete = source.readTypename ? source.readTypename(record, node) : record.__typename;
      if (node.kind !== 'Refinement') return concrete;
      return node.types.includes(concrete!) ? view(record, node) : null;
    }
    if (node.kind !== 'Scalar' && node.kind !== 'Linked') {
      return readNode(reading, node, record, variables, undefined);
    }
    const fields = source.open?.(record, reading, type);
    if (node.kind === 'Scalar') return source.readScalar(record, node, variables, fields, reading);
    const follow = (links: Links): unknown =>
      isList(links) ? links.map(follow) : isObject(links) ? view(links as RecordLink, node) : links;
    return follow(source.readLinked(record, node, variables, fields, reading));
  };

  const view = (record: RecordLink, { selections, type }: SelectionSet): object => {
    const data = {};
    for (const node of selections) {
      if (node.conditions && !allHold(node.conditions, variables)) continue;
      Object.defineProperty(data, node.alias ?? node.name, {
        enumerable: true,
        get: () => read(record, node, type),
        set(value: unknown) {
          if (!running) throw new Error(explain('AsynchronousUpdate'));
          if ((node.kind === 'Scalar' || node.kind === 'Linked') && node.updatable) {
            write(record, node, node.kind === 'Linked' ? linksIn(value, node) : value);
          } else if (process.env.NODE_ENV !== 'production') {
            console.warn(
              `startUpdate ignored the assignment to ${type}.${node.name}. ` +
                'Only a server field that is selected with @updatable can be written.',
            );
          }
        },
      });
    }
    return data;
  };

  const data = view(at.root, artifactValue(at.reader));
  // Callbacks take either the data or `{ updatableData }`.
  if (!('updatableData' in data)) Object.defineProperty(data, 'updatableData', { value: data });
  try {
    updater(data as never);
  } catch (thrown) {
    throw thrown instanceof Promise ? new Error(explain('UpdateBeforeLoad')) : thrown;
  } finally {
    running = false;
  }
}

function linksIn(value: unknown, field: ReaderLinked): unknown {
  if (isList(value)) return value.map((item) => linksIn(item, field));
  if (value === null || value === undefined) return null;
  const holder = value as { __link?: unknown; link?: unknown };
  const link = (typeof holder.__link === 'string' ? holder : (holder.__link ?? holder.link)) as
    RecordLink | undefined;
  if (typeof link?.__link !== 'string') {
    throw new TypeError(explain('NotALink', field.name));
  }
  return slotOf(link)?.committed.root ?? link;
}
