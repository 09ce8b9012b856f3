import './support/dom.js';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createMigrationContext, IsographMigrationRenderer } from 'isograph-migrate/migrate';
import { cloneElement, memo, startTransition, Suspense, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { Boundary, createCounter, logged, quietly } from './support/react.js';

const snakeCase = createMigrationContext({ naming: 'snake_case' });
const asSent = createMigrationContext({ naming: 'snake_case', absent: 'undefined' });

const Leaf = (props) => <IsographMigrationRenderer migrationContext={snakeCase} {...props} />;

const effects = createCounter();
const seen = [];
const fields = await defineFields(
  {
    'field Post.Byline @component { authorName }': ({ data }, { prefix, children, title }) => (
      <i title={title}>
        {prefix}
        {data?.authorName ?? `${data}`}
        {children}
      </i>
    ),
    'field Post.Excerpt($length: Int!, $suffix: String = "…") @component { excerpt(length: $length, suffix: $suffix) }':
      ({ data, parameters }) => `${data.excerpt} ${JSON.stringify(parameters)}`,
    'field Post.Editor @component { title }': ({ data }) => {
      const [text, setText] = useState('');
      return (
        <label>
          {data?.title}
          <input value={text} onChange={(event) => setText(event.target.value)} />
        </label>
      );
    },
    'field Post.OtherEditor @component { title }': () => <input defaultValue={useState('b')[0]} />,
    'field Post.Everything @component { tags, createdAt, extra, place { city }, readers { id, name } }':
      ({ data }) => {
        effects.useCount([data]);
        seen.push(data);
        return null;
      },
    'field User.Name @component { name }': ({ data }) => (
      <input placeholder={data.name} aria-label="name" />
    ),
    'field Place.City @component { city }': ({ data }) => <input placeholder={data.city} />,
    'field Post.People @component { author { Name }, reviewer { Name }, place { City } }': ({
      data,
    }) => <People data={data} />,
    'field User.Shelf @component { posts { title, readers { name } } }': ({ data }) => {
      seen.push(data);
      return null;
    },
    'field Post.Signed @component { author { Name } }': ({ data }) => (
      <>
        <input aria-label="note" />
        {data && <data.author.Name />}
      </>
    ),
    'field Post.plain { title }': ({ data }) => data.title,
  },
  { ShortExcerpt: 'reference Post.Excerpt(length: 3)' },
);

const People = memo(({ data }) => (
  <>
    {data.author && <data.author.Name />}
    {data.reviewer && <data.reviewer.Name />}
    {data.place && <data.place.City />}
  </>
));

const placeholders = () => screen.getAllByRole('textbox').map((input) => input.placeholder);

describe('rendering', () => {
  test('renders a field over legacy data with no provider, on the server too', () => {
    const leaf = (
      <Leaf
        field={fields.Byline}
        legacyData={{ author_name: 'Ada' }}
        runtimeProps={{ prefix: '' }}
      />
    );
    expect(render(leaf).container.innerHTML).toBe('<i>Ada</i>');
    expect(renderToString(leaf)).toBe('<i>Ada</i>');
  });

  test('asks a hand-written context with exactly the type, the field and its arguments', () => {
    const requests = [];
    const context = {
      readScalarField: (record, request) => (requests.push([record, request]), 'abc'),
      readLinkedField: () => null,
    };
    render(<Leaf field={fields.ShortExcerpt} legacyData="p1" migrationContext={context} />);
    expect(requests[0]).toStrictEqual([
      'p1',
      { parentType: 'Post', fieldName: 'excerpt', args: { length: 3, suffix: '…' } },
    ]);
  });

  test('arguments in the reference are fixed, and the others come from parameters or defaults', () => {
    const context = createMigrationContext({
      types: { Post: { excerpt: { read: (post, args) => post.body.slice(0, args.length) } } },
    });
    const text = (field, parameters) =>
      render(
        <Leaf
          {...{ field, parameters }}
          legacyData={{ body: 'abcdef' }}
          migrationContext={context}
        />,
      ).container.textContent;
    expect(text(fields.Excerpt, { length: 2 })).toBe('ab {"length":2,"suffix":"…"}');
    expect(text(fields.ShortExcerpt, { length: 5, suffix: '!' })).toBe(
      'abc {"length":3,"suffix":"!"}',
    );
  });

  test('children and cloned props reach the component, and win over runtimeProps', () => {
    const leaf = (
      <Leaf
        field={fields.Byline}
        legacyData={{ author_name: 'Ada' }}
        runtimeProps={{ prefix: 'by ', title: 'a' }}
      >
        <b>!</b>
      </Leaf>
    );
    expect(render(cloneElement(leaf, { title: 'b' })).container.innerHTML).toBe(
      '<i title="b">by Ada<b>!</b></i>',
    );
  });

  test.each([
    [null, snakeCase],
    [undefined, snakeCase],
    [false, asSent],
    [7, asSent],
  ])('legacyData %s is the data of the component', (legacyData, migrationContext) => {
    const { container } = render(
      <Leaf field={fields.Byline} {...{ legacyData, migrationContext }} />,
    );
    expect(container.textContent).toBe(`${legacyData}`);
  });

  test('shows a change made in place on the next render, below memo too', () => {
    const post = { author: { id: 1, name: 'Ada' } };
    const { rerender } = render(<Leaf field={fields.People} legacyData={post} />);
    post.author.name = 'Grace';
    rerender(<Leaf field={fields.People} legacyData={post} />);
    expect(placeholders()).toEqual(['Grace']);
  });

  test('two copies of one record each show their own values', () => {
    const post = { author: { id: 1, name: 'draft' }, reviewer: { id: 1, name: 'saved' } };
    render(<Leaf field={fields.People} legacyData={post} />);
    expect(placeholders()).toEqual(['draft', 'saved']);
  });

  test('a transition that has not committed shows none of its data', async () => {
    const never = new Promise(() => {});
    const Block = ({ name }) => {
      if (name === 'next') throw never;
    };
    let setName, bump;
    function App() {
      const [name, set] = useState('now');
      [, bump] = useState(0);
      setName = set;
      return (
        <Suspense>
          <Leaf field={fields.People} legacyData={{ author: { id: 1, name } }} />
          <Block name={name} />
        </Suspense>
      );
    }
    render(<App />);
    await act(async () => startTransition(() => setName('next')));
    await act(async () => bump(1));
    expect(placeholders()).toEqual(['now']);
  });
});

describe('identity', () => {
  const post = () => ({
    tags: ['a', 'b'],
    created_at: new Date(5),
    extra: { deep: [{ a: 1 }] },
    place: { city: 'Oslo' },
    readers: [{ id: 1, name: 'Ada' }, null, { id: 2, name: 'Grace' }],
  });

  test('new but equal legacyData keeps data, so an effect on it does not fire', () => {
    const { rerender } = render(<Leaf field={fields.Everything} legacyData={post()} />);
    const before = seen.at(-1);
    effects.take();
    rerender(<Leaf field={fields.Everything} legacyData={{ ...post(), unread: 1 }} />);
    expect(seen.at(-1)).toBe(before);
    expect(effects.take()).toBe(0);

    rerender(<Leaf field={fields.Everything} legacyData={{ ...post(), tags: ['a'] }} />);
    expect(effects.take()).toBe(1);
  });

  test('each unchanged list item keeps its identity when another changes or is put before it', () => {
    const { rerender } = render(<Leaf field={fields.Everything} legacyData={post()} />);
    const before = seen.at(-1);
    const readers = [{ id: 3, name: 'Mary' }, { id: 1, name: 'Ada' }, null, { id: 2, name: 'G.' }];
    rerender(<Leaf field={fields.Everything} legacyData={{ ...post(), readers }} />);
    const after = seen.at(-1);
    expect(after.readers).toEqual(readers);
    expect(after.readers[1]).toBe(before.readers[0]);
    expect(after.place).toBe(before.place);
  });

  test('so does an item that moves inside an item that moves, and one with no id', () => {
    const [ada, bo] = [{ id: 1, name: 'Ada' }, { name: 'Bo' }];
    const other = { id: 2, title: 'B', readers: [] };
    const shelf = (...posts) => <Leaf field={fields.Shelf} legacyData={{ posts }} />;
    const { rerender } = render(shelf({ id: 1, title: 'A', readers: [ada, bo] }, other));
    const [first, second] = seen.at(-1).posts;
    rerender(shelf({ ...other }, { id: 1, title: 'A', readers: [bo, { ...ada }] }));
    const { posts } = seen.at(-1);
    expect(posts[0]).toBe(second);
    expect(posts[1].readers[0]).toBe(first.readers[1]);
    expect(posts[1].readers[1]).toBe(first.readers[0]);
  });

  test('a link that changes between a record, a list and a primitive reads as each', () => {
    const { rerender } = render(null);
    for (const place of [[], {}, 'Rome', {}, [{ city: 'Rome' }], { city: 'Rome' }]) {
      const legacyData = { ...post(), place };
      rerender(
        <Leaf field={fields.Everything} legacyData={legacyData} migrationContext={asSent} />,
      );
      expect(seen.at(-1).place).toEqual(place);
    }
  });

  test('a JSON value changes when its key __proto__ gives way to another', () => {
    const leaf = (json) => (
      <Leaf field={fields.Everything} legacyData={{ ...post(), extra: JSON.parse(json) }} />
    );
    render(leaf('{"__proto__":{}}')).rerender(leaf('{"other":1}'));
    expect(seen.at(-1).extra).toEqual({ other: 1 });
  });
});

describe('state', () => {
  test.each([
    ['a new object', { id: 1, title: 'B' }],
    ['another record', { id: 2, title: 'B' }],
    ['null', null],
  ])('text and focus stay when legacyData becomes %s', (_, next) => {
    const { container, rerender } = render(
      <Leaf field={fields.Editor} legacyData={{ id: 1, title: 'A' }} />,
    );
    const input = screen.getByRole('textbox');
    input.focus();
    fireEvent.change(input, { target: { value: 'typed' } });
    rerender(<Leaf field={fields.Editor} legacyData={next} />);
    expect(container.textContent).toBe(next?.title ?? '');
    expect(document.activeElement).toBe(input);
    expect(input.value).toBe('typed');
  });

  test('a field with components below it keeps its state while it has no record', () => {
    const { rerender } = render(<Leaf field={fields.Signed} legacyData={null} />);
    const note = screen.getByLabelText('note');
    for (const legacyData of [{ author: { name: 'Ada' } }, undefined, { author: { name: 'Bo' } }]) {
      rerender(<Leaf field={fields.Signed} legacyData={legacyData} />);
      expect(screen.getByLabelText('note')).toBe(note);
      expect(screen.queryByLabelText('name')?.placeholder).toBe(legacyData?.author.name);
    }
  });

  test('two fields in the same place share no state', () => {
    const { rerender } = render(<Leaf field={fields.Editor} legacyData={{ title: 'A' }} />);
    fireEvent.change(screen.getByRole('textbox'), { target: { value: 'typed' } });
    rerender(<Leaf field={fields.OtherEditor} legacyData={{ title: 'A' }} />);
    expect(screen.getByRole('textbox').value).toBe('b');
  });

  test('the ids 7 and "7" are one record, and 8 is another', () => {
    const page = (id) => (
      <Leaf field={fields.People} legacyData={{ author: { id, name: `${id}` } }} />
    );
    const { rerender } = render(page(7));
    const input = screen.getByRole('textbox');
    rerender(page('7'));
    expect(screen.getByRole('textbox')).toBe(input);
    rerender(page(8));
    expect(screen.getByRole('textbox')).not.toBe(input);
  });

  test('a record with no id is keyed by its path, with no warning', () => {
    const page = (name) => (
      <Leaf field={fields.People} legacyData={{ author: { name }, place: { city: name } }} />
    );
    const { rerender } = render(page('a'));
    const inputs = screen.getAllByRole('textbox');
    rerender(page('b'));
    expect(inputs.map((input) => input.isConnected && input.placeholder)).toEqual(['b', 'b']);
    expect(logged).toEqual([]);
  });

  test('a context that throws for the id that no field selects is still read', () => {
    const context = {
      readScalarField(record, { fieldName }) {
        if (fieldName !== 'name') throw new Error(`unmapped ${fieldName}`);
        return record.name;
      },
      readLinkedField: (record, { fieldName }) => record[fieldName],
    };
    render(
      <Leaf
        field={fields.People}
        legacyData={{ author: { name: 'Ada' } }}
        migrationContext={context}
      />,
    );
    expect(placeholders()).toEqual(['Ada']);
  });

  test('a flattened link does not take the id of the object that it is read from', () => {
    const flat = (name) => ({ from: '.', fields: { name } });
    const context = createMigrationContext({
      types: { Post: { author: flat('author_name'), reviewer: flat('reviewer_name') } },
    });
    const post = { id: 1, author_name: 'Ada', reviewer_name: 'Grace' };
    render(<Leaf field={fields.People} legacyData={post} migrationContext={context} />);
    expect(placeholders()).toEqual(['Ada', 'Grace']);
  });
});

describe('mistakes', () => {
  test.each([
    ['a field that is no component', { field: fields.plain }, /Post\.plain is not a @component/],
    ['a resolver for a field', { field: fields._0 }, /reference Post\.Byline/],
    [
      'no context',
      { field: fields.Byline, migrationContext: undefined },
      /Post\.Byline .* migrationContext/,
    ],
  ])('%s gets an error that says what to pass', (_, props, message) => {
    render(
      <Boundary>
        <Leaf legacyData={{}} {...props} />
      </Boundary>,
      quietly,
    );
    expect(screen.getByRole('button').textContent).toMatch(message);
  });
});
