// Walks an app with real React, the same way each time, and returns all that there was to see.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { loadProject } from '../../../dist/codemods/project/load.js';
import { assemble, workingTree } from '../../../dist/codemods/verify/program/assemble.js';
import { bundleLibrary } from '../../../dist/codemods/verify/program/library.js';
import { readSetup } from '../../../dist/codemods/verify/setup.js';
import { LoadedApp } from '../../../dist/codemods/verify/stage/app.js';
import { installDom } from '../../../dist/codemods/verify/stage/dom.js';
import { loadRenderer, Page } from '../../../dist/codemods/verify/stage/page.js';
import { snapshot } from '../../../dist/codemods/verify/stage/snapshot.js';
import { loadLibrary } from '../../../dist/codemods/verify/stage/sources.js';
import { Backend } from './backend.js';

installDom();
const home = fileURLToPath(import.meta.url);
const renderer = loadRenderer(home);
const library = loadLibrary(await bundleLibrary(), home);
const { createElement, StrictMode } = renderer.react;
const require = createRequire(home);
const { Provider } = require('react-redux');
const { legacy_createStore: createStore } = require('redux');

const REST_CHANGES = ['refetch', 'reorder', 'tagPosts', 'changeInPlace'];

/** The app in a folder as it is now, ready to be visited. Its entry is the default export of src/App. */
export async function bundle(folder) {
  const project = loadProject(folder);
  const [entry] = project.resolve('./src/App', project.config.file);
  const app = await assemble(workingTree(project), readSetup(null), { modules: [entry] });
  return { ...app, entry };
}

/**
 * Mounts the app, types and clicks, changes the data under it, then moves on to other records. Under
 * 'Isograph' every client field reads the store, filled by its compiled query. Those are the `steps`.
 *
 * Under 'Legacy' it goes on to what only REST objects can show: they are refetched, reordered, copied
 * and changed in place. `trace` has every step, each with the identity of the DOM's nodes.
 */
export async function visit(app, strategy) {
  const backend = new Backend();
  const nodes = [];
  const identify = createIdentifier();
  const page = new Page(renderer, () => nodes.push(identify()));
  const note = (name, args) => page.note({ name, args: args.map((x) => snapshot(x, () => false)) });
  const packages = new Map([['backend', backendPackage(backend, note)]]);
  const loaded = new LoadedApp(app, strategy, { renderer, library, packages, onCall: note });
  const store = loaded.openStore(Object.assign(backend, { schema: app.isograph?.schema }));
  const redux = createStore((_, action) => {
    if (!action.type.startsWith('@@')) note('dispatch', [action]);
    return { ...backend.rest, viewer: backend.rest.users[0], login: 'heron', theme: 'dark' };
  });
  const tree = (id) => {
    const root = createElement(loaded.load(app.entry).default, { id });
    const provided = loaded.provideStore(createElement(Provider, { store: redux }, root));
    return createElement(StrictMode, null, provided);
  };

  const warnings = new Set();
  const spies = (['error', 'warn'] as const).map((level) =>
    vi.spyOn(console, level).mockImplementation((message) => warnings.add(String(message))),
  );
  try {
    await page.show('mount', () => tree(1));
    await page.interact(['Enter']);
    await page.show('render again', () => tree(1));
    await page.show('change the data', () => {
      backend.change();
      store.reload();
      redux.dispatch({ type: '@@refetched' });
      return tree(1);
    });
    for (const id of [3, 2, 1]) {
      await page.show(`go to ${id}`, () => tree(id));
      await page.interact(['Enter']);
    }
    const common = nodes.length;
    for (const action of strategy === 'Legacy' ? REST_CHANGES : []) {
      await page.show(action, () => {
        backend[action]();
        redux.dispatch({ type: '@@refetched' });
        return tree(1);
      });
    }
    if (strategy === 'Legacy') await page.interact(['Enter']);
    const all = await page.close();
    return {
      // A step that fails is the last, and has no nodes.
      steps: all.filter(({ error }, index) => index < common || error !== null),
      trace: all.map((step, index) => ({ ...step, nodes: nodes[index] })),
      warnings: [...warnings],
      usedStore: store.used,
    };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Gives a function that lists the page's elements, each with a number that it keeps for life. */
function createIdentifier() {
  const numbers = new Map();
  return () =>
    [...document.body.querySelectorAll('*')]
      .map((node) => {
        if (!numbers.has(node)) numbers.set(node, numbers.size);
        return `${node.localName}#${numbers.get(node)}`;
      })
      .join(' ');
}

function backendPackage(backend, note) {
  return {
    usePost: (id) => backend.rest.posts[id - 1],
    usePosts: () => backend.rest.posts,
    useUser: (id) => backend.rest.users[id - 1],
    useUsers: () => backend.rest.users,
    useViewer: () => backend.rest.users[0],
    useIssue: (id) => backend.rest.issues[id - 1],
    useIssues: () => backend.rest.issues,
    useAnything: (id) => backend.rest.posts[id - 1],
    track: (...args) => note('track', args),
    rank: (post) => post.like_count * 1000 + post.author.follower_count,
    withTheme: (View) => (props) => createElement(View, { ...props, theme: 'dark' }),
    Repeat: ({ items, as, component }) =>
      items.map((item, key) => createElement(component, { key, [as]: item })),
  };
}
