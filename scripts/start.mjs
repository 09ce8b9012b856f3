// `npm start`: sets up a fresh clone, then migrates an example and serves it.
import { parseArgs } from 'node:util';
import { prepareCheckout } from './prepare-checkout.mjs';

const usage = `Usage: npm start -- [feedback-board | news-feed] [--plant-mismatch] [--port <number>]

  feedback-board    A Redux app, migrated before your eyes (the default)
  news-feed         Pagination, an optimistic mutation, a subscription, code loaded on demand
  --plant-mismatch  Makes GraphQL disagree with REST on one value, for Shadow to find`;

const { example, port, plantMismatch } = readArguments();
prepareCheckout();

// Imported late: it needs the packages that were installed just now.
const { serveExample } = await import('./start/serve-example.mjs');
const server = await serveExample(example, { folder: example, port, plantMismatch });
server.printUrls();

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { port: { type: 'string' }, 'plant-mismatch': { type: 'boolean' } },
    });
    const [example = 'feedback-board', ...extra] = positionals;
    if (extra.length > 0 || !['feedback-board', 'news-feed'].includes(example)) {
      throw new Error(`There is no example called "${positionals.join(' ')}".`);
    }
    const port = Number(values.port ?? 5173);
    if (!Number.isInteger(port) || port < 0 || port > 65535) {
      throw new Error(`"${values.port}" is not a port.`);
    }
    return { example, port, plantMismatch: values['plant-mismatch'] };
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}
