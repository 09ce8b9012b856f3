import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { get, isCallable, textOfValue } from '../values/keys.js';
import type { Call } from '../values/types.js';

/** The cache of TanStack Query or SWR, through which one query's records may get to another's readers. */
export class QueryCache {
  readonly #entries: { key: Cell; data: Cell }[] = [];

  add(key: Cell, data: Cell, options: Cell, call: Call): void {
    this.#entries.push({ key, data });
    for (const option of ['initialData', 'placeholderData', 'fallbackData'])
      put(data, get(call.from.world, options, option), call);
  }

  read(call: Call): Cell {
    const found = call.from.world.cell();
    this.#eachEntry(call, (data) => found.take(data));
    return found;
  }

  /** The second argument is the new data, or a function of the old. */
  write(call: Call): void {
    this.#eachEntry(call, (data) => put(data, call.args[1], call));
  }

  /** It waits until the keys have all their values. */
  #eachEntry({ args: [given], from: { world } }: Call, listener: (data: Cell) => void): void {
    const sought = world.union(given, get(world, given, 'queryKey'));
    world.agenda.whenIdle(() => {
      const signatures = signaturesOf(sought);
      for (const { key, data } of this.#entries)
        if (signaturesOf(key).some((each) => signatures.includes(each))) listener(data);
    });
  }
}

export function put(data: Cell, given: Cell | undefined, call: Call): void {
  const values = call.from.world.only(given, (value) => !isCallable(value));
  data.take(values, callBack(given, call, [data]));
}

/** A key's first text and its length, which tell `['posts']` from `['posts', id]`. */
function signaturesOf(key: Cell): string[] {
  return [...key.values.keys()].flatMap((value) => {
    if (value.kind !== 'holder') return textOfValue(value) ?? [];
    const positions = [...value.fields.keys()].filter((each) => /^\d+$/.test(each));
    const first = [...(value.fields.get('0')?.values.keys() ?? [])];
    const texts = first.flatMap((each) => textOfValue(each) ?? []);
    return !value.list
      ? []
      : texts.length === 0
        ? ''
        : texts.map((each) => `${each} ${positions.length}`);
  });
}
