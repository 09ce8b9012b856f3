import './support/dom.js';
import { act, render, renderHook, screen } from '@testing-library/react';
import {
  createMigrationContext,
  useMigrationField,
  withLegacyData,
} from 'isograph-migrate/migrate';
import { Component, createRef, memo } from 'react';
import { connect, Provider } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { createStore, read } from './support/react.js';

const context = createMigrationContext({ types: { User: { name: 'login' } }, absent: 'undefined' });
const fields = await defineFields({
  'field User.card { name }': ({ data }) => ({ label: data.name }),
  'field User.sized($size: Int!) { name, avatarUrl(size: $size) }': ({ data, parameters }) =>
    `${data.name}@${parameters.size}`,
  'field User.Name @component { name }': ({ data }) => <input placeholder={data.name} />,
  'field Post.withAuthor { author { Name } }': ({ data }) => data,
});

const follow = (field, initial) =>
  renderHook(
    ({ legacyData }) => useMigrationField(field, { legacyData, migrationContext: context }),
    {
      initialProps: { legacyData: initial },
    },
  );

describe('useMigrationField', () => {
  test("gives the resolver's value, with parameters", () => {
    expect(read(fields.sized, { login: 'ada' }, context, { size: 32 })).toBe('ada@32');
  });

  test('one call gives null, undefined, a record or a list, as its data does', () => {
    const { result, rerender } = follow(fields.card, null);
    const ada = { label: 'ada' };
    for (const [legacyData, value] of [
      [undefined, undefined],
      [{ login: 'ada' }, ada],
      [
        [{ login: 'ada' }, null, undefined, [{ login: 'ada' }]],
        [ada, null, undefined, [ada]],
      ],
      [[], []],
      [null, null],
    ]) {
      rerender({ legacyData });
      expect(result.current).toStrictEqual(value);
    }
  });

  test.each([
    ['with ids', (login) => ({ id: login, login })],
    ['with none', (login) => ({ login })],
  ])('a list of records %s keeps its identity, item by item', (_, user) => {
    const { result, rerender } = follow(fields.card, [user('a'), user('b')]);
    const before = result.current;
    const same = [user('a'), user('b')];
    rerender({ legacyData: same });
    expect(result.current).toBe(before);

    rerender({ legacyData: [user('c'), ...same] });
    expect(result.current.map((item) => item.label)).toEqual(['c', 'a', 'b']);
    expect(result.current[1]).toBe(before[0]);
    expect(result.current[2]).toBe(before[1]);
  });

  test('a component in its value stays mounted and current, below memo too', () => {
    const View = memo(({ data }) => <data.author.Name />);
    const Parent = ({ login }) => {
      const legacyData = { author: { id: 1, login } };
      return (
        <View
          data={useMigrationField(fields.withAuthor, { legacyData, migrationContext: context })}
        />
      );
    };
    const { rerender } = render(<Parent login="a" />);
    const input = screen.getByRole('textbox');
    rerender(<Parent login="b" />);
    expect(input.isConnected && input.placeholder).toBe('b');
  });
});

describe('withLegacyData', () => {
  const user = { login: 'ada' };

  test('replaces the named props, and leaves all others and absent ones alone', () => {
    let props;
    const View = (given) => void (props = given);
    const Legacy = withLegacyData(View, context, {
      user: fields.card,
      team: fields.card,
      boss: fields.card,
    });
    render(
      <Legacy user={user} team={[user]} other={user}>
        text
      </Legacy>,
    );
    expect(props).toStrictEqual({
      user: { label: 'ada' },
      team: [{ label: 'ada' }],
      other: user,
      children: 'text',
    });
    expect(Legacy.displayName).toBe('withLegacyData(View)');
  });

  test('a function view can still be called, any number of times, and takes a ref as a prop', () => {
    const Row = ({ user, ref }) => <b ref={ref}>{user.label}</b>;
    Row.height = 20;
    const Legacy = withLegacyData(Row, context, { user: fields.card });
    const List = ({ users }) => users.map((user, key) => <p key={key}>{Legacy({ user })}</p>);
    const { container, rerender } = render(<List users={[user]} />);
    rerender(<List users={[user, { login: 'grace' }]} />);
    expect([container.textContent, Legacy.height]).toEqual(['adagrace', 20]);
    const ref = createRef();
    render(<Legacy user={user} ref={ref} />);
    expect(ref.current.outerHTML).toBe('<b>ada</b>');
  });

  test("a class keeps its ref, its defaults and its statics, but not React's", () => {
    class Base extends Component {
      static inherited = 1;
    }
    class View extends Base {
      static defaultProps = { user: { label: 'nobody' } };
      static propTypes = {};
      static navigationOptions = { title: 'User' };
      static getDerivedStateFromProps = () => null;
      static _cache = new Map();
      state = {};
      render = () => this.props.user.label;
    }
    const Legacy = withLegacyData(View, context, { user: fields.card });
    const ref = createRef();
    expect(render(<Legacy ref={ref} user={undefined} />).container.textContent).toBe('nobody');
    expect(ref.current).toBeInstanceOf(View);
    expect(Legacy).toMatchObject({
      inherited: 1,
      navigationOptions: View.navigationOptions,
      _cache: View._cache,
    });
    expect([Legacy.propTypes, Legacy.defaultProps, Legacy.getDerivedStateFromProps]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('a connected view renders no more often for a new but equal record', () => {
    const renders = [];
    const View = connect((state) => state)(
      ({ user, mark }) => (renders.push(1), user.label + mark),
    );
    View.Item = 'item';
    const Legacy = withLegacyData(View, context, { user: fields.card });
    const store = createStore({ mark: '!' });
    const page = () => (
      <Provider store={store}>
        <Legacy user={{ ...user }} />
      </Provider>
    );
    const { container, rerender } = render(page());
    renders.length = 0;
    rerender(page());
    expect(renders).toEqual([]);
    act(() => store.set({ mark: '?' }));
    expect([container.textContent, Legacy.Item]).toEqual(['ada?', 'item']);
  });
});
