/**
 * The one reader: walks a reader AST over a record source. Whatever is unchanged since the previous
 * read keeps its identity. Selections other than server fields are in `derived.ts`, which is
 * plugged in, so that an app whose first leaf has none doesn't ship it.
 */
import { allHold, bindVariables, toParameters } from './arguments.js';
import type {
  Condition,
  ReaderArtifact,
  ReaderNode,
  ReaderScalar,
  ResolverParam,
} from '../artifacts.js';
import { recordKey, sameRecord } from '../store/keys.js';
import { artifactValue } from '../requests/loadArtifact.js';
import { PLAIN, readDerived, type Reading } from './reading.js';
import type { FragmentReference, Links, RecordLink } from './source.js';
import type { Variables } from '../types.js';
import { isEqual, isList, isObject, memoize, sameItems, setOwn } from '../values.js';

export type SelectionSet = Pick<ReaderArtifact, 'type' | 'selections'>;

/** Reads `reading.reference`. */
export type Read = (reading: Reading) => unknown;

export function takeSnapshot(
  reference: FragmentReference,
  read: Read,
  previous?: Reading,
): Reading {
  const reading: Reading = { reference, seen: [], mode: PLAIN, previous };
  reading.value = read(reading);
  reading.previous = undefined;
  return reading;
}

/** The argument of the resolver of a field that selects server fields alone. */
export const readServerParam: Read = (reading) => {
  const { reference, previous } = reading;
  const reader = artifactValue(reference.reader);
  const variables = bindVariables(reader.variables, reference.variables);
  const old = previous?.reference.reader === reference.reader ? previous.value : undefined;
  return buildParam(reading, reader, reference.root, variables, old as ResolverParam);
};

/** `old` is what the previous read gave this field, and is returned if nothing has changed. */
export function buildParam(
  reading: Reading,
  reader: ReaderArtifact,
  record: Links,
  variables: Variables,
  old: ResolverParam | undefined,
): ResolverParam {
  const own = reading.reference.source.buildParam?.(reading, reader, record, variables, old);
  if (own) return own;
  const data = readLinks(reading, planOf(reader), record, variables, old?.data) as object;
  const given = toParameters(variables);
  const parameters = old && isEqual(old.parameters, given) ? old.parameters : given;
  return old?.parameters === parameters && old.data === data ? old : { data, parameters };
}

/** Nodes come in many shapes, which engines are slow to read. Plans and their parts have one each. */
interface Plan extends SelectionSet {
  readonly steps: readonly {
    readonly key: string;
    readonly scalar: ReaderScalar | false;
    readonly node: ReaderNode;
    readonly conditions: readonly Condition[] | undefined;
    readonly below: Plan | undefined;
  }[];
}

const planOf = /* @__PURE__ */ memoize(({ type, selections }: SelectionSet): Plan => {
  const steps = selections.map((node) => {
    const { kind, name, args, key, nonNull, clientOnly } = node as ReaderScalar;
    return {
      key: node.alias ?? name,
      scalar: kind === 'Scalar' && { kind, name, args, key, nonNull, clientOnly },
      node,
      conditions: node.conditions,
      below: (node as Partial<SelectionSet>).selections && planOf(node as SelectionSet),
    };
  });
  return { type, selections, steps };
});

/** Whatever else a source gives for a link, such as null or `false`, is read as it is. */
function readLinks(
  reading: Reading,
  plan: Plan,
  links: Links,
  variables: Variables,
  was: unknown,
): unknown {
  if (isList(links)) return readList(reading, plan, links, variables, was);
  if (!isObject(links)) return links;
  const record = links as RecordLink;
  const { source } = reading.reference;
  const fields = source.open?.(record, reading, plan.type, plan.selections);
  const data: Record<string, unknown> = {};
  const old = isRecord(was) ? was : undefined;
  let unchanged = !!old;
  for (const { key, scalar, node, conditions, below } of plan.steps) {
    const had = old?.[key];
    let value: unknown;
    if (conditions && !allHold(conditions, variables)) {
      value = undefined;
    } else if (scalar) {
      value = source.readScalar(record, scalar, variables, fields, reading);
      if (old && isEqual(had, value)) value = had;
    } else if (node.kind === 'Linked') {
      const next = source.readLinked(record, node, variables, fields, reading);
      value = readLinks(reading, below!, next, variables, had);
    } else if (node.kind === 'Typename' || node.kind === 'Refinement') {
      value = source.readTypename ? source.readTypename(record, node) : record.__typename;
      if (node.kind === 'Refinement') {
        const fits = node.types.includes(value as string);
        value = fits ? readLinks(reading, below!, record, variables, had) : null;
      }
    } else {
      value = readDerived(reading, node, record, variables, had);
    }
    unchanged &&= Object.is(value, had);
    // A key that the source lacks stays absent, as a spread can tell, unless that would uncover one
    // that every object inherits.
    if (value !== undefined || key in data) setOwn(data, key, value);
  }
  return unchanged ? old : data;
}

/** Each item is compared with what its own record read as before, wherever in the list that was. */
function readList(
  reading: Reading,
  plan: Plan,
  links: readonly Links[],
  variables: Variables,
  was: unknown,
): readonly unknown[] {
  const before = reading.previous?.lists?.get(was);
  const old = was as readonly unknown[];
  const items = new Array<unknown>(links.length);
  let moved: Map<unknown, unknown> | undefined;
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    let had = before && old[i];
    if (before && isRecord(link) && !isInPlace(link, before[i])) {
      if (!moved) {
        moved = new Map();
        before.forEach((other, at) => {
          if (isRecord(other)) moved!.set(other.value, old[at]).set(recordKey(other), old[at]);
        });
      }
      had = (link.value && moved.get(link.value)) ?? moved.get(recordKey(link));
    }
    items[i] = readLinks(reading, plan, link, variables, had);
  }
  const list = before && sameItems(old, items) ? old : items;
  (reading.lists ??= new Map()).set(list, links);
  return list;
}

function isRecord(value: unknown): value is RecordLink & Record<string, unknown> {
  return isObject(value) && !isList(value);
}

/** A record that is keyed by its path has another key once it has moved, so its object counts first. */
export function isInPlace(record: RecordLink, other: Links): boolean {
  return (
    isRecord(other) &&
    ((record.value !== undefined && record.value === other.value) ||
      (sameRecord(record, other) && record.keyed !== false))
  );
}
