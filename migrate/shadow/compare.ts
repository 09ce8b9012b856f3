/** Walks the one reader over both sources at once, so that exactly what is selected is compared. */
import { resolveArguments, toParameters } from '../../runtime/core/reader/arguments.js';
import type { ReaderLinked, ReaderScalar, ServerField } from '../../runtime/core/artifacts.js';
import { keyFieldOf, storageKey } from '../../runtime/core/store/keys.js';
import { readValue } from '../../runtime/core/reader/derived.js';
import { takeSnapshot } from '../../runtime/core/reader/reader.js';
import type {
  FragmentReference,
  Links,
  RecordLink,
  RecordSource,
} from '../../runtime/core/reader/source.js';
import type { Variables } from '../../runtime/core/types.js';
import { isEqual, isList, isThenable } from '../../runtime/core/values.js';
import type { FieldRequest } from '../context.js';
import { legacyObjects, LegacyRecord } from '../legacy/LegacyRecord.js';
import { View } from '../mapping/View.js';
import { isPlaceholder } from '../root/placeholders.js';

/** A field whose value under `'Legacy'` is not its value under `'Isograph'`. */
export interface Mismatch extends FieldRequest {
  /**
   * Schema field names and list indexes from the root, such as `post.comments.nodes.0.body`. For
   * lists of different lengths it ends in `.length`, and the values are the lengths.
   */
  path: string;
  legacyValue: unknown;
  isographValue: unknown;
}

export interface Comparison {
  /** `Type.field` names. Nothing below an ignored link is compared either. */
  readonly ignored: readonly string[];
  /** The places that have been compared, and so never are again. */
  readonly compared: Set<string>;
  /** The app says so, and so an undefined value in `legacyData` is a difference. */
  readonly allLoaded: boolean;
  /** Whether a placeholder in a field of the root still counts as data that is loading. */
  readonly awaitsPlaceholders: boolean;
  report(mismatch: Mismatch): void;
  /** Legacy data that is not there yet, with its promise if it has one. */
  postpone(promise?: PromiseLike<unknown>): void;
}

interface Place {
  readonly path: string;
  /** Like `path`, with arguments. */
  readonly __link: string;
}

interface Pair extends RecordLink, Place {
  readonly legacy: LegacyRecord;
  readonly stored: RecordLink;
}

type Field = ReaderScalar | ReaderLinked;

export function compare(
  legacy: FragmentReference,
  stored: FragmentReference,
  comparison: Comparison,
): void {
  const legacyData = legacy.root.value;

  function readBoth(
    pair: Pair,
    field: Field,
    variables: Variables,
    type: string,
  ): unknown[] | void {
    const names = [type, pair.__typename].map((name) => `${name}.${field.name}`);
    if (field.clientOnly || names.some((name) => comparison.ignored.includes(name))) return;
    const read = (reference: FragmentReference, record: RecordLink): unknown => {
      const { source } = reference;
      const scope = { reference, seen: [] };
      const fields = source.open?.(record, scope, type);
      return field.kind === 'Scalar'
        ? source.readScalar(record, field, variables, fields, scope)
        : source.readLinked(record, field, variables, fields, scope);
    };
    let isLegacy = false;
    try {
      const storedValue = read(stored, pair.stored);
      isLegacy = true;
      pair.legacy.lacks = false;
      const legacyValue = read(legacy, pair.legacy);
      const isLoading =
        pair.legacy.value === legacyData &&
        (pair.legacy.lacks || (comparison.awaitsPlaceholders && isPlaceholder(legacyValue)));
      if (isLoading && !comparison.allLoaded) return comparison.postpone();
      return [legacyValue, storedValue];
    } catch (thrown) {
      // A field that failed on either side has no value to compare.
      if (isLegacy && isThenable(thrown)) comparison.postpone(thrown);
    }
  }

  function check(
    place: Place,
    field: () => FieldRequest,
    a: unknown,
    b: unknown,
    same: boolean,
  ): void {
    if (comparison.compared.has(place.__link)) return;
    comparison.compared.add(place.__link);
    if (!same)
      comparison.report({ path: place.path, ...field(), legacyValue: a, isographValue: b });
  }

  function zip(place: Place, field: () => FieldRequest, a: unknown, b: unknown): Links<Pair> {
    if (isList(a) && isList(b)) {
      check(step(place, 'length'), field, a.length, b.length, a.length === b.length);
      return a.slice(0, b.length).map((item, i) => zip(step(place, i), field, item, b[i]));
    }
    const paired = a instanceof LegacyRecord && !!b && !isList(b);
    check(place, field, legacyObjects(a), b, paired || (a ?? null) === b);
    if (!paired) return null;
    const link = b as RecordLink;
    return { ...place, __typename: link.__typename, legacy: a, stored: link };
  }

  const source: RecordSource<Pair, string> = {
    open: (_pair, _scope, type) => type,
    readScalar(pair, field, variables, type) {
      const values = !isMadeUp(pair.legacy, field) && readBoth(pair, field, variables, type);
      if (!values) return;
      const [a, b] = values;
      const isKey = field.name === keyFieldOf(pair.legacy.target, pair.__typename);
      const same = isEqual(a ?? null, b) || (isKey && String(a) === String(b));
      check(below(pair, field, variables), request(type, field, variables), a, b, same);
    },
    readLinked(pair, field, variables, type) {
      const values = readBoth(pair, field, variables, type);
      const place = below(pair, field, variables);
      return values ? zip(place, request(type, field, variables), values[0], values[1]) : null;
    },
    readTypename(pair) {
      const { __typename, target } = pair.legacy;
      const same = __typename === pair.__typename;
      if (!comparison.ignored.includes(`${target.type}.__typename`)) {
        const field = request(target.type, { name: '__typename' }, {});
        check(step(pair, '__typename'), field, __typename, pair.__typename, same);
      }
      // No refinement applies to records of two different types.
      return same ? __typename : '';
    },
    // A read that only compares makes no function that could call these.
    run: stored.source.run,
    update: stored.source.update,
  };
  const root: Pair = {
    path: '',
    __link: '',
    __typename: stored.root.__typename,
    legacy: legacy.root as LegacyRecord,
    stored: stored.root,
  };
  takeSnapshot({ ...stored, source, root }, readValue);
}

/** A cursor is opaque, and those of a connection over an array are the mapping's own. */
function isMadeUp({ record }: LegacyRecord, field: Field): boolean {
  return (
    record instanceof View && /cursor$/i.test(field.name) && field.name in (record.served ?? {})
  );
}

function step(place: Place, name: string | number, key = name): Place {
  return {
    path: place.path ? `${place.path}.${name}` : `${name}`,
    __link: `${place.__link}.${key}`,
  };
}

function below(place: Place, field: Field, variables: Variables): Place {
  return step(place, field.name, storageKey(field, variables));
}

function request(parentType: string, field: ServerField, variables: Variables): () => FieldRequest {
  return () => ({
    parentType,
    fieldName: field.name,
    args: { ...resolveArguments(field.args, toParameters(variables)) },
  });
}
