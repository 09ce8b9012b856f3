import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createRepository } from './repository.js';

const kit = (name, files) =>
  Object.fromEntries(
    Object.entries({ 'package.json': '{ "main": "index.js" }', ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

describe('sound migrations that are hard to render alike', () => {
  let app;
  let result;

  beforeAll(async () => {
    app = createRepository({
      '.gitignore': 'node_modules\n',
      'schema.graphql': `type Query { task(id: ID!): Task }
        type Task { id: ID! title: String! dueAt: String! }`,
      'isograph.migration.json': JSON.stringify({
        setup: './setup.jsx',
        roots: { Page: { records: { task: 'task(id: $id)' }, variables: { id: 'taskId' } } },
      }),
      ...kit('ribbon-kit', {
        'es/ribbon.js': `import { useId } from 'react';
          import './ribbon.css';
          import { loud } from './loud';
          export default ({ text }) => <mark id={useId()}>{loud(text)}</mark>;`,
        'es/loud.js': 'export const loud = (text) => text.toUpperCase();',
        'es/ribbon.css': 'mark { color: red }',
      }),
      ...kit('camera-kit', { 'index.js': 'navigator.camera.start();' }),
      'src/Ribboned.jsx': `import Ribbon from 'ribbon-kit/es/ribbon';
        export const Ribboned = ({ task }) => <Ribbon text={task.title} />;`,
      'src/Filmed.jsx': `import 'camera-kit';
        export const Filmed = ({ task }) => <b>{task.title}</b>;`,
      'src/Deadline.tsx': `interface Task { dueAt: Date }
        export const Deadline = ({ task }: { task: Task }) => (
          <time>{new Intl.DateTimeFormat('en').format(task.dueAt)}</time>
        );`,
      'src/throttle.js': `let sent = 0;
        export const ping = () => void (sent++ < 2 && fetch('/ping', { method: 'PUT' }));`,
      // Its state has no task, so the base is rendered once more, with one lent to it.
      'src/Pinger.jsx': `import { connect } from 'react-redux';
        import { ping } from './throttle';
        const View = ({ task }) => <button onClick={() => ping()}>{task?.title}</button>;
        export const Pinger = connect((state) => ({ task: state.task }))(View);`,
      'setup.jsx': `import { Provider } from 'react-redux';
        import { legacy_createStore } from 'redux';
        const store = legacy_createStore(() => ({ task: null }));
        export const wrap = (element) => <Provider store={store}>{element}</Provider>;`,
      'src/Rows.jsx': `export const Row = ({ task }) => <input placeholder={task.title} />;
        export const Rows = ({ tasks }) => tasks.map((task) => <Row key={task.id} task={task} />);`,
      'src/Page.jsx': `import { useEffect, useState } from 'react';
        export function Page({ taskId }) {
          const [task, setTask] = useState(null);
          useEffect(() => {
            fetch('/tasks/' + taskId).then((response) => response.json()).then(setTask);
          }, [taskId]);
          return task ? <h1>{task.title}</h1> : <p>Loading</p>;
        }`,
    });
    await app.apply();
    // A resolver may remount for each record, since the app does so anyway.
    app.plant('src/Rows.jsx', '<input ', '<input key={task.title} ');
    // Nor does it matter what a page shows without the id that its query needs.
    app.plant('src/Page.jsx', 'Loading', "{taskId ? 'Loading' : 'Lost'}");
    result = await app.verify();
  });
  afterAll(() => app.remove());

  test('an installed package that needs a bundler is bundled', () => {
    expect(result.of.Ribboned.status).toBe('verified');
  });

  test('an installed package that throws is not said to be missing', () => {
    expect(result.of.Filmed.legacy).toMatchObject({
      status: 'unverified',
      cause: expect.stringContaining('"camera-kit" could not be loaded: Cannot read'),
      remedy: expect.stringContaining('It is installed'),
    });
  });

  test("a field that the code holds as a Date gets one, and GraphQL's string is a listed difference", () => {
    expect(result.of.Deadline).toMatchObject({
      legacy: { status: 'same' },
      isograph: { status: 'listed', differences: [{ openPoints: ['value-type:Task.dueAt'] }] },
    });
  });

  test('what a module has counted in earlier renders is no difference', () => {
    expect(result.of.Pinger.status).toBe('verified');
  });

  test('a row that every caller keys by its record is not handed another', () => {
    expect(result.of.Row.status).toBe('verified');
  });

  test("no case leaves out a root's required variable", () => {
    expect([result.of.Page.legacy.status, result.of.Page.isograph.status]).not.toContain(
      'different',
    );
  });
});

describe('faults that plain data and clicks would not reach', () => {
  const behind = {
    One: "{post.like_count === 1 && 'right'}",
    Many: "{1000 < post.like_count ? 'right' : ''}",
    Tagged: "{post.tags.includes('pinned') && 'right'}",
    Compact: "{variant === 'compact' && 'right'}",
    Listed: "{['a', 'b'].includes(post.title) && 'right'}",
    Pressed: "<a onKeyDown={({ key }) => key === 'ArrowUp' && onUse('right')} />",
    Blurred: "<a onBlur={() => onUse('right')} />",
    Hovered: "<a onMouseEnter={() => onUse('right')} />",
  };
  let app;
  let result;

  beforeAll(async () => {
    const sources = Object.entries(behind).map(([name, code]) => [
      `src/${name}.jsx`,
      `export const ${name} = ({ post, variant, onUse }) => <p>{post.author_name}${code}</p>;`,
    ]);
    app = createRepository({
      ...Object.fromEntries(sources),
      'src/Rare.jsx': `export function Rare({ post, onDrop }) {
        if (post.title.length % 1000 === 999) return <i>{post.title ? 'a' : post.title}</i>;
        else if (post.like_count) return <p onDrop={() => onDrop(post.title)}>{post.title}</p>;
        return null;
      }`,
    });
    await app.apply();
    for (const [file] of sources) app.plant(file, "'right'", "'wrong'");
    result = await app.verify();
  });
  afterAll(() => app.remove());

  test.each(Object.entries(behind))('%s: %s', (name) => {
    expect(result.of[name].legacy.differences).toContainEqual(
      expect.objectContaining({ after: expect.stringContaining('wrong') }),
    );
  });

  test('the code that no case ran is named', () => {
    expect(result.of.Rare.status).toBe('verified');
    expect(result.of.Rare.unrun).toEqual([
      { line: 2, code: "return <i>{post.title ? 'a' : post.title}</i>;" },
      { line: 3, code: 'onDrop(post.title)' },
    ]);
  });
});
