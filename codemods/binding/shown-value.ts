import { getNamedType, isEnumType, isLeafType, isSpecifiedScalarType } from 'graphql';
import type { Declared } from '../declared/types.js';
import { trace } from '../flow/tracer.js';
import { DATA, LIST, type Access, type Usage } from '../flow/types.js';
import type { Candidates } from './candidates.js';
import { constantsMetBy } from './constants.js';
import { connectionOf, isList, type Field } from './schema.js';

/** What the code, its types and the samples show of a REST value. */
export interface ShownValue {
  /** Null where nothing tells. */
  readonly list: boolean | null;
  /** Of the value, or of its items. */
  readonly kind: 'string' | 'number' | 'boolean' | 'object' | 'primitive' | null;
  /** The keys that are read of it, or of its items. */
  readonly keys: readonly string[];
  /** The code only asks whether it is set. */
  readonly isOnlyTested: boolean;
}

const AS_PRIMITIVE = new Set(['attribute', 'template', 'operand', 'key']);

export function showValue(
  { index, types }: Candidates,
  accesses: readonly Access[],
  declared: Declared | null,
  samples: readonly unknown[],
): ShownValue {
  const options = { index, stopsAt: () => false };
  const whole = trace(options, accesses, DATA);
  const present = samples.filter((value) => value != null);
  const methods = whole.uses.flatMap((use) => (use.kind === 'method' ? use.name : []));
  const isArray =
    declared?.kind === 'array' ||
    present.some(Array.isArray) ||
    methods.some((name) => name === 'iterate' || (name in [] && !(name in String.prototype)));
  const usage = isArray ? trace(options, accesses, LIST) : whole;
  const keys = [...usage.fields.keys()].filter((key) => key !== 'length' && !/^\d+$/.test(key));
  const constants = constantsMetBy(
    index,
    usage.uses.filter(({ kind }) => kind === 'compare'),
  );
  const [example] = [...present.flat(), ...constants.map(({ value }) => value)];
  const kind =
    keys.length > 0
      ? 'object'
      : (kindDeclared(isArray ? types.itemOf(declared) : declared) ??
        kindOf(example) ??
        kindUsed(usage));
  return {
    list: isArray || (kind === null || whole.listLike ? null : false),
    kind,
    keys,
    isOnlyTested:
      whole.fields.size === 0 &&
      whole.uses.length > 0 &&
      whole.uses.every((use) => use.kind === 'test'),
  };
}

function kindDeclared(declared: Declared | null): ShownValue['kind'] {
  switch (declared?.kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'object':
      return declared.kind;
    case 'literals':
      return 'primitive';
    default:
      return null;
  }
}

function kindOf(value: unknown): ShownValue['kind'] {
  const kind = typeof value;
  return kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'object'
    ? kind
    : null;
}

function kindUsed({ uses }: Usage): ShownValue['kind'] {
  const calls = (own: object, other: object): boolean =>
    uses.some((use) => use.kind === 'method' && use.name in own && !(use.name in other));
  if (calls(String.prototype, Array.prototype)) return 'string';
  if (calls(Number.prototype, String.prototype)) return 'number';
  return uses.some(({ kind }) => kind === 'text' || AS_PRIMITIVE.has(kind)) ? 'primitive' : null;
}

/** Whether nothing that is shown speaks against a field's holding the value. */
export function mayHold({ type }: Field, { list, kind }: ShownValue): boolean {
  const named = getNamedType(type);
  const isCustom = isLeafType(named) && !isEnumType(named) && !isSpecifiedScalarType(named);
  if (isCustom && !isList(type)) return true;
  if (list !== null && list !== (isList(type) || connectionOf(named) !== null)) return false;
  switch (kind) {
    case null:
      return true;
    case 'object':
      return !isLeafType(named) || isCustom;
    case 'primitive':
      return isLeafType(named);
    case 'boolean':
      return named.name === 'Boolean';
    case 'number':
      return ['Int', 'Float', 'ID'].includes(named.name) || isEnumType(named) || isCustom;
    case 'string':
      return isLeafType(named) && !['Int', 'Float', 'Boolean'].includes(named.name);
  }
}
