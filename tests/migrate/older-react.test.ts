import './support/dom.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.js';
import { schemaText } from './support/fields.js';
import { createStore, logged } from './support/react.js';

const project = createProject({
  'schema.graphql': schemaText,
  'src/app.jsx': readFileSync(join(import.meta.dirname, 'fixtures/older-react.jsx')),
});
await project.compile();

describe.each(['16', '17', '18'])('React %s', async (major) => {
  const { React, ReactDOM, oldAct, renderToString, createApp, renders } = await project.import(
    'src/app.jsx',
    {
      format: 'cjs',
      packages: 'bundle',
      jsx: 'transform',
      alias: { react: `react-${major}`, 'react-dom': `react-dom-${major}` },
      // Their schedulers would otherwise open a port that keeps the process alive.
      define: { MessageChannel: 'undefined' },
    },
  );
  const act = React.act ?? oldAct;
  const post = (title) => ({ id: 1, title, author: 'ada' });

  function setUp() {
    const store = createStore({ ada: { id: 'ada', name: 'Ada' } });
    const app = createApp(store);
    const container = document.body.appendChild(document.createElement('div'));
    const { createRoot, __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED: internals } = ReactDOM;
    if (major === '18') internals.usingClientEntryPoint = true;
    const root =
      major === '18' ? createRoot(container) : { render: (it) => ReactDOM.render(it, container) };
    const show = (name, props) => {
      const element = name && React.createElement(app[name], props);
      act(() => void root.render(React.createElement(React.StrictMode, null, element)));
    };
    onTestFinished(() => (show(null), container.remove()));
    return { store, app, container, show };
  }

  test.each(['Leaf', 'Root'])(
    'a %s over legacy data keeps its state and follows the store',
    (name) => {
      expect(React.version.split('.')[0]).toBe(major);
      const { store, container, show } = setUp();
      show(name, { post: post('One'), strategy: 'Legacy' });
      const input = container.querySelector('input');
      show(name, { post: post('Two'), strategy: 'Legacy' });
      renders.length = 0;
      act(() => store.set({ clock: 1 }));
      act(() => store.set({ ada: { id: 'ada', name: 'Grace' } }));
      expect(container.innerHTML).toBe('<p>Two<input placeholder="Grace"></p>');
      expect(container.querySelector('input')).toBe(input);
      expect(renders).toEqual(['Grace']);
    },
  );

  test('withLegacyData follows the store', () => {
    const { store, container, show } = setUp();
    show('Label', { user: 'ada' });
    act(() => store.set({ ada: { name: 'Grace' } }));
    expect(container.innerHTML).toBe('<b>Grace</b>');
  });

  test('a leaf renders on the server', () => {
    const html = renderToString(React.createElement(setUp().app.Leaf, { post: post('One') }));
    expect(html).toMatch(/One<input placeholder="Ada"/);
  });

  if (major === '18') return;
  test("'Isograph' says that it needs React 18", () => {
    const { show } = setUp();
    const mute = (event) => event.preventDefault();
    window.addEventListener('error', mute);
    onTestFinished(() => window.removeEventListener('error', mute));
    expect(() => show('Root', { strategy: 'Isograph' })).toThrow(
      /need React 18 .* this is React 1[67]/,
    );
    logged.length = 0;
  });
});
