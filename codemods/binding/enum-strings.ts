import { getNamedType, isEnumType } from 'graphql';
import type { ComponentIndex } from '../components/index.js';
import { constantsMetBy, type Constant } from './constants.js';
import { coordinateOfStep } from './fields.js';
import type { Read } from './types.js';

/** The values that code, types and samples show for each `Type.field` that is an enum. */
export function enumStringsIn(
  index: ComponentIndex,
  reads: readonly Read[],
): Map<string, Constant[]> {
  const shown = new Map<string, Constant[]>();
  for (const read of reads) {
    const step = read.steps.at(-1)!;
    if (!isEnumType(getNamedType(step.field.type))) continue;
    const coordinate = coordinateOfStep(step);
    shown.set(coordinate, [...(shown.get(coordinate) ?? []), ...shownBy(index, read)]);
  }
  return shown;
}

function shownBy(index: ComponentIndex, { usage, samples, declared }: Read): Constant[] {
  const item = index.types.itemOf(declared) ?? declared;
  const given = [...samples.flat(), ...(item?.kind === 'literals' ? item.values : [])];
  return [
    ...constantsMetBy(index, usage.uses),
    ...given.flatMap((value) =>
      typeof value === 'number' || (typeof value === 'string' && value !== '')
        ? { value, label: null }
        : [],
    ),
  ];
}
