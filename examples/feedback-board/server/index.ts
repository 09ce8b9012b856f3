import type { Connect, Plugin } from 'vite';
import { serveAvatars } from './avatars';
import { Database } from './database';
import { serveGraphql, type GraphqlOptions } from './graphql';
import { serveRest } from './rest';

/** Serves one in-memory database as REST and as GraphQL, on the port of the app itself. */
export function api(options: GraphqlOptions): Plugin {
  function mount({ middlewares }: { middlewares: Connect.Server }) {
    const database = new Database();
    middlewares.use('/api', serveRest(database));
    middlewares.use('/graphql', serveGraphql(database, options));
    middlewares.use('/avatars', serveAvatars);
  }
  return { name: 'feedback-api', configureServer: mount, configurePreviewServer: mount };
}
