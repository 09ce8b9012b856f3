// Jobs on one page's response. Each run has a new store and newly parsed data, so no cache helps.
import { renderToString } from 'react-dom/server';
import { liveHeap, repeat } from './repeat.js';

export async function parse(_client, { response }) {
  const { sample, output } = await repeat(
    () => response,
    (text) => JSON.parse(text),
  );
  return { sample, output };
}

export async function normalize(client, { response, variables }) {
  const { sample, input } = await repeat(
    () => ({ environment: client.createEnvironment(), data: JSON.parse(response) }),
    ({ environment, data }) => client.write(environment, 'Page', variables, data),
  );
  const output = client.prepareRead(input.environment, variables)();
  return { sample, output, storeBytes: await storeBytes(client, response, variables) };
}

export async function read(client, { response, variables }) {
  const { sample, output } = await repeat(
    () => client.prepareRead(filled(client, response, variables), variables),
    (readNow) => readNow(),
  );
  return { sample, output };
}

export async function render(client, { response, variables }) {
  const { sample, output } = await repeat(
    () => filled(client, response, variables),
    (environment) =>
      renderToString(<client.App environment={environment} query="Page" variables={variables} />),
  );
  return { sample, output };
}

/** The heap that one filled store holds on to. */
async function storeBytes(client, response, variables) {
  const before = await liveHeap();
  const stores = Array.from({ length: 5 }, () => filled(client, response, variables));
  return ((await liveHeap()) - before) / stores.length;
}

function filled(client, response, variables) {
  const environment = client.createEnvironment();
  client.write(environment, 'Page', variables, JSON.parse(response));
  return environment;
}
