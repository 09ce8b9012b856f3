// The process in which the app's code runs. It answers one request at a time.
import { NoMappingError } from './app.js';
import { installDom } from './dom.js';
import { goOffline } from './offline.js';
import { PackageError } from './packages.js';
import { describeError } from './page.js';
import { Performer } from './performer.js';
import type { Outcome, Request } from './types.js';

let performer: Performer | undefined;

async function answer({ app, strategy, subject, cases, isAfresh }: Request): Promise<Outcome> {
  try {
    if (app !== undefined) performer = new Performer(app, strategy);
    if (performer === undefined) return { kind: 'stopped', cause: 'The app was not loaded.' };
    if (strategy === 'Isograph' && parseInt(performer.reactVersion) < 18) {
      return { kind: 'old-react', cause: `The app is on React ${performer.reactVersion}.` };
    }
    if (isAfresh) performer.reload();
    return { kind: 'rendered', ...(await performer.render(subject, cases)) };
  } catch (error) {
    if (error instanceof NoMappingError) {
      return { kind: 'no-mapping', cause: 'No mapping module exports `migrationContext`.' };
    }
    return error instanceof PackageError
      ? { kind: error.isInstalled ? 'bad-package' : 'no-package', cause: error.message }
      : { kind: 'threw', cause: describeError(error) };
  }
}

installDom();
goOffline((method, url, body) => performer?.note(`${method} ${url}`, body ? [body] : []));
Object.assign(globalThis, { __DEV__: true });
// What the app throws outside React has already shown in the page, if it matters.
process.on('uncaughtException', () => undefined);
process.on('unhandledRejection', () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', async (request: Request) => process.send?.(await answer(request)));
