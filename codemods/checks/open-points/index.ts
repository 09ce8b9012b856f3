import type { Unit } from '../../binding/types.js';
import type { Component } from '../../components/types.js';
import type { Root } from '../../forms/roots/types.js';
import { locate } from '../locations.js';
import type {
  Facts,
  OpenFinding,
  OpenPoint,
  OpenPointRule,
  RootedPage,
  WrittenField,
} from '../types.js';
import { absentKey } from './absent-key.js';
import { clientOnly } from './client-only.js';
import { credentials } from './credentials.js';
import { effectTiming } from './effect-timing.js';
import { enumSpelling } from './enum-spelling.js';
import { handedBack } from './handed-back.js';
import { idType } from './id-type.js';
import { legacyFetch } from './legacy-fetch.js';
import { legacyProp } from './legacy-prop.js';
import { legacyRead } from './legacy-read.js';
import { legacyShaped } from './legacy-shaped.js';
import { legacyWrite } from './legacy-write.js';
import { notAnalysed } from './not-analysed.js';
import { pageSize } from './page-size.js';
import { provider } from './provider.js';
import { valueType } from './value-type.js';

const RULES: readonly OpenPointRule[] = [
  idType,
  enumSpelling,
  absentKey,
  valueType,
  clientOnly,
  effectTiming,
  pageSize,
  legacyProp,
  legacyShaped,
  handedBack,
  legacyFetch,
  legacyWrite,
  legacyRead,
  provider,
  credentials,
  notAnalysed,
];

export const OPEN_POINT_CODES = RULES.map(({ code }) => code);

interface Collected {
  readonly point: OpenPoint & { components: string[] };
  readonly components: Set<string>;
  readonly isOfPage: boolean;
}

/** The open points of a project. One that several components share is listed once. */
export class OpenPoints {
  readonly #byId = new Map<string, Collected>();

  constructor(readonly facts: Facts) {}

  get all(): OpenPoint[] {
    return [...this.#byId.values()].map(({ point }) => point);
  }

  addUnit(unit: Unit): void {
    this.#ask(unit.component, (rule) => rule.inUnit?.(unit, this.facts));
  }

  addField(written: WrittenField): void {
    this.#ask(written.component, (rule) => rule.inField?.(written, this.facts));
  }

  addQuery(root: Root): void {
    this.#ask(root.component, (rule) => rule.inQuery?.(root, this.facts));
  }

  /** Adds a page's own points, and gives them after those of the components that it renders. */
  addPage(page: RootedPage): OpenPoint[] {
    const inherited = [...this.#byId.values()]
      .filter(
        ({ isOfPage, components }) =>
          !isOfPage && page.subtree.some(({ id }) => components.has(id)),
      )
      .map(({ point }) => point);
    const own = this.#ask(page.component, (rule) => rule.onPage?.(page, this.facts), true);
    return [...new Set([...inherited, ...own])];
  }

  #ask(
    component: Component,
    find: (rule: OpenPointRule) => Iterable<OpenFinding> | undefined,
    isOfPage = false,
  ): OpenPoint[] {
    const { failures } = this.facts;
    return RULES.flatMap((rule) =>
      (failures.attempt(component, () => [...(find(rule) ?? [])]) ?? []).map((finding) =>
        this.#add(rule.code, { component, ...finding }, isOfPage),
      ),
    );
  }

  #add(
    code: string,
    { subject, at, component, aliases = [], ...wording }: OpenFinding & { component: Component },
    isOfPage: boolean,
  ): OpenPoint {
    const { settings, directory } = this.facts.project;
    const id = subject ? `${code}:${subject}` : code;
    if (!this.#byId.has(id)) {
      const accepted = [id, `${code}:*`, ...aliases].some((each) => settings.accept.includes(each));
      const point = {
        id,
        code,
        ...wording,
        location: locate(directory, at),
        accepted,
        components: [],
      };
      this.#byId.set(id, { point, components: new Set(), isOfPage });
    }
    const { point, components } = this.#byId.get(id)!;
    if (!components.has(component.id)) point.components.push(component.id);
    components.add(component.id);
    return point;
  }
}
