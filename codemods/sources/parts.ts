import type { ComponentIndex } from '../components/index.js';
import { coordinateOf, literalIn } from '../components/literals.js';
import type { Component } from '../components/types.js';
import { attributeValue, idOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Holding, Part, Source } from './types.js';
import { ANY, isData } from './values/keys.js';
import type { Data, Load, Value } from './values/types.js';
import type { World } from './values/world.js';

type OpenSource = Source & { loaders: Component[] };

interface OpenPart extends Part {
  readonly parts: Map<string, Part>;
  readonly holders: Holding[];
  isHanded: boolean;
}

/** Joins the runs of each source, so that a hook which two components call is one source. */
export class Parts {
  readonly #sources = new Map<string, OpenSource>();
  readonly #responses = new Map<Source, OpenPart>();
  readonly #byLoad = new Map<Load, OpenSource>();
  readonly #byData = new Map<Data, Part>();
  readonly #holders = new Map<Data, Holding[]>();
  readonly #handed: ReadonlySet<Value>;

  constructor(world: World) {
    this.#handed = new Set(world.handed.flatMap(({ cell }) => [...cell.values.keys()]));
    const { index } = world;
    const hold = (values: Iterable<Value>, holding: Holding): void => {
      for (const data of [...values].flatMap(standsFor))
        if (isData(data) && !this.#holders.get(data)?.push(holding))
          this.#holders.set(data, [holding]);
    };
    for (const { mark, values } of world.variables) {
      if (mark?.kind !== 'variable' || values.size === 0) continue;
      hold(values.keys(), { ...mark, component: index.componentAround(mark.path) ?? null });
    }
    for (const { tag, prop: name, cell, path, element } of world.placements) {
      const migrated = name === 'legacyData' && migratedPropAt(index, element);
      if (migrated) hold(cell.values.keys(), { kind: 'prop', ...migrated, path });
      for (const value of tag.values.keys()) {
        const component = value.kind === 'closure' && index.componentAt(value.path.node);
        if (component && name) hold(cell.values.keys(), { kind: 'prop', name, component, path });
      }
    }
  }

  of(data: Data): Part {
    if (!this.#byData.has(data)) {
      const source = this.#sourceOf(data.response.load);
      if (!this.#responses.has(source))
        this.#responses.set(source, emptyPart(source, null, null, data.response.assumed));
      let response = data;
      while (response.parent) response = response.parent;
      this.#join(response, this.#responses.get(source)!);
    }
    return this.#byData.get(data)!;
  }

  addLoader({ response }: Data, component: Component): void {
    const { loaders } = this.#sourceOf(response.load);
    if (!loaders.includes(component)) loaders.push(component);
  }

  #join(data: Data, part: OpenPart): void {
    this.#byData.set(data, part);
    part.isHanded ||= this.#handed.has(data);
    part.holders.push(...(this.#holders.get(data) ?? []));
    for (const [key, child] of data.children) {
      if (!part.parts.has(key))
        part.parts.set(key, emptyPart(part.source, part, key, part.assumed));
      this.#join(child, part.parts.get(key) as OpenPart);
    }
  }

  #sourceOf(load: Load): OpenSource {
    const known = this.#byLoad.get(load);
    if (known) return known;
    const { library, name, path, fetcher, component } = load;
    const sent = load.responses.flatMap((response) => response.requests());
    const requests = new Map(sent.map((each) => [`${each.method} ${each.url}`, each]));
    const key = [idOf(path.node), name, ...requests.keys()].join();
    const source = this.#sources.get(key) ?? {
      ...{ library, name, path, fetcher },
      requests: [...requests.values()],
      loaders: [],
    };
    if (component && !load.local && !source.loaders.includes(component))
      source.loaders.push(component);
    this.#sources.set(key, source);
    this.#byLoad.set(load, source);
    return source;
  }
}

/** The prop that a renderer's `legacyData` was, before its component migrated. */
function migratedPropAt(
  index: ComponentIndex,
  element: Path,
): { component: Component; name: string } | null {
  const literal = element.isJSXElement() ? literalIn(attributeValue(element, 'field')) : null;
  const component = literal && index.componentOfField(coordinateOf(literal));
  const record = component?.migration?.records.find(
    ({ field }) => field.name === literal!.name.value,
  );
  return component && record ? { component, name: record.prop } : null;
}

function emptyPart(
  source: Source,
  parent: Part | null,
  key: string | null,
  assumed: boolean,
): OpenPart {
  return { source, parent, key, parts: new Map(), holders: [], assumed, isHanded: false };
}

/** A list that the app makes of a response's items stands for the response's own list. */
function standsFor(value: Value): Value[] {
  if (value.kind !== 'holder' || !value.list) return [value];
  const items = [...(value.fields.get(ANY)?.values.keys() ?? [])].filter(isData);
  return items.flatMap(({ parent, way }) => (way.at(-1) === ANY ? parent! : []));
}
