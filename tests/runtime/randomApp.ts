/** A random schema, data for it, and pages of client fields over it. `below(n)` is the only dice. */

const ARGUMENTS = {
  n: { type: 'Int', values: [0, 1, -1, null] },
  s: { type: 'String', values: ['a b', 'a_b', 'null', '', '1', 'x____n___1', '"', null] },
  f: { type: 'Filter', values: [{ a: 1, b: ['x'] }, { b: ['x'], a: 1 }, { a: 2 }, {}, null] },
};
const WRAPPERS = ['_', '_!', '_', '[_]', '[_!]!', '[[_]]'];

function literal(value) {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${key}: ${literal(item)}`)}}`;
}

function hash(text) {
  return [...text].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 1_000_003, 7);
}

const list = (items) => (items.length ? `(${items.join(', ')})` : '');

export function generateApp(below) {
  const pick = (items) => items[below(items.length)];
  const some = (items) => items.filter(() => below(2));
  const times = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i));
  const features = new Set();

  const objects = times(2, 4, (i) => ({ name: `T${i}`, keyed: i === 0 || below(3) > 0 }));
  const query = { name: 'Query' };
  const abstracts = [
    { name: 'Any', members: objects },
    { name: 'Node', members: objects.filter((type) => type.keyed), keyed: true },
  ];
  for (const type of [query, ...objects]) {
    // Names differ between types, since a union's members may not disagree on a field's type.
    const field = (name, target) => ({
      name: `${name}${type.name}`,
      target,
      wrapper: pick(WRAPPERS),
      args: below(2) ? some(Object.keys(ARGUMENTS)) : [],
    });
    type.fields = [
      ...times(1, 3, (i) => field(`value${i}`)),
      ...times(type === query ? 2 : 1, 3, (i) =>
        field(`link${i}`, pick([...objects, ...abstracts])),
      ),
    ];
  }
  const printField = ({ name, args, wrapper, target }) =>
    `${name}${list(args.map((arg) => `${arg}: ${ARGUMENTS[arg].type}`))}: ${wrapper.replace('_', target?.name ?? 'String')}`;
  const sdl = [
    'input Filter { a: Int, b: [String] }',
    'interface Node { id: ID! }',
    `union Any = ${objects.map((type) => type.name).join(' | ')}`,
    ...[query, ...objects].map(
      ({ name, keyed, fields }) =>
        `type ${name} ${keyed ? 'implements Node { id: ID!' : '{'} ${fields.map(printField).join(' ')} }`,
    ),
  ].join('\n');

  let edited = false;
  /** Changes about one value in seven. */
  const edit = () => (edited = true);

  /** Each value follows from its record, field and arguments. Ids repeat between types. */
  function resolve(record, args, _context, { fieldName }) {
    if (fieldName === 'id') return record.id;
    const { wrapper, target } = record.type.fields.find(({ name }) => name === fieldName);
    const given = [args.n, args.s, args.f && [args.f.a, args.f.b]];
    const make = (shape, seed) => {
      const dice = hash(seed);
      if (!shape.endsWith('!') && dice % 5 === 0) return null;
      if (shape.startsWith('[')) {
        const inner = shape.replace(/^\[|\]!?$/g, '');
        return Array.from({ length: dice % 3 }, (_, i) => make(inner, `${seed}.${i}`));
      }
      if (!target) return `v${dice}`;
      const type = target.members?.[dice % target.members.length] ?? target;
      const id = type.keyed ? `${(dice >> 3) % 3}` : `${dice}`;
      return { __typename: type.name, type, id };
    };
    const seed = `${record.type.name}${record.id}${fieldName}${JSON.stringify(given)}`;
    return make(wrapper, edited && hash(seed) % 7 === 0 ? `${seed}!` : seed);
  }

  const clientFields = [];

  function declare(type, depth) {
    const field = { type, variables: new Map() };
    field.selections = select(type, depth, field.variables);
    field.name = `field${clientFields.length}`;
    clientFields.push(field);
    return field;
  }

  function argument(name, kind, variables) {
    if (below(2)) return { name, value: pick(ARGUMENTS[kind].values) };
    const variable = `${kind}${below(2)}`;
    if (!variables.has(variable)) {
      variables.set(variable, {
        kind,
        fallback: below(2) ? pick(ARGUMENTS[kind].values) : undefined,
      });
    }
    features.add('variable');
    return { name, variable };
  }

  function select(type, depth, variables) {
    return times(1, 4, (i) => {
      const alias = `a${i}`;
      if (depth && !below(4)) {
        features.add('client field');
        const known = clientFields.filter((field) => field.type === type && field.depth < depth);
        const client =
          known.length && below(2)
            ? pick(known)
            : Object.assign(declare(type, depth - 1), { depth: depth - 1 });
        const args = some([...client.variables]).map(([name, { kind }]) =>
          argument(name, kind, variables),
        );
        return { alias, name: client.name, client, args };
      }
      if (type.members && depth && below(4)) {
        features.add('refinement');
        const member = pick(type.members);
        return {
          alias,
          name: `as${member.name}`,
          member,
          args: [],
          selections: select(member, depth - 1, variables),
        };
      }
      if (type.members || !below(6))
        return { alias, name: type.keyed && below(2) ? 'id' : '__typename', args: [] };
      const field = pick(type.fields.filter(({ target }) => depth || !target));
      if (field.target && !field.target.keyed) features.add('keyless');
      if (field.target && !field.target.keyed && field.wrapper.startsWith('['))
        features.add('keyless list');
      if (field.target && field.wrapper.startsWith('[[')) features.add('nested list');
      const args = some(field.args).map((name) => argument(name, name, variables));
      return {
        alias,
        name: field.name,
        args,
        selections: field.target && select(field.target, depth - 1, variables),
      };
    });
  }

  const printArgs = (args, print) => list(args.map((arg) => `${arg.name}: ${print(arg)}`));
  const printLiteral = (selections) =>
    `{ ${selections.map(({ alias, name, args, selections: below }) => {
      const printed = printArgs(args, (arg) =>
        arg.variable ? `$${arg.variable}` : literal(arg.value),
      );
      return `${alias}: ${name}${printed} ${below ? printLiteral(below) : ''}`;
    })} }`;

  function bind(field, given) {
    const entries = [...field.variables].map(([name, { fallback }]) => {
      if (given[name] === undefined && fallback) features.add('default');
      return [name, given[name] === undefined ? fallback : given[name]];
    });
    return Object.fromEntries(entries);
  }

  /** The reference: every selection under an alias of its own, with no merging and no variables. */
  function printOwn(selections, values, prefix) {
    const valueOf = (arg) => (arg.variable ? values[arg.variable] : arg.value);
    const printed = selections.map(({ alias, name, args, client, member, selections: below }) => {
      if (client) {
        const given = Object.fromEntries(args.map((arg) => [arg.name, valueOf(arg)]));
        return `... ${printOwn(client.selections, bind(client, given), prefix + alias)}`;
      }
      if (member) return `... on ${member.name} ${printOwn(below, values, prefix + alias)}`;
      const set = args.filter((arg) => valueOf(arg) !== undefined);
      return `${prefix}${alias}: ${name}${printArgs(set, (arg) => literal(valueOf(arg)))} ${below ? printOwn(below, values, '') : ''}`;
    });
    return `{ ${printed.join(' ')} }`;
  }

  /** What the readers got, under the same aliases. */
  function flatten(selections, data, prefix = '') {
    if (data === null) return null;
    if (Array.isArray(data)) return data.map((item) => flatten(selections, item));
    if (Object.keys(data).length !== selections.length)
      throw new Error('A reader got data that it did not select.');
    const parts = selections.map(({ alias, client, member, selections: below }) =>
      client || member
        ? flatten(below ?? client.selections, data[alias], prefix + alias)
        : { [prefix + alias]: below ? flatten(below, data[alias]) : data[alias] },
    );
    return Object.assign({}, ...parts);
  }

  const pages = times(4, 6, () => {
    const field = declare(query, 4);
    const variables = Object.fromEntries(
      some([...field.variables]).map(([name, { kind }]) => [name, pick(ARGUMENTS[kind].values)]),
    );
    return {
      name: field.name,
      variables,
      ownQuery: printOwn(field.selections, bind(field, variables), ''),
      flatten: (data) => flatten(field.selections, data),
    };
  });

  const source = [
    "import { iso } from '@iso';",
    ...clientFields.map(({ type, name, variables, selections }) => {
      const declared = [...variables].map(
        ([variable, { kind, fallback }]) =>
          `$${variable}: ${ARGUMENTS[kind].type}${fallback === undefined ? '' : ` = ${literal(fallback)}`}`,
      );
      return `export const ${name} = iso(\`field ${type.name}.${name}${list(declared)} ${printLiteral(selections)}\`)(({ data }) => data);`;
    }),
    `export const entrypoints = [${pages.map(({ name }) => `iso(\`entrypoint Query.${name}\`)`)}];`,
  ].join('\n');

  return { sdl, source, pages, resolve, edit, features, root: { type: query, id: '' } };
}
