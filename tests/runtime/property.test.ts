import fc from 'fast-check';
import { buildSchema, execute, parse, validate } from 'graphql';
import {
  createIsographEnvironment,
  createIsographStore,
  garbageCollectEnvironment,
  loadEntrypoint,
  readButDoNotEvaluate,
  refetchQueries,
  serializeStore,
  subscribe,
} from 'isograph-migrate/runtime';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { generateApp } from './randomApp.js';

const project = createProject({ 'schema.graphql': 'type Query { a: Int }' });

test("each reader gets from the store what graphql's execute gives for its own selections", async () => {
  const reached = new Set();
  const property = fc.asyncProperty(
    fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))),
    async (numbers) => {
      const app = generateApp((below) => numbers.next().value % below);
      project.write({ 'schema.graphql': app.sdl, 'src/app.js': app.source });
      const { entrypoints } = await project.load('src/app.js');
      const schema = buildSchema(app.sdl);
      const run = (text, variableValues, rootValue) => {
        const document = parse(text);
        expect(validate(schema, document)).toEqual([]);
        const result = execute({
          schema,
          document,
          variableValues,
          rootValue,
          fieldResolver: app.resolve,
        });
        expect(result.errors).toBeUndefined();
        return JSON.parse(JSON.stringify(result));
      };

      // All pages share a store, so that each could spoil the others.
      const environment = createIsographEnvironment(
        createIsographStore(),
        async (text, variables) => run(text, variables, app.root),
      );
      const load = (into, i, options) =>
        loadEntrypoint(into, entrypoints[i], app.pages[i].variables, options)[0];
      const references = app.pages.map((_, i) => load(environment, i));
      await Promise.all(references.map((reference) => reference.networkRequest.promise));
      garbageCollectEnvironment(environment);
      const copy = createIsographEnvironment(
        createIsographStore(serializeStore(environment.store)),
        () => expect.unreachable(),
      );

      app.pages.forEach((page, i) => {
        const expected = run(page.ownQuery, {}, app.root).data;
        const plain = (reference) =>
          page.flatten(readButDoNotEvaluate(environment, reference).item);
        expect(plain(references[i])).toEqual(expected);
        const again = load(copy, i);
        expect([again.networkRequest.result.kind, plain(again)]).toEqual(['Ok', expected]);
      });

      // Readers that are told of changes end up with the new data too.
      const latest = references.map((reference, i) => {
        subscribe(environment, reference, ({ item }) => (latest[i] = item));
        return readButDoNotEvaluate(environment, reference).item;
      });
      app.edit();
      await refetchQueries(environment);
      app.pages.forEach((page, i) => {
        expect(page.flatten(latest[i])).toEqual(run(page.ownQuery, {}, app.root).data);
      });
      app.features.forEach((feature) => reached.add(feature));
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 2031),
    numRuns: Number(process.env.RUNS ?? 25),
  });
  expect([...reached].sort()).toEqual([
    'client field',
    'default',
    'keyless',
    'nested list',
    'refinement',
    'variable',
  ]);
});
