import * as runtime from 'isograph-migrate/runtime';
import { sharedAdapter } from '../iso/adapter.jsx';
import { entrypoints } from '../iso/queries.jsx';

export const { createEnvironment, countRecords, App } = sharedAdapter(runtime);

export async function queryTexts() {
  const texts = {};
  for (const [name, entrypoint] of Object.entries(entrypoints)) {
    texts[name] = await new Promise((resolve) => {
      const environment = createEnvironment((text) => new Promise(() => resolve(text)));
      runtime.loadEntrypoint(environment, entrypoint, { owner: '', name: '', login: '' });
    });
  }
  return texts;
}

export function write(environment, query, variables, data) {
  runtime.writeData(environment, entrypoints[query], data, variables);
}

export function prepareRead(environment, variables) {
  const [reference] = runtime.loadEntrypoint(environment, entrypoints.WholePage, variables, {
    shouldFetch: 'No',
  });
  return () => runtime.readButDoNotEvaluate(environment, reference).item;
}
