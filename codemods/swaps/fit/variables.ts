/** Gives each hole of a path, and each parameter, to an argument. */
import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isNonNullType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
} from 'graphql';
import type { Step } from '../../binding/fields.js';
import { isList } from '../../binding/schema.js';
import { valueHintOf } from '../../binding/values.js';
import type { MigrationSettings } from '../../project/settings/types.js';
import { bare, camelCase, freeName, singular, wordsOf } from '../../syntax/words.js';
import type { QueryVariable, RestRead } from '../types.js';
import { isHole, segmentsOf } from '../urls.js';
import type { Way } from './fields.js';

/** The steps with their arguments, and the URL with the variable for each part. */
export interface Bound {
  readonly steps: readonly Step[];
  readonly url: string;
  readonly variables: readonly QueryVariable[];
}

/** What keeps a field from taking a request, as the end of a sentence. */
export interface Lack {
  readonly lacks: string;
}

/** An argument, or a field of one that is an input object. */
interface Slot {
  readonly name: string;
  readonly owner: string | null;
  readonly type: GraphQLInputType;
  readonly isRequired: boolean;
}

/** Names for one thing. An offset is no cursor, and a page number is neither. */
const SYNONYMS = [
  'limit first take perpage pagesize size count',
  'offset skip start',
  'cursor after pagetoken',
  'q query search term text',
  'page pagenumber',
].map((names) => names.split(' '));

export function bindVariables(
  { steps, holes }: Way,
  read: RestRead,
  settings: MigrationSettings,
): Bound | Lack {
  const segments = segmentsOf(read.path!);
  const variables: QueryVariable[] = [];
  const search: string[] = [];
  const bound: Step[] = [];
  for (const [position, step] of steps.entries()) {
    const slots = slotsOf(step);
    const given = new Map<Slot, string>();
    const free = (): Slot[] => slots.filter((slot) => !given.has(slot));
    const give = (slot: Slot): string => {
      const name = freeName(slot.name, (each) => variables.some((other) => other.name === each));
      variables.push(variableFor(name, slot.type, settings));
      given.set(slot, name);
      return `:${name}`;
    };
    const isLast = position === steps.length - 1;
    for (const key of isLast ? read.parameters : []) {
      const slot = slotNamed(key, free());
      if (!slot) return { lacks: `has no argument for the parameter \`${key}\`` };
      search.push(`${key}=${give(slot)}`);
    }
    const own = holes[position]!;
    for (const [count, at] of own.entries()) {
      const [hole, other] = segments[at]!.match(/:[\w$]+/g)!;
      const slot = other ? undefined : slotForHole(hole.slice(1), free(), own.length - count);
      if (!slot) return { lacks: `has no argument that is clearly for \`${segments[at]}\`` };
      segments[at] = segments[at]!.replace(hole, give(slot));
    }
    for (const slot of isLast && read.isOpen ? free() : [])
      search.push(`${slot.name}=${give(slot)}`);
    const needed = free().find(({ isRequired, name }) => isRequired && name !== 'first');
    if (needed) return { lacks: `needs \`${needed.name}\`, which the URL doesn't give` };
    bound.push({ ...step, args: printArguments(given) });
  }
  const isUnbound = (segment: string): boolean =>
    isHole(segment) && !variables.some(({ name }) => segment.includes(`:${name}`));
  if (segments.some(isUnbound))
    return { lacks: `has no argument for \`${segments.find(isUnbound)}\`` };
  return { steps: bound, variables, url: urlOf(segments.join('/'), search) };
}

/** In a hint, each variable is named after its hole or its parameter. The other parameters are ignored. */
export function bindHinted(
  url: string,
  steps: readonly Step[],
  read: RestRead,
  settings: MigrationSettings,
): Bound | Lack {
  const variables = steps.flatMap((step) =>
    [...step.args.matchAll(/(\w+)\s*:\s*\$(\w+)/g)].flatMap(([, argument, name]) => {
      const slot = slotsOf(step).find((each) => each.name === argument);
      return slot ? variableFor(name!, slot.type, settings) : [];
    }),
  );
  const names = variables.map(({ name }) => name);
  const lost = steps
    .flatMap(({ args }) => args.match(/\$\w+/g) ?? [])
    .find((each) => !names.includes(each.slice(1)));
  if (lost) return { lacks: `takes \`${lost}\` as a list or an object, which a URL can't give` };
  const inPath = (url.match(/:\w+/g) ?? []).map((hole) => hole.slice(1));
  const variableOf = (key: string): string | undefined =>
    [key, camelCase(key)].find((name) => names.includes(name));
  const unseen = names.filter(
    (name) => !inPath.includes(name) && !read.parameters.some((key) => variableOf(key) === name),
  );
  if (unseen.length > 0 && !read.isOpen)
    return { lacks: `takes \`$${unseen[0]}\`, which the URL doesn't give` };
  const search = [...read.parameters, ...unseen].map((key) =>
    variableOf(key) ? `${key}=:${variableOf(key)}` : key,
  );
  const distinct = [...new Map(variables.map((each) => [each.name, each])).values()];
  return { steps, variables: distinct, url: urlOf(segmentsOf(url).join('/'), search) };
}

function urlOf(path: string, search: readonly string[]): string {
  return `/${path}${search.length > 0 ? `?${search.join('&')}` : ''}`;
}

function slotsOf({ field }: Step): Slot[] {
  const slotOf = (
    input: GraphQLArgument | GraphQLInputField,
    owner: GraphQLArgument | null,
  ): Slot => ({
    name: input.name,
    owner: owner?.name ?? null,
    type: input.type,
    isRequired: [input, owner ?? input].every(
      (each) => isNonNullType(each.type) && each.defaultValue === undefined,
    ),
  });
  return field.args
    .flatMap((argument) => {
      const type = getNamedType(argument.type);
      return isInputObjectType(type) && !isList(argument.type)
        ? Object.values(type.getFields()).map((inner) => slotOf(inner, argument))
        : slotOf(argument, null);
    })
    .filter(({ type }) => !isList(type) && !isInputObjectType(getNamedType(type)));
}

function slotNamed(key: string, slots: readonly Slot[]): Slot | undefined {
  const own = bare(key);
  const synonyms = SYNONYMS.find((names) => names.includes(own)) ?? [];
  const tests: ((slot: Slot) => boolean)[] = [
    ({ name }) => bare(name) === own,
    ({ name }) => synonyms.includes(bare(name)),
    // `tag` is `withTag`, and `author` is `authoredBy`.
    ({ name }) => {
      const words = wordsOf(name).filter((word) => !['with', 'by', 'id'].includes(word));
      return (
        words.length === 1 && [words[0]!, words[0]!.replace(/e?d$/, '')].includes(singular(own))
      );
    },
  ];
  const found = tests.map((test) => slots.filter(test)).find((some) => some.length > 0);
  return found?.length === 1 ? found[0] : undefined;
}

/** By its name; or else in order, if as many holes are left as arguments that need one. */
function slotForHole(name: string, slots: readonly Slot[], holesLeft: number): Slot | undefined {
  const required = slots.filter(({ isRequired }) => isRequired);
  const open =
    required.length > 0
      ? required
      : slots.filter((slot) => !SYNONYMS.flat().includes(bare(slot.name)));
  return slotNamed(name, slots) ?? (open.length === holesLeft ? open[0] : undefined);
}

function printArguments(given: ReadonlyMap<Slot, string>): string {
  const print = (owner: string | null): string[] =>
    [...given].flatMap(([slot, name]) => (slot.owner === owner ? `${slot.name}: $${name}` : []));
  const owners = new Set([...given.keys()].flatMap(({ owner }) => owner ?? []));
  return [
    ...print(null),
    ...[...owners].map((owner) => `${owner}: { ${print(owner).join(', ')} }`),
  ].join(', ');
}

function variableFor(
  name: string,
  type: GraphQLInputType,
  settings: MigrationSettings,
): QueryVariable {
  const named = getNamedType(type);
  const hint = valueHintOf(settings, named.name, named.name);
  const parsed = isEnumType(named)
    ? typeof hint === 'object'
      ? hint
      : named.getValues().map((value) => value.name)
    : ['Int', 'Float', 'Boolean'].includes(named.name)
      ? named.name
      : null;
  return { name, type: String(type), parsed };
}
