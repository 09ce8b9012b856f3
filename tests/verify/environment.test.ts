import { existsSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createRepository } from './repository.js';

const byline = 'export const Byline = ({ post }) => <i>{post.author_name}</i>;\n';

describe('components that need more than props', () => {
  let connections = 0;
  const server = createServer().on('connection', (socket) => (connections++, socket.destroy()));
  let app;
  let result;

  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${server.address().port}`;
    app = createRepository({
      'src/theme.js': `import { createContext } from 'react';
export const Theme = createContext(null);
export const Locale = createContext(null);`,
      'src/Themed.jsx': `import { useContext } from 'react';
import styles from './Themed.module.css';
import icon from './icon.png';
import { Theme } from './theme';
export const Themed = ({ post, sizes }) => (
  <img src={icon} className={styles.icon} id={useContext(Theme).name} width={sizes[0].pixels} alt={post.author_name} />
);`,
      'src/Translated.jsx': `import { useContext } from 'react';
import { Locale } from './theme';
export const Translated = ({ post }) => <i lang={useContext(Locale).tag}>{post.author_name}</i>;`,
      'src/Native.js': `// @flow
import { StyleSheet, Text } from 'native-kit';
import shout from 'native-voice';
const styles = StyleSheet.create({ big: { fontSize: 20 } });
export const Native = ({ post, onOpen }: { post: Object, onOpen: Function }) => (
  <Text style={styles.big} onPress={() => onOpen(shout(\`\${post.like_count}\`))}>{post.author_name}</Text>
);`,
      'src/Warned.jsx': `import { Component } from 'react';
import Marquee from 'native-marquee';
class Guard extends Component {
  state = {};
  static getDerivedStateFromError = () => ({ failed: true });
  render = () => (this.state.failed ? null : this.props.children);
}
const Fails = () => JSON.parse('');
const List = ({ tags = [] }) => tags.map(String);
export const Warned = ({ post, tags }) => (
  <Marquee>{post.author_name}<List tags={tags} /><Guard><Fails /></Guard></Marquee>
);`,
      'src/Tagged.jsx': `const row = (data) => (data || []).map((tag) => <b key={tag}>{tag}</b>);
const parts = { row };
export const Tagged = ({ post, tags }) => <p>{post.author_name}{parts['ro' + 'w'](tags)}</p>;`,
      'src/Charted.jsx': `import { Chart } from 'a-chart-that-is-not-installed';
export const Charted = ({ post }) => <Chart value={post.like_count} />;`,
      'src/connected.jsx': `import { connect, useSelector } from 'react-redux';
const Account = ({ user }) => <b>{user.display_name}</b>;
const Top = ({ post }) => <b>{post ? post.author_name : 'None'}</b>;
export const FromState = connect((state) => ({ user: state.user }))(Account);
export const FromProps = connect((state) => ({ post: state.posts?.[state.top] }))(Top);
export function Spotlight() {
  const post = useSelector((state) => state.spotlight);
  return <b>{post ? post.author_name : 'None'}</b>;
}`,
      'src/Frame.jsx': `import { FromState } from './connected';
export const Frame = () => <main><FromState /></main>;`,
      'src/Ping.jsx': `import { get } from 'node:http';
import { connect } from 'node:net';
export function Ping({ user }) {
  const ping = (login) => {
    fetch('${url}/fetch/' + login);
    get('${url}/http');
    connect(${server.address().port}, '127.0.0.1');
    const request = new XMLHttpRequest();
    request.open('POST', '${url}/xhr', false);
    request.send(login);
  };
  return <button onClick={() => ping(user.login)}>{user.follower_count}</button>;
}`,
      'src/Counted.jsx': `import { useState } from 'react';
let count = 0;
export function Counted({ post }) {
  const [id] = useState(() => ++count);
  return <p id={'field-' + id} lang="en">{post.author_name}</p>;
}
export function Miscounted({ post }) {
  const [id] = useState(() => ++count);
  return <p id={'field-' + id} lang="fr">{post.author_name}</p>;
}`,
      'src/Lucky.jsx': `import { useEffect, useId, useState } from 'react';
export function Lucky({ post }) {
  const [time, setTime] = useState(0);
  useEffect(() => void setTimeout(() => setTime(Date.now()), 200), []);
  return <p id={useId()}>{post.author_name} {Math.random()} {time}</p>;
}`,
    });
    await app.apply();
    app.plant('src/Ping.jsx', /\/xhr/, '/elsewhere');
    app.plant('src/Counted.jsx', /count = 0/, 'count = 1000');
    app.plant('src/Counted.jsx', /"fr"/, '"de"');
    // The setup module is newer than the base, as it usually is.
    app.write({
      'isograph.migration.json': '{ "setup": "./verify/setup.jsx" }',
      'verify/voice.js': 'export default (text) => text + "!";',
      'verify/setup.jsx': `import { Provider } from 'react-redux';
import { legacy_createStore as createStore } from 'redux';
import { Theme } from '../src/theme';
export const standIns = { 'native-voice': './voice.js', 'native-*': true };
export const props = ({ name }) => (name === 'Themed' ? { sizes: [{ pixels: 3 }] } : {});
export const wrap = (element, { records }) => (
  <Provider store={createStore(() => ({ user: records.user }))}>
    <Theme.Provider value={{ name: 'dark' }}>{element}</Theme.Provider>
  </Provider>
);`,
    });
    result = await app.verify();
  });

  afterAll(() => {
    server.close();
    app.remove();
  });

  test("the setup module supplies props, and providers of each side's own contexts", () => {
    expect(result.of.Themed.status).toBe('verified');
  });

  test('a component whose provider is missing is unverified, with the error', () => {
    expect(result.of.Translated).toMatchObject({
      status: 'unverified',
      legacy: { cause: expect.stringContaining("reading 'tag'") },
    });
  });

  test('stand-ins replace packages, and Flow types are stripped', () => {
    expect(result.of.Native.status).toBe('verified');
  });

  test("the calls that React makes for a stack trace are not the app's", () => {
    // React makes them once in a process, and the base renders twice here, to learn of the list.
    expect(result.of.Warned.status).toBe('verified');
  });

  test('a placeholder becomes a list when it is used as one out of sight', () => {
    expect(result.of.Tagged.status).toBe('verified');
    expect(result.of.Tagged.legacy.cases).toBe(2 * result.of.Lucky.legacy.cases);
  });

  test('an unchanged component that passes no record is not listed as a caller', () => {
    expect(result.callers).toEqual([]);
  });

  test('a component whose package is missing is unverified, with its name', () => {
    expect(result.of.Charted.legacy).toMatchObject({
      status: 'unverified',
      cause: expect.stringContaining('a-chart-that-is-not-installed'),
    });
  });

  test("a connected component gets its records, whether the setup module's state has them or not", () => {
    expect(result.of.FromState.status).toBe('verified');
    expect(result.of.FromProps.status).toBe('verified');
  });

  test('a component that renders without ever seeing a record is unverified', () => {
    expect(result.of.Spotlight).toMatchObject({
      status: 'unverified',
      legacy: { cause: expect.stringContaining('reads nothing from `post`') },
    });
  });

  test('an id from a counter is no difference, and hides none beside it', () => {
    expect(result.of.Counted.status).toBe('verified');
    expect(result.of.Miscounted.legacy.differences[0].after).toContain('lang="de"');
  });

  test('requests are compared, and none is sent', () => {
    const [{ before, after }] = result.of.Ping.legacy.differences;
    expect(before).toMatch(
      /^GET .*\/fetch\/login-\d+\(\)\nGET .*\/http\(\)\nPOST .*\/xhr\('login-\d+'\)$/,
    );
    expect(after).toContain('/elsewhere');
    expect(connections).toBe(0);
  });

  test('the clock, random numbers and generated ids are the same on each side', () => {
    expect(result.of.Lucky.status).toBe('verified');
  });
});

test('a component that hangs or ends the process is unverified, and the next one is compared', async () => {
  const app = createRepository({
    'src/A.jsx': 'export function Hangs({ post }) { while (post.author_name); return <hr />; }\n',
    'src/B.jsx': 'export const Exits = ({ post }) => <i>{post.author_name}{process.exit(3)}</i>;\n',
    'src/C.jsx': byline,
  });
  onTestFinished(app.remove);
  await app.apply();
  const hung = await app.verify({ paths: [app.path('src/A.jsx')], timeLimit: 2 });
  expect(hung).toMatchObject({
    ok: false,
    components: [{ status: 'unverified', legacy: { cause: 'It was still running after 2 s.' } }],
  });
  const { of } = await app.verify({ paths: [app.path('src/B.jsx'), app.path('src/C.jsx')] });
  expect(of.Exits.legacy.cause).toContain('exit code 3');
  expect(of.Byline.status).toBe('verified');
});

test('the command compares a parent with a base in which its child has migrated, and prints the diff', async () => {
  const app = createRepository({
    'src/Byline.jsx': byline,
    'src/Card.jsx': `import { Byline } from './Byline';
export const Card = ({ post }) => <p>{post.like_count} <Byline post={post} /></p>;\n`,
  });
  onTestFinished(app.remove);
  await app.apply({ all: false });
  app.commit();
  await app.apply();
  app.plant('src/Byline.jsx', /author_name\}/, 'author_name.length}');
  const { status, stdout, stderr } = await app.iso('migrate', 'verify', 'src/Card.jsx');
  expect(stdout, stderr).toContain('✕ Card');
  expect(stdout).toMatch(/-<p>\d+ <i>authorName-\d+<\/i>\n\s*\+<p>\d+ <i>\d+<\/i>/);
  expect(stdout).toContain('0 verified, 0 unverified, 1 different');
  expect(status).toBe(1);
});

describe('bad input', () => {
  const app = createRepository({ 'src/Byline.jsx': byline });
  afterAll(app.remove);

  test.each(['no-such-branch', '--output=planted', '$(touch planted)', 'HEAD; touch planted', ''])(
    'the ref %j stays text',
    async (base) => {
      await expect(app.verify({ base })).rejects.toThrow(
        `no commit called ${JSON.stringify(base)}`,
      );
      expect(existsSync(app.path('planted'))).toBe(false);
    },
  );

  test('with nothing migrated there is nothing to fail', async () => {
    expect(await app.verify()).toMatchObject({ ok: true, components: [] });
  });

  test('migrated code that does not parse is refused, not left out', async () => {
    app.write({
      'src/Broken.jsx': "import { iso } from '@iso';\niso(`field Post.Broken { title }`)(",
    });
    onTestFinished(() => rmSync(app.path('src/Broken.jsx')));
    await expect(app.verify()).rejects.toThrow('src/Broken.jsx:2');
  });

  test.each([
    ['makeStandIns()', 'not an object literal'],
    ["{ kit: './nowhere.js' }", 'does not exist'],
    ['{ kit: () => null }', 'a path, or `true`'],
  ])('standIns = %s is refused', async (value, message) => {
    app.write({
      'isograph.migration.json': '{ "setup": "./setup.js" }',
      'setup.js': `export const standIns = ${value};`,
    });
    await expect(app.verify()).rejects.toThrow(message);
  });
});
