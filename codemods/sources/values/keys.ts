import type { Cell } from './cells.js';
import type { Data, Holder, Value } from './types.js';
import type { World } from './world.js';

/** Each item of a list, or any key of an object. */
export const ANY = '*';

/** Code that walks a tree would otherwise make ever longer ways. */
const LONGEST = { way: 10, repeats: 3 };

export function isIndex(key: string): boolean {
  return key === ANY || (key !== '' && Number.isInteger(Number(key)));
}

/** What `holder[key]` may be. */
export function get(world: World, holder: Cell | undefined, ...keys: readonly string[]): Cell {
  const [key, ...rest] = keys;
  if (!holder) return world.cell();
  if (key === undefined) return holder;
  const result = world.cell();
  holder.each((value) => {
    const step = { holder: { cell: holder, value } };
    const found = keyOfValue(world, value, key);
    if (found && 'kind' in found) result.add(found, step);
    else found?.each((each) => result.add(each, { ...step, from: { cell: found, value: each } }));
  });
  return get(world, result, ...rest);
}

function keyOfValue(world: World, value: Value, key: string): Cell | Value | undefined {
  switch (value.kind) {
    case 'data':
      return partOf(value, isIndex(key) ? ANY : key);
    case 'holder':
      return read(world, value, key);
    case 'closure':
      return read(world, value.statics, key);
    case 'native':
      return value.get?.(key);
    case 'package': {
      const { specifier, way, args } = value;
      if (way === '' && key === 'default') return value;
      return world.package(specifier, way ? `${way}.${key}` : key, args);
    }
    case 'text':
    case 'element':
      return undefined;
  }
}

export function partOf(parent: Data, key: string): Data | undefined {
  const { way, children, response } = parent;
  if (way.length >= LONGEST.way || way.filter((each) => each === key).length >= LONGEST.repeats)
    return undefined;
  if (!children.has(key))
    children.set(key, { kind: 'data', response, parent, way: [...way, key], children: new Map() });
  return children.get(key);
}

function read(world: World, holder: Holder, key: string): Cell {
  let cell = holder.reads.get(key);
  if (cell) return cell;
  holder.reads.set(key, (cell = world.cell()));
  if (key === ANY) cell.take(holder.all);
  else cell.take(fieldOf(world, holder, key));
  if (holder.overrides.has(key)) return cell;
  if (key !== ANY && (!holder.list || isIndex(key))) cell.take(fieldOf(world, holder, ANY));
  return cell.take(get(world, holder.spreads, key));
}

export function fieldOf(world: World, holder: Holder, key: string): Cell {
  let cell = holder.fields.get(key);
  if (!cell) {
    holder.fields.set(key, (cell = world.cell()));
    holder.all.take(cell);
  }
  return cell;
}

/** `holder[key] = values` */
export function set(world: World, holder: Cell | undefined, key: string, values: Cell): void {
  holder?.each((value) => {
    const target = value.kind === 'closure' ? value.statics : value;
    if (target.kind === 'holder') fieldOf(world, target, key).take(values);
  });
}

export function textOfValue(value: Value): string | undefined {
  return value.kind === 'text' || value.kind === 'native' ? value.text : undefined;
}

/** Calls back with each key that a computed key may be. */
export function eachKey(world: World, key: Cell, listener: (key: string) => void): void {
  const told = new Set<string>();
  const tell = (text: string): void => {
    if (!told.has(text)) listener(text);
    told.add(text);
  };
  key.each((value) => tell(textOfValue(value) ?? ANY));
  world.agenda.whenIdle(() => told.size === 0 && tell(ANY));
}

export function objectOf(
  world: World,
  fields: Readonly<Record<string, Cell | undefined>>,
  spreads?: Cell,
): Cell {
  const object = world.holder();
  for (const [key, values] of Object.entries(fields)) {
    fieldOf(world, object, key).take(values);
    object.overrides.add(key);
  }
  object.spreads.take(spreads);
  return world.of(object);
}

export function tupleOf(world: World, items: readonly Cell[]): Cell {
  const list = world.holder(true);
  items.forEach((item, position) => fieldOf(world, list, String(position)).take(item));
  return world.of(list);
}

export function listOf(world: World, items: Cell): Cell {
  const list = world.holder(true);
  fieldOf(world, list, ANY).take(items);
  return world.of(list);
}

/** An object that has these values at these keys. */
export function nested(world: World, keys: readonly string[], values: Cell): Cell {
  return keys.reduceRight(
    (inner, key) => (key === ANY ? listOf(world, inner) : objectOf(world, { [key]: inner })),
    values,
  );
}

export function isCallable({ kind }: Value): boolean {
  return kind === 'closure' || kind === 'native';
}

export function isData(value: Value): value is Data {
  return value.kind === 'data';
}
