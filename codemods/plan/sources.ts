import { locationOf } from '../checks/locations.js';
import type { Facts, Location } from '../checks/types.js';
import type { Intake, Source } from '../sources/types.js';
import { child, children, keyOf, rewrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { freeName } from '../syntax/words.js';
import type { PlannedReader, PlannedSource } from './types.js';

/** Each source of a record that some component shows. */
export function describeSources({ index, shown, project }: Facts): Map<Source, PlannedSource> {
  const at = (path: Path): Location => locationOf(project.directory, path);
  const readers = new Map<Source, PlannedReader[]>();
  for (const component of index.components) {
    const records = shown.get(component) ?? [];
    const describe = (intake: Intake): PlannedReader => ({
      component: component.id,
      channel: intake.channel,
      location: at(intake.path),
      records: records.filter(({ intakes }) => intakes.includes(intake)).map(({ name }) => name),
      binds: bindsOf(intake.path),
    });
    for (const intake of new Set(records.flatMap(({ intakes }) => intakes)))
      readers.set(intake.source, [...(readers.get(intake.source) ?? []), describe(intake)]);
  }
  const ids = new Set<string>();
  const sources = new Map<Source, PlannedSource>();
  for (const [source, all] of readers) {
    const { name, library, path, fetcher, requests, loaders } = source;
    const id = freeName(`${at(path).file}#${name}`, (each) => ids.has(each));
    ids.add(id);
    sources.set(source, {
      id,
      name,
      library,
      location: at(path),
      fetcher: fetcher && at(fetcher),
      requests: requests.map(({ method, url }) => ({ method, url })),
      loaders: loaders.map((each) => each.id),
      readers: all,
    });
  }
  return sources;
}

function bindsOf(call: Path): Record<string, string> {
  const { parentPath: parent, key } = rewrap(call);
  if (parent?.isAwaitExpression()) return bindsOf(parent);
  return parent && key === 'init' ? Object.fromEntries(namesIn(child(parent, 'id'), [])) : {};
}

function namesIn(pattern: Path | null, keys: readonly string[]): [string, string][] {
  if (!pattern?.node) return [];
  if (pattern.node.type === 'Identifier') return [[keys.join('.'), pattern.node.name]];
  return [
    ...namesIn(child(pattern, 'left'), keys),
    ...children(pattern, 'elements').flatMap((each) => namesIn(each, [...keys, String(each.key)])),
    ...children(pattern, 'properties').flatMap((each) =>
      each.node.type === 'RestElement'
        ? namesIn(child(each, 'argument'), [...keys, '...'])
        : namesIn(child(each, 'value'), [...keys, keyOf(each.node) ?? '*']),
    ),
  ];
}
