import type { ModuleGraph } from '../modules/graph.js';
import { displayPath } from '../project/paths.js';
import { camelCase, lowerFirst, upperFirst } from '../syntax/words.js';
import type { Component } from './types.js';

/** The name of the plain client field that feeds one of a component's records, in the data form. */
export function dataFieldName(component: string, prop: string | null): string {
  return `${lowerFirst(component.replace(/\W/g, ''))}${prop ? upperFirst(prop.replace(/\W/g, '')) : ''}Data`;
}

/** A component's name, then the same after its file's and each folder's: `Card`, `SearchCard`. */
export function qualifiedNamesOf(
  { project }: ModuleGraph,
  { name, file }: Pick<Component, 'name' | 'file'>,
): string[] {
  const own = upperFirst(name.replace(/\W|^_+/g, ''));
  const places = displayPath(project.config.projectRoot, file.path)
    .split('/')
    .map((segment) => upperFirst(camelCase(segment.split('.')[0]!)))
    .filter((place) => /^[A-Z]\w*$/.test(place) && !own.startsWith(place))
    .filter((place) => place !== 'Index' && place !== 'Components');
  return [own, ...places.toReversed().map((place) => place + own)];
}
