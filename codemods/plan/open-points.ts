import { getNamedType } from 'graphql';
import { visitServerFields } from '../binding/claims.js';
import { coordinateOfStep } from '../binding/fields.js';
import { fieldsOf } from '../binding/schema.js';
import { readsOf, selectionsOf, type OpenKind, type Unit } from '../binding/types.js';
import type { ClientField } from '../components/literals.js';
import type { Component } from '../components/types.js';
import { displayPath } from '../project/paths.js';
import type { Analysis } from './analyse.js';
import { locationOf } from './reasons.js';
import type { Location, OpenPoint } from './types.js';

/** Starts the comment by which a literal remembers that a value is not settled. */
export const OPEN_MARK = 'open point:';

const ACCEPT = 'add its id to "accept" in isograph.migration.json';
const DONE = `and delete the comment in the literal. If it makes no difference, ${ACCEPT}.`;

/** What can stand between migrated code and `'Isograph'`. docs/blockers.md has a row for each. */
const WORDING = {
  'page-size': (subject: string, detail: string) => [
    `REST gives all of \`${subject}\`, and the query asks for the first ${detail}.`,
    `Set its size under "pageSizes" and in the literal, or paginate. If that is always enough, ${ACCEPT}.`,
  ],
  'id-type': (subject: string) => [
    `GraphQL sends \`${subject}\` as a string. If REST sends a number, the code can tell.`,
    `Set "values": { "ID": "string" }, or before \`apply\`, "number". Otherwise convert it where it is read ${DONE}`,
  ],
  'enum-spelling': (subject: string) => [
    `The code shows how REST spells only some values of \`${subject}\`.`,
    `Check the spellings in the mapping and in restValues, ${DONE}`,
  ],
  'absent-key': (subject: string) => [
    `The code tells null from undefined in \`${subject}\`. GraphQL sends null where REST may leave the key out.`,
    `Make the code treat both alike, ${DONE}`,
  ],
  'value-type': (subject: string) => [
    `The legacy value of \`${subject}\` seems to have another type than GraphQL sends.`,
    `Convert it where it is read ${DONE}`,
  ],
  'legacy-shaped': (subject: string, detail: string) => [
    `\`${detail}\` is not always given selected data here, so \`${subject}\` selects its fields for it under their REST names.`,
    `Keep the two in step when either changes, or pass it only selected data. Then ${ACCEPT}.`,
  ],
  'legacy-prop': (subject: string) => [
    `\`${subject}\` can't be declared in a literal, so it is still a legacy record, which the page's query doesn't load.`,
    `Keep loading it under 'Isograph', or migrate it by hand. Then ${ACCEPT}.`,
  ],
  'legacy-fetch': (subject: string, detail: string) => [
    detail
      ? `The legacy records of \`${subject}\` are loaded somewhere else, and still will be under 'Isograph'.`
      : `\`${subject}\` fetches under 'Isograph' too.`,
    `Check that the root's query covers each way in which they are loaded. Put the fetch behind \`useStrategy(…) !== 'Isograph'\`, once no spinner waits for it and no reducer needs its state. Then, or if it is still needed, ${ACCEPT}.`,
  ],
  'legacy-read': (subject: string) => [
    `\`${subject}\` takes its record from the legacy store, which the page's query doesn't fill.`,
    `Give it the record from its parent, or make it a root. If something else loads that data, ${ACCEPT}.`,
  ],
  'legacy-write': (subject: string) => [
    `\`${subject}\` may change legacy data, which the page doesn't show under 'Isograph'.`,
    `Call \`refetchQueries(environment)\` once the write has finished, or use an exposed mutation. If it picks other data, such as a page or a filter, make that a variable of the root. Then, or if it changes nothing that is selected, ${ACCEPT}.`,
  ],
  provider: () => [
    `Under 'Isograph' a root needs an \`IsographEnvironmentProvider\` above it, and a \`Suspense\` boundary.`,
    `Put the provider around the app, and the boundary right around the root, inside \`connect\` and other wrappers: React calls \`componentWillUnmount\` on each class that a boundary hides. If the root's variables can change, read \`useDeferredValue(fragmentReference)\`, so that the page stays while the next query loads. If all this is somewhere that the plan can't see, ${ACCEPT}.`,
  ],
} satisfies Record<string, (subject: string, detail: string) => [message: string, remedy: string]>;

export type OpenPointKind = keyof typeof WORDING;
export const OPEN_POINT_KINDS = Object.keys(WORDING);

/** The open points of a project. One that several components share is listed once. */
export class OpenPoints {
  readonly #byId = new Map<string, OpenPoint & { components: string[] }>();

  readonly #pairs = new Set<string>();

  constructor(readonly analysis: Analysis) {}

  get all(): OpenPoint[] {
    return [...this.#byId.values()];
  }

  add(
    kind: OpenPointKind,
    subject: string,
    location: Location,
    component: Component,
    detail = '',
  ): OpenPoint {
    const id = subject ? `${kind}:${subject}` : kind;
    const [message, remedy] = WORDING[kind](subject, detail);
    const accepted = this.#settings.accept.some((each) => each === id || each === `${kind}:*`);
    const point = this.#byId.get(id) ?? {
      id,
      code: kind,
      message,
      remedy,
      location,
      accepted,
      components: [],
    };
    if (!this.#pairs.has(`${id} ${component.id}`)) point.components.push(component.id);
    this.#pairs.add(`${id} ${component.id}`);
    this.#byId.set(id, point);
    return point;
  }

  addUnit(unit: Unit): void {
    const { directory } = this.analysis.index.graph.project;
    for (const read of readsOf(unit)) {
      const coordinate = coordinateOfStep(read.steps.at(-1)!);
      const location = locationOf(directory, read.path);
      for (const kind of read.value.open ?? [])
        this.add(kind, coordinate, location, unit.component);
      if (read.connection && !/\b(first|last)\s*:/.test(read.steps.at(-1)!.args))
        this.addPageSize(coordinate, location, unit.component);
    }
    for (const { prop, path } of unit.legacyProps)
      this.add(
        'legacy-prop',
        `${unit.component.name}.${prop}`,
        locationOf(directory, path),
        unit.component,
      );
    for (const { handoff, direct } of selectionsOf(unit).flatMap(({ feeds }) => feeds)) {
      if (!direct)
        this.add(
          'legacy-shaped',
          unit.component.name,
          locationOf(directory, handoff.attribute),
          unit.component,
          handoff.component.name,
        );
    }
  }

  addPageSize(
    coordinate: string,
    location: Location,
    component: Component,
    size = String(this.#settings.pageSize),
  ): void {
    if (
      String(this.#settings.pageSizes.get(coordinate)) !== size &&
      (size !== String(this.#settings.pageSize) || !this.#settings.pageSizes.has(coordinate))
    ) {
      this.add('page-size', coordinate, location, component, size);
    }
  }

  /** What a literal that is already in the source leaves open. */
  addField(field: ClientField, component: Component): void {
    const { index, mapping, values } = this.analysis;
    const { schema, directory } = index.graph.project;
    const { text, path } = field.file;
    const locate = (start: number, length: number): Location => {
      const lines = text.slice(0, start).split('\n');
      return {
        file: displayPath(directory, path),
        line: lines.length,
        column: lines.at(-1)!.length + 1,
        length,
      };
    };
    const marked = (start: number): string[] =>
      text
        .slice(start)
        .match(/^.*/)![0]
        .split(`# ${OPEN_MARK}`)[1]
        ?.split(',')
        .map((each) => each.trim()) ?? [];
    visitServerFields(schema, field, (type, { name, args }) => {
      const coordinate = `${type.name}.${name.value}`;
      const location = (): Location => locate(name.start, name.value.length);
      const first = args.find((argument) => argument.name.value === 'first')?.value;
      if (
        first?.kind === 'Int' &&
        !this.#isSizedByHint(name.value, first.text) &&
        mapping.entry(type.name, name.value).connection === 'whole'
      )
        this.addPageSize(coordinate, location(), component, first.text);
      const hint = values.hintFor(coordinate, getNamedType(fieldsOf(type)[name.value]!.type).name);
      for (const kind of marked(name.start).filter((each) => each in WORDING)) {
        if (kind !== 'id-type' || (hint !== 'string' && hint !== 'same'))
          this.add(kind as OpenKind, coordinate, location(), component);
      }
    });
    for (const [kind, name] of marked(field.literal.body.start).map((each) => each.split(' '))) {
      const location = locate(field.literal.name.start, field.name.length);
      if (kind === 'legacy-shaped') this.add(kind, component.name, location, component, name);
      if (kind === 'legacy-prop') this.add(kind, `${component.name}.${name}`, location, component);
    }
  }

  #isSizedByHint(field: string, size: string): boolean {
    const { fields, roots } = this.#settings;
    const paths = [
      ...fields.values(),
      ...[...roots.values()].flatMap(({ records }) => Object.values(records)),
    ];
    return paths.some((path) =>
      new RegExp(`\\b${field}\\s*\\([^)]*\\bfirst\\s*:\\s*${size}\\b`).test(path),
    );
  }

  get #settings(): Analysis['index']['graph']['project']['settings'] {
    return this.analysis.index.graph.project.settings;
  }
}
