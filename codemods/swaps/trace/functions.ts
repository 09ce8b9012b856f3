/** What the functions of `libraries/` read of the records that they are given. */
import type { FunctionRole, ListResult } from '../../libraries/roles/functions.js';
import { callBack } from '../../sources/values/calls.js';
import type { Cell } from '../../sources/values/cells.js';
import { ANY, get, listOf, objectOf, textOfValue } from '../../sources/values/keys.js';
import type { Call } from '../../sources/values/types.js';
import type { Log } from './log.js';

/** Undefined for a function that may read any key. */
export function callFunction(role: FunctionRole, call: Call, log: Log): Cell | undefined {
  const { world } = call.from;
  if (role.curried || (!role.rest && call.args.length > role.takes.length)) return undefined;
  const given = (...meanings: string[]): Cell =>
    world.union(
      ...call.args.filter((_each, at) => meanings.includes(role.takes[at] ?? role.rest!)),
    );
  const data = given('data');
  switch (role.does) {
    case 'keep':
    case 'copy':
      return data;
    case 'test':
    case 'tell-absence':
    case 'tell-emptiness':
    case 'count':
    case 'ignore':
    case 'join-classes':
    case 'compare':
      return world.cell();
    case 'receive':
      return role.as === 'log' ? world.cell() : undefined;
    case 'read':
      return applyTo(data, given('path'), call, log).take(given('fallback'));
    case 'to-array':
      return call.args[1]
        ? listOf(world, callBack(call.args[1], call, [get(world, data, ANY)]))
        : data;
    case 'iterate': {
      if (role.gives === 'reduced' || role.gives === 'mappedByKey') return undefined;
      const items = get(world, data, ANY);
      const results = applyTo(items, given('iteratee', 'iteratees', 'predicate'), call, log);
      return resultOf(role.gives, items, results, call);
    }
    default:
      return undefined;
  }
}

/** An iteratee is a function, a path, a list of those, or an object of the values to match. */
function applyTo(items: Cell, iteratees: Cell, call: Call, log: Log): Cell {
  const { world } = call.from;
  const results = callBack(iteratees, call, [items]);
  const read = (path: string): void => {
    const values = get(world, items, ...path.split(/[.[\]]+/).filter(Boolean));
    log.read(call.site, values);
    results.take(values);
  };
  iteratees.each((value) => {
    const path = textOfValue(value);
    if (path !== undefined) read(path);
    else if (value.kind === 'holder' && value.list)
      results.take(applyTo(items, value.all, call, log));
    else if (value.kind === 'holder') [...value.fields.keys()].forEach(read);
    else if (value.kind !== 'closure') log.escape(call, items, 'passed');
  });
  return results;
}

function resultOf(gives: ListResult, items: Cell, results: Cell, { from: { world } }: Call): Cell {
  switch (gives) {
    case 'items':
      return listOf(world, items);
    case 'item':
      return items;
    case 'mapped':
      return listOf(world, results);
    case 'flattened':
      return listOf(world, get(world, results, ANY));
    case 'groups':
      return listOf(world, listOf(world, items));
    case 'byKey':
      return objectOf(world, { [ANY]: items });
    default:
      return world.cell();
  }
}
