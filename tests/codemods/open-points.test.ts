import { applyMigration, finishMigration, planMigration } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

const postRoot = { records: { post: 'post(id: $id)' }, variables: { id: 'id' } };

const api = `export const loadPost = (id) => fetch('/api/posts/' + id).then((r) => r.json());
export const dropPost = (id) => fetch(\`/api/posts/\${id}\`, { method: 'DELETE' });`;

function project(files, accept = [], roots = { Page: postRoot }) {
  const settings = {
    roots,
    values: { ID: 'string' },
    accept: ['provider', ...accept],
  };
  const app = createProject({
    'src/api.js': api,
    ...files,
    'isograph.migration.json': JSON.stringify(settings),
  });
  onTestFinished(app.remove);
  const options = { config: app.path('isograph.config.json') };
  const points = async () =>
    (await planMigration(options)).roots
      .find(({ name }) => name === 'Page')
      .openPoints.filter(({ accepted }) => !accepted);
  return {
    app,
    points,
    open: async () => (await points()).map(({ id }) => id),
    apply: () => applyMigration({ ...options, all: true }),
    finish: () => finishMigration(options),
    edit: (file, from, to) => {
      expect(app.read(file)).toContain(from);
      app.write({ [file]: app.read(file).replace(from, to) });
    },
  };
}

/** A page that loads its post in an effect. */
const page = ({
  head = '',
  body = '',
  shown = '',
  load = 'loadPost(id).then(setPost);',
  on = 'id',
}) => `
import { useEffect, useState } from 'react';
import { dropPost, loadPost } from './api';
${head}
export function Page({ id, round, onChanged }) {
  const [post, setPost] = useState(null);
  useEffect(() => {
    ${load}
  }, [${on}]);
  ${body}
  return post && <main>{post.title}${shown}</main>;
}`;

/** The points are the same before `apply` and after, and `finish` refuses for them. */
async function expectRefused(files, ids, roots) {
  const { app, open, apply, finish } = project(files, [], roots);
  expect(await open()).toEqual(ids);
  await apply();
  expect(await open()).toEqual(ids);
  const { refused, changes } = await finish();
  expect([refused[0].reasons.map(({ id }) => id), changes]).toEqual([ids, []]);
  return app;
}

describe('a write that the root does not cover', () => {
  const button = (handler) => `<button onClick={${handler}} />`;

  test.each([
    [
      'in a helper beside a child',
      'Pin.togglePin',
      {
        head: `async function togglePin(id) { await fetch('/api/pins/' + id, { method: 'POST' }); }
        const Pin = ({ post }) => <i onClick={() => togglePin(post.id)}>{post.isPinned}</i>;`,
        shown: '<Pin post={post} />',
      },
    ],
    [
      'that a helper makes for an element',
      'Page.dropping',
      {
        head: 'const dropping = (id) => () => dropPost(id);',
        shown: button('dropping(id)'),
      },
    ],
    ['handed to an element', 'Page.dropPost', { shown: button('dropPost') }],
    [
      'beside a comment that says refetch',
      'Page.fetch',
      {
        shown: button(`() => { fetch('/api/likes', { method: 'POST' }); /* TODO refetch */ }`),
      },
    ],
    [
      'followed by a function that is only called refetch',
      'Page.dropPost',
      {
        body: 'const refetch = () => console.log(id);',
        shown: button('() => dropPost(id).then(refetch)'),
      },
    ],
    [
      'behind a variable that is only called strategy',
      'Page.dropPost',
      {
        body: 'const strategy = localStorage.plan;',
        shown: button('() => { if (strategy) dropPost(id); }'),
      },
    ],
    [
      'under an alias',
      'Page.dropPost',
      {
        head: `import { dropPost as remove } from './api';`,
        shown: button('() => remove(id)'),
      },
    ],
    [
      'in a mutation',
      'Page.mutate',
      {
        head: `import { useMutation } from '@tanstack/react-query';`,
        body: 'const { mutate: drop } = useMutation({ mutationFn: () => dropPost(id) });',
        shown: button('() => drop()'),
      },
    ],
    [
      'through a context',
      'Trash.discard',
      {
        head: `import { createContext, useContext } from 'react';
        const Actions = createContext(null);
        export const Shell = ({ children }) => <Actions.Provider value={{ discard: dropPost }}>{children}</Actions.Provider>;
        function Trash() { const { discard } = useContext(Actions); return ${button('() => discard(1)')}; }`,
        shown: '<Trash />',
      },
    ],
    [
      'in a store of actions',
      'Page.remove',
      {
        head: `import { create } from 'zustand';
        const useBin = create((set) => ({ count: 0, remove: async (id) => { await dropPost(id); set({ count: 1 }); } }));`,
        body: 'const remove = useBin((state) => state.remove);',
        shown: button('() => remove(id)'),
      },
    ],
    [
      'in a generated client',
      'Page.archive',
      {
        head: `import { posts } from '@acme/sdk';`,
        shown: button('async () => { await posts.archive(id); }'),
      },
    ],
    [
      'that a parent does for a child',
      'Page.dropPost',
      {
        head: `const Trash = ({ onDrop }) => ${button('() => onDrop()')};`,
        shown: '<Trash onDrop={() => dropPost(id)} />',
      },
    ],
    [
      'that a caller of the root hands down',
      'Page.onChanged',
      {
        head: 'export const App = () => <Page id="1" onChanged={() => dropPost(1)} />;',
        shown: button('onChanged'),
      },
    ],
  ])('%s', async (_, subject, parts) => {
    await expectRefused({ 'src/Page.jsx': page(parts) }, [`legacy-write:${subject}`]);
  });

  test('is named with its request', async () => {
    const { points } = project({ 'src/Page.jsx': page({ shown: button('() => dropPost(id)') }) });
    expect((await points())[0].message).toContain('`DELETE /api/posts/:id`');
  });

  test('is named after the action that takes its result, and may be accepted by an alias', async () => {
    const files = {
      'src/Page.jsx': page({
        head: `import { useDispatch } from 'react-redux';\nimport { dropped as gone } from './actions';`,
        body: 'const send = useDispatch();',
        shown: button('async () => { await dropPost(id); send(gone(id)); }'),
      }),
      'src/actions.js': `export const dropped = (id) => ({ type: 'dropped', id });`,
    };
    expect(await project(files).open()).toEqual(['legacy-write:Page.dropped']);
    expect(await project(files, ['legacy-write:Page.gone']).open()).toEqual([]);
  });

  test('that reloads through a dependency keeps the reload from being deleted', async () => {
    const source = page({
      head: `export function App() {
        const [round, setRound] = useState(0);
        return <Page id="1" round={round} onChanged={() => setRound(round + 1)} />;
      }`,
      on: 'id, round',
      shown: button('() => dropPost(id).then(onChanged)'),
    });
    await expectRefused({ 'src/Page.jsx': source }, ['legacy-write:Page.dropPost']);
  });

  test('outside the page is known by the dependency that reloads it', async () => {
    await expectRefused({ 'src/Page.jsx': page({ on: 'id, round' }) }, ['legacy-write:Page.round']);
  });

  test.each([
    ['await dropPost(id); again();', []],
    ['dropPost(id).then(() => again());', []],
    ['try { await dropPost(id); } finally { again(); }', []],
    ['const drop = () => dropPost(id); await drop(); again();', []],
    [`if (strategy !== 'Isograph') dropPost(id);`, []],
    [`if (strategy === 'Isograph') return; dropPost(id);`, []],
    [`if (strategy === 'Isograph') dropPost(id);`, ['legacy-write:Page.dropPost']],
    ['again(); await dropPost(id);', ['legacy-write:Page.dropPost']],
    ['dropPost(id).catch(again);', ['legacy-write:Page.dropPost']],
    ['if (round) { await dropPost(id); return; } again();', ['legacy-write:Page.dropPost']],
  ])('after `%s` leaves %j', async (code, ids) => {
    const { open, apply, edit } = project({
      'src/Page.jsx': page({ shown: button('async () => { HERE; }') }),
    });
    await apply();
    edit('src/Page.jsx', '{ fragmentReference }', '{ fragmentReference, refetch: again }');
    edit('src/Page.jsx', 'HERE;', code);
    expect(await open()).toEqual(ids);
  });
});

describe('a write in markup that is written outside the page', () => {
  const drop = '<button onClick={() => dropPost(1)} />';
  const grid = `import { Grid } from 'grids';`;

  test.each([
    [
      'a table of components',
      `const panels = { a: () => ${drop} };`,
      'const Panel = panels[id];',
      '<Panel />',
    ],
    [
      'the columns of a table',
      `${grid} const columns = [{ render: () => ${drop} }];`,
      '',
      '<Grid columns={columns} />',
    ],
    [
      'a component in a column',
      `${grid} const Drop = () => ${drop}; const last = { render: () => <Drop /> }; const columns = [last];`,
      '',
      '<Grid columns={columns} />',
    ],
    [
      "a column's own component",
      `${grid} const Drop = () => ${drop}; const columns = [{ cell: Drop }];`,
      '',
      '<Grid columns={columns} />',
    ],
    [
      'the items of a menu',
      `${grid} const items = [{ onClick: () => dropPost(1) }];`,
      '',
      '<Grid menu={items} />',
    ],
    ['a function that is called', `function actions() { return ${drop}; }`, '', '{actions()}'],
    [
      'a hook that gives columns',
      `${grid} const useColumns = () => [{ render: () => ${drop} }];`,
      'const columns = useColumns();',
      '<Grid columns={columns} />',
    ],
    ['an element that is kept', `const footer = ${drop};`, '', '{footer}'],
    [
      "a wrapper of the app's",
      `const framed = (View) => (props) => <p><View {...props} />${drop}</p>; const Note = framed(() => <i />);`,
      '',
      '<Note />',
    ],
  ])('in %s keeps it from being finished', async (_, head, body, shown) => {
    const { open, apply } = project({ 'src/Page.jsx': page({ head, body, shown }) });
    await apply();
    expect(await open()).toEqual([expect.stringMatching(/^legacy-write:\w+\.(dropPost|items)$/)]);
  });

  test('does not count where the page only reads the label of a route', async () => {
    const head = `const table = [{ label: 'Old', path: '/old', element: <Other /> }]; function Other() { return ${drop}; }`;
    const { open, apply } = project({ 'src/Page.jsx': page({ head, shown: '{table[0].label}' }) });
    await apply();
    expect(await open()).toEqual([]);
  });
});

describe('a read that the root does not cover', () => {
  const remark = 'const Remark = ({ comment }) => <q>{comment.text} {comment.score}</q>;';

  test('inside a slice of the store', async () => {
    const source = `import { useSelector as usePart } from 'react-redux';
      ${remark}
      const Thread = ({ pane }) => <div>{pane.draft}{pane.comments.map((each) => <Remark key={each.id} comment={each} />)}</div>;
      export function Page({ id }) {
        const post = usePart((state) => state.post);
        const pane = usePart((state) => state.pane);
        return post && <main>{post.title}<Thread pane={pane} /></main>;
      }`;
    await expectRefused({ 'src/Page.jsx': source }, ['legacy-fetch:Page', 'legacy-read:Page.pane']);
  });

  test('from a context, in the root and in a child', async () => {
    const head = `import { createContext, useContext } from 'react';
      const Viewer = createContext(null);
      export function Session() {
        const [user, setUser] = useState(null);
        useEffect(() => { fetch('/api/user').then((r) => r.json()).then(setUser); }, []);
        return <Viewer.Provider value={{ user }}><Page id="1" /></Viewer.Provider>;
      }
      function Hello() { const { user } = useContext(Viewer); return <b>{user.login} {user.bio}</b>; }`;
    const source = page({
      head,
      body: 'const { user } = useContext(Viewer);',
      shown: '{user.login}{user.followerCount}<Hello />',
    });
    await expectRefused({ 'src/Page.jsx': source }, ['legacy-read:Hello', 'legacy-read:Page.user']);
  });

  test('in a child that loads for itself', async () => {
    const head = `function Weather() {
      const [sky, setSky] = useState('');
      useEffect(() => { fetch('/api/sky').then((r) => r.text()).then(setSky); }, []);
      return <i>{sky}</i>;
    }`;
    await expectRefused({ 'src/Page.jsx': page({ head, shown: '<Weather />' }) }, [
      'legacy-read:Weather',
    ]);
  });
});

test('a connected class names its loads and writes after the props that dispatch them', async () => {
  const source = `import { Component } from 'react';
    import { connect } from 'react-redux';
    import { dropPost, loadPost } from './api';
    const Title = ({ post }) => <h1>{post.title}</h1>;
    class Page extends Component {
      componentDidMount() { this.props.onOpen(loadPost(1)); }
      componentWillUnmount() { this.props.onClose(); }
      drop = () => { const payload = dropPost(1); this.props.onDrop(payload); };
      render() { return <div onClick={this.drop}><Title post={this.props.post} /></div>; }
    }
    export default connect((state) => ({ post: state.post }), (send) => ({
      onOpen: (payload) => send({ type: 'open', payload }),
      onClose: () => send({ type: 'close' }),
      onDrop: (payload) => send({ type: 'drop', payload }),
    }))(Page);`;
  const roots = { Page: { ...postRoot, variables: { id: '"1"' } } };
  await expectRefused(
    { 'src/Page.jsx': source },
    ['legacy-fetch:Page.onOpen', 'legacy-write:Page.onDrop'],
    roots,
  );
});

describe("a root's own fetch", () => {
  test('goes behind the strategy whatever it is called, and then nothing is open', async () => {
    const head = 'const grab = loadPost;';
    const { app, open, apply } = project({
      'src/Page.jsx': page({ head, load: 'grab(id).then((found) => setPost(found));' }),
    });
    await apply();
    expect(app.read('src/Page.jsx')).toMatch(/if \(strategy !== .Isograph.\)\s+grab\(id\)/);
    expect(await open()).toEqual([]);
  });

  test('stays on if it also ends the wait', async () => {
    const source = page({
      load: 'loadPost(id).then(setPost).finally(() => setDone(true));',
      body: 'const [done, setDone] = useState(false);',
      shown: '{done}',
    });
    const app = await expectRefused({ 'src/Page.jsx': source }, ['legacy-fetch:Page.loadPost']);
    expect(app.read('src/Page.jsx')).not.toContain('if (strategy');
  });
});
