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
      const network = async (text, variables) => run(text, variables, app.root);
      const environment = createIsographEnvironment(createIsographStore(), network);
      const load = (into, i, options) =>
        loadEntrypoint(into, entrypoints[i], app.pages[i].variables, options)[0];
      const references = app.pages.map((_, i) => load(environment, i));
      await Promise.all(references.map((reference) => reference.networkRequest.promise));
      garbageCollectEnvironment(environment);
      const copy = createIsographEnvironment(
        createIsographStore(serializeStore(environment.store)),
        // Of a list with no ids the store has one query's items, so another query fetches its own.
        app.features.has('keyless list') ? network : () => expect.unreachable(),
      );
      const copies = app.pages.map((_, i) => load(copy, i));
      await Promise.all(copies.map((reference) => reference.networkRequest.promise));

      app.pages.forEach((page, i) => {
        const expected = run(page.ownQuery, {}, app.root).data;
        const plain = (from, reference) => page.flatten(readButDoNotEvaluate(from, reference).item);
        expect(plain(environment, references[i])).toEqual(expected);
        expect(plain(copy, copies[i])).toEqual(expected);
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
    includeErrorInReport: true,
  });
  expect([...reached].sort()).toEqual([
    'client field',
    'default',
    'keyless',
    'keyless list',
    'nested list',
    'refinement',
    'variable',
  ]);
});
