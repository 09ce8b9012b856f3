/** Tables, pickers and forms from packages show records with no read in the app. They name their options alike. */
import { child } from '../../syntax/nodes.js';
import { wordsOf } from '../../syntax/words.js';
import { valuesOf } from '../requests/values.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, isData, objectOf, textOfValue } from '../values/keys.js';
import type { Call, Holder } from '../values/types.js';

const LIST_OPTIONS = ['options', 'data', 'dataSource', 'rows', 'rowData', 'items'];
const FORM_OPTIONS = ['initialValues', 'defaultValues'];
const FORM_FILLERS = new Set(['reset', 'setValues', 'setFieldsValue']);
/** The keys by which a column names its field. */
const COLUMN_FIELDS = ['dataIndex', 'field', 'accessor', 'accessorKey'];
/** An option with one of these words gets each item: `getOptionLabel`, `renderItem`, `rowKey`. */
const ITEM_WORDS = new Set(['option', 'item', 'row']);

/** An element of a package's component. */
export function renderWidget(props: Cell, call: Call): void {
  eachObject(props, (object) => {
    showForm(object, call);
    showList(object, call);
  });
}

/** A call of a package's function that has no model, such as a table's or a form's hook. */
export function callWidget(call: Call): void {
  const [first] = call.args;
  if (!first || !call.from.component) return;
  eachObject(first, (object) => {
    showForm(object, call);
    if (object.fields.has('columns')) showList(object, call);
  });
  const { world } = call.from;
  let fills: boolean | undefined;
  first.each((value) => {
    if (isData(value) && (fills ??= fillsForm(call)))
      hand(
        world.only(first, (each) => each === value),
        call,
      );
  });
}

function eachObject(values: Cell, listener: (object: Holder) => void): void {
  values.each((value) => value.kind === 'holder' && !value.list && listener(value));
}

function fillsForm({ site, from: { world, frame } }: Call): boolean {
  const path = child(site, 'callee');
  return (path ? valuesOf(world.index, { path, frame }) : []).some(
    (each) =>
      each.kind === 'package' && each.calls.length > 0 && FORM_FILLERS.has(each.names.at(-1) ?? ''),
  );
}

function showForm({ fields }: Holder, call: Call): void {
  for (const values of FORM_OPTIONS.flatMap((key) => fields.get(key) ?? [])) hand(values, call);
}

function showList({ fields }: Holder, call: Call): void {
  const { world } = call.from;
  const lists = LIST_OPTIONS.flatMap((key) => fields.get(key) ?? []);
  if (lists.length === 0) return;
  const items = get(world, world.union(...lists), ANY);
  hand(items, call);

  // A callback gets the item itself, or an object around it, as its first or second argument.
  const given = objectOf(
    world,
    { item: items, row: items, index: undefined, key: undefined },
    items,
  );
  for (const [key, callbacks] of fields) {
    const words = wordsOf(key);
    if (words[0] !== 'on' && words.some((word) => ITEM_WORDS.has(word)))
      callBack(callbacks, call, [given, given]);
  }
  const columns = get(world, fields.get('columns'), ANY);
  world.union(...COLUMN_FIELDS.map((key) => get(world, columns, key))).each((name) => {
    const field = textOfValue(name);
    if (field) get(world, items, ...field.split('.'));
  });
}

function hand(cell: Cell, { site: path, from: { world, component } }: Call): void {
  if (component) world.handed.push({ component, path, cell });
}
