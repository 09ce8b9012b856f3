import fc from 'fast-check';
import { loadSchema } from 'isograph-migrate/compiler';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { moduleOf } from './support/blog.js';
import { graphql } from './support/server.js';

/** Made to collide: its types reuse field names with other types, nullability and arguments. */
const schema = `
type Query { node(id: ID!): Node  any(q: String): [Any]  named: Named  a: A }
type Mutation { touch(id: ID!, q: String): Payload }
type Payload { node: Node  query: Query }
extend type Mutation @exposeField(field: "touch.node", as: "touch")
interface Node { id: ID! }
interface Named { name(q: String): String  next: Named }
union Any = A | B | C | D
type A implements Node & Named { id: ID!  name(q: String): String!  next: B!  value: Int  any: Any }
type B implements Node & Named { id: ID!  name(q: String): String  next: Named  value: [Int]  any: [Any] }
type C implements Named { id: ID  name(q: String, n: Int): String  next: C  value: D }
type D { name: Int  value: Float!  any: Query }`;

/** For each type, a selection that keeps `$q` from being unused. */
const usesVariable = {
  ...Object.fromEntries(['Named', 'A', 'B', 'C'].map((type) => [type, 'name(q: $q)'])),
  Query: 'any(q: $q) {}',
  Node: 'asA { name(q: $q) }',
  Any: 'asC { name(q: $q) }',
  D: 'any { any(q: $q) {} }',
};

test('every operation of random client fields is valid', async () => {
  const project = createProject({ 'schema.graphql': schema }, { persisted_documents: {} });
  const built = loadSchema(project.config);
  const names = ['Query', 'Node', 'Named', 'Any', 'A', 'B', 'C', 'D'];
  const typeNamed = (name: string) => graphql.assertCompositeType(built.getType(name));
  const fetchable = /^(Query|Node|A|B)$/;
  let operations = 0;

  for (const choices of fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), {
    seed: 11,
    numRuns: 40,
  })) {
    const pick = <T>(items: readonly T[]): T => items[choices.next().value % items.length];
    const declared: { on: string; name: string }[] = [];
    const literals: string[] = [];

    const selection = (on: string, depth: number): string => {
      const type = typeNamed(on);
      const fields = 'getFields' in type ? Object.values(type.getFields()) : [];
      const loadable = () => (fetchable.test(on) ? pick(['', '', ' @loadable']) : '');
      const args = () => pick(['', '(q: $q)', '(q: "a b")', '(q: "a_b")', '(q: null)']);
      const options = [
        () => '__typename',
        ...(fetchable.test(on)
          ? [() => (on === 'Query' ? '__refetch' : pick(['__refetch', 'touch']))]
          : []),
        ...declared
          .filter((field) => graphql.isTypeSubTypeOf(built, type, typeNamed(field.on)))
          .map((field) => () => field.name + args() + loadable()),
        ...names
          .filter(
            (name) =>
              graphql.isAbstractType(type) && graphql.doTypesOverlap(built, type, typeNamed(name)),
          )
          .map((name) => () => `as${name} ${set(name, depth + 1)}`),
        ...fields.map((field) => () => {
          const target = graphql.getNamedType(field.type);
          const given = field.name === 'node' ? '(id: 1)' : field.args.length > 0 ? args() : '';
          const inner = graphql.isLeafType(target) ? '' : set(target.name, depth + 1);
          return `${field.name}${given}${loadable()} ${inner}`;
        }),
      ];
      return pick(options)();
    };
    const set = (on: string, depth: number): string => {
      const length = depth > 3 ? 0 : pick([0, 2, 3, 4]);
      return `{ ${Array.from({ length }, (_, index) => `k${index}: ${selection(on, depth)}`)} }`;
    };

    for (const [index, on] of [
      ...Array.from({ length: 6 }, () => pick(names)),
      'Query',
    ].entries()) {
      const name = `F${index}`;
      const body = set(on, 0).replace(/\}$/, `${usesVariable[on]} }`);
      literals.push(`field ${on}.${name}($q: String${pick(['', ' = "d"'])}) ${body}`);
      declared.push({ on, name });
      if (fetchable.test(on)) literals.push(`entrypoint ${on}.${name}`);
    }

    project.write({ 'src/app.ts': moduleOf(...literals) });
    const { changes } = await project.compile({ dryRun: true });
    const documents = changes.find(({ path }) => path.endsWith('.json'))!.text!;
    for (const text of Object.values<string>(JSON.parse(documents))) {
      expect(graphql.validate(built, graphql.parse(text)), text).toEqual([]);
      operations++;
    }
  }
  expect(operations).toBeGreaterThan(300);
});
