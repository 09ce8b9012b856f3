import type { Usage } from '../flow/types.js';
import { bindingOf } from '../modules/imports.js';
import {
  attributeValue,
  calleeName,
  child,
  isCall,
  isMember,
  part,
  unwrap,
} from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
import type { Candidates } from './candidates.js';
import { selectionsOf, type Candidate, type Unit } from './types.js';

const COLLECTION_LIBRARY = /\bfrom ['"](immutable|redux-immutable|backbone)['"]/;

/**
 * The list props that may hold something other than an array. Lodash and `posts[id]` work on a table
 * keyed by id too, and an Immutable list has `map`.
 */
export function doubtfulLists(candidates: Candidates, units: readonly Unit[]): Set<Candidate> {
  const { sources } = candidates.index.graph.project;
  const hasCollections = [...sources.values()].some((text) => COLLECTION_LIBRARY.test(text));
  const isUsedAsArray = ({ fields, uses }: Usage): boolean =>
    fields.size > 0 ||
    uses.some(
      ({ path }) =>
        isMember(path) && /^(i|j|idx|\w*[iI]ndex)$| [-+%] /.test(textOf(part(path, 'property'))),
    ) ||
    (!hasCollections && uses.some((use) => use.kind === 'method' && !isCall(use.path)));
  const doubtful = new Set(
    units
      .flatMap(({ records }) => records)
      .map(({ candidate }) => candidate)
      .filter(
        (each) =>
          each.list &&
          each.asValue &&
          !isDeclaredArray(each) &&
          (isGiven(each, isInstance) || (!isUsedAsArray(each.asValue) && !isGiven(each, isArray))),
      ),
  );

  // What holds for one end of a handoff holds for the other.
  const links = units.flatMap((unit) =>
    selectionsOf(unit).flatMap((selection) => {
      const own = unit.records.find((record) => record.selection === selection)?.candidate;
      const lists = selection.feeds.filter(({ handoff }) => handoff.list);
      return lists.map(
        ({ handoff }) => [own, candidates.prop(handoff.component, handoff.prop)] as const,
      );
    }),
  );
  for (let size = Infinity; doubtful.size < size && doubtful.size > 0;) {
    size = doubtful.size;
    for (const [parent, child] of links) {
      if (child && !(parent && doubtful.has(parent))) doubtful.delete(child);
      if (parent && !(child && doubtful.has(child))) doubtful.delete(parent);
    }
  }
  return doubtful;
}

function isDeclaredArray({ component, prop, declared }: Candidate): boolean {
  const name = prop.replace(/\W/g, '\\$&');
  return (
    declared?.kind === 'array' ||
    new RegExp(`\\b${name}\\s*(:\\s*[\\w.]*\\barray(Of)?\\b|[:=]\\s*\\[\\])`).test(
      component.file.text,
    )
  );
}

function isArray(value: Path): boolean {
  return (
    value.isArrayExpression() ||
    (isCall(value) && /^(values|from|toArray|toJS)$/.test(calleeName(value) ?? ''))
  );
}

function isInstance(value: Path): boolean {
  return value.isNewExpression() && calleeName(value) !== 'Array';
}

function isGiven({ component, prop }: Candidate, isKind: (value: Path) => boolean): boolean {
  return component.sites.some(({ element }) => {
    const value = attributeValue(element, prop);
    const declaration = value && bindingOf(unwrap(value))?.path;
    return value !== null && isKind(unwrap((declaration && child(declaration, 'init')) ?? value));
  });
}
