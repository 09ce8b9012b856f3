import fc from 'fast-check';
import * as runtime from 'isograph-migrate/runtime';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { sdl } from './blog.js';

const app = await createProject({
  'schema.graphql': sdl,
  'src/app.js': `
    import { iso } from '@iso';
    export const Shown = iso(\`field Query.Shown { post(id: 1) { likes @updatable, author { name } } }\`)((param) => param);
    export const Like = iso(\`field Mutation.Like { like(id: 1) { post { likes, author { name } } } }\`)(() => null);
    export const shown = iso(\`entrypoint Query.Shown\`);
    export const like = iso(\`entrypoint Mutation.Like\`);`,
}).load('src/app.js');

const post = ([likes, author]) => ({
  id: '1',
  likes,
  author: { id: `${author}`, name: `User ${author}` },
});
const payload = (values) => ({ like____id___l_1: { post: post(values) } });

const step = fc.record({
  kind: fc.constantFrom('mutate', 'mutate', 'succeed', 'fail', 'garble', 'write', 'add', 'collect'),
  values: fc.tuple(fc.nat(3), fc.nat(3)),
  which: fc.nat(),
});

test('after any writes, a reader shows those that still stand, applied in order', async () => {
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 30, size: 'max' }),
    async (steps) => {
      const answers = [];
      const environment = runtime.createIsographEnvironment(
        runtime.createIsographStore(),
        (_text, _variables, { kind }) =>
          kind === 'Query'
            ? { data: { post____id___l_1: post([0, 0]) } }
            : new Promise((resolve) => answers.push(resolve)),
      );
      let page;
      const { startUpdate } = await new Promise((onComplete) => {
        [page] = runtime.loadEntrypoint(environment, app.shown, {}, { onComplete });
      });
      let shown = runtime.readButDoNotEvaluate(environment, page).item;
      runtime.subscribe(environment, page, ({ item }) => (shown = item));

      // The model: one function for each write, over [likes, author].
      const writes = [];
      const pending = [];
      for (const { kind, values, which } of steps) {
        if (kind === 'mutate') {
          const options = { optimisticNetworkResponse: payload(values) };
          const [{ networkRequest }, dispose] = runtime.loadEntrypoint(
            environment,
            app.like,
            {},
            options,
          );
          pending.push({
            at: writes.push(() => values) - 1,
            answer: answers.pop(),
            networkRequest,
            dispose,
          });
        } else if (kind === 'write') {
          runtime.writeData(environment, app.like, payload(values), {})[1]();
          writes.push(() => values);
        } else if (kind === 'add') {
          startUpdate(({ updatableData }) => (updatableData.post.likes += 10));
          writes.push(([likes, author]) => [likes + 10, author]);
        } else if (kind === 'collect') runtime.garbageCollectEnvironment(environment);
        else if (pending.length) {
          const [{ at, answer, networkRequest, dispose }] = pending.splice(
            which % pending.length,
            1,
          );
          const garbled = { like____id___l_1: { post: { ...post(values), author: 1 } } };
          const data = { succeed: payload(values), garble: garbled, fail: null }[kind];
          answer({ data, errors: data ? undefined : [{ message: 'no' }] });
          await networkRequest.promise.then(dispose, dispose);
          writes[at] = (before) => (kind === 'succeed' ? values : before);
        }
        const [likes, author] = writes.reduce((state, write) => write(state), [0, 0]);
        expect(shown).toEqual({ post: { likes, author: { name: `User ${author}` } } });
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 2031),
    numRuns: Number(process.env.RUNS ?? 300),
  });
});
