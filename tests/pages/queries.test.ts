// Which query stands in for a request, and which requests stay with REST.
import { describe, expect, test } from 'vitest';
import { createPageApp } from './support/app.js';

const schema = `
  enum State { OPEN CLOSED }
  input BookFilter { state: State, writer: String }
  type Query {
    book(id: ID!): Book
    books(filter: BookFilter, limit: Int, skip: Int): [Book!]!
    booksCount(filter: BookFilter): Int!
    featuredBooks: [Book!]!
    shelf(owner: String!, name: String!): Shelf
    reviews(bookId: ID!, first: Int, after: String): ReviewConnection!
    writerByName(name: String!): Writer
    writerById(id: ID!): Writer
    me: Writer
    genres: [String]
  }
  type Book { id: ID! title: String! isbn: String! blurb: String state: State! writer: Writer! }
  type Shelf { name: String! books: [Book!]! }
  type Writer { id: ID! name: String! books: [Book!]! }
  type Review { id: ID! text: String! }
  type ReviewConnection { nodes: [Review!]! totalCount: Int! }
`;

/** A page that gets `data` from one request, and shows `shown`. */
function pageOf(request: string, shown: string, settings = {}, top = '') {
  const page = `import axios from 'axios';
import { useEffect, useState } from 'react';
${top}
export function Page({ id, owner, query }) {
  const [data, setData] = useState(null);
  useEffect(() => {
    ${request}.then(setData);
  }, [id]);
  return data && <p>{${shown}}</p>;
}
`;
  return createPageApp({ 'schema.graphql': schema, 'src/Page.jsx': page }, settings);
}

const get = (url: string) => `fetch(\`${url}\`).then((response) => response.json())`;
const titles = 'data.map((book) => book.title)';
const literalOf = (app) => /field [^`]*/.exec(app.read('src/Page.iso.jsx'))[0].replace(/\s+/g, ' ');

describe('the field and its variables come from the request', () => {
  test.each([
    [get('/api/v2/books/${id}'), 'data.title', 'book(id: $id)'],
    [get('/books/${id}'), 'data.data.title', 'book(id: $id)'],
    [get('/books/featured'), titles, 'featuredBooks'],
    [get('/shelves/${owner}/${id}'), 'data.name', 'shelf(owner: $owner, name: $name)'],
    [get('/books?offset=${id}&per_page=5'), titles, 'books(skip: $skip, limit: $limit)'],
    [get('/books?state=open'), titles, 'books(filter: { state: $state })'],
    [get('/books?${new URLSearchParams({ limit: id })}'), titles, 'books(limit: $limit)'],
    [get('/books/${id}/reviews?limit=5'), 'data.total', 'reviews(first: $first, bookId: $bookId)'],
    [get('/reviews/book/${id}?limit=5'), 'data.total', 'reviews(first: $first, bookId: $bookId)'],
    [get('/me/books'), titles, 'me.books'],
    [
      `axios('/books', { params: { writer: id } })`,
      'data.data[0].title',
      'books(filter: { writer: $writer })',
    ],
  ])('%s', async (request, shown, field) => {
    const [query] = (await pageOf(request, shown).plan()).queries;
    expect(query.field, query.reason?.message).toBe(field);
  });

  test('what a visitor gets for `me` is left for REST to say', async () => {
    const app = pageOf(get('/auth/me'), 'data.name');
    await app.apply();
    expect(app.read('src/Page.iso.jsx')).toContain(`missing: 'REST'`);
  });

  test('a request that pages with no size gets none', async () => {
    const app = pageOf(get('/books/${id}/reviews?cursor=${query}'), 'data[0].text');
    await app.apply();
    expect(literalOf(app)).toContain('reviews(after: $after, bookId: $bookId)');
  });

  test('a record that is only tested is selected', async () => {
    const app = pageOf(get('/books/${id}'), 'data.writer && data.title');
    await app.apply();
    expect(literalOf(app)).toContain('writer { id');
  });

  test('an envelope may hold scalars', async () => {
    const app = pageOf(get('/genres'), 'data.genres.join()');
    await app.apply();
    expect(literalOf(app)).toContain('{ genres }');
  });

  test('a count beside a list is a second field, with the same filter', async () => {
    const app = pageOf(
      get('/books?writer=${id}&limit=5'),
      'data.books[0].title + data.books_count',
    );
    await app.apply();
    expect(literalOf(app)).toContain('books_count: booksCount(filter: { writer: $writer })');
  });
});

describe('the request is found behind', () => {
  const fetcher = 'const fetcher = (url) => fetch(url).then((response) => response.json());';
  test.each([
    [
      "SWR's default fetcher",
      `import useSWR, { SWRConfig } from 'swr';
${fetcher}
const Book = ({ id }) => <p>{useSWR('/books/' + id).data?.isbn}</p>;
export const Page = () => <SWRConfig value={{ fetcher }}><Book /></SWRConfig>;`,
    ],
    [
      'a function that gives the key',
      `import useSWRInfinite from 'swr/infinite';
${fetcher}
const keyOf = (page, last) => (last?.length === 0 ? null : \`/books?skip=\${page * 2}\`);
export const Page = () => <p>{useSWRInfinite(keyOf, fetcher).data?.flat().map((book) => book.isbn)}</p>;`,
    ],
    [
      'a loader that returns the response',
      `import { createBrowserRouter, useLoaderData } from 'react-router';
async function loader({ params }) {
  const response = await fetch('/books/' + params.id);
  if (!response.ok) throw response;
  return response;
}
const Page = () => <p>{useLoaderData().isbn}</p>;
export const router = createBrowserRouter([{ path: '/:id', loader, element: <Page /> }]);`,
    ],
    [
      'a client that parses text',
      `import { use } from 'react';
async function load(url) {
  const response = await fetch(url);
  const text = await response.text();
  return text.length > 0 && response.headers.get('Content-Type') ? JSON.parse(text) : text;
}
const books = load('/books');
export const Page = () => <p>{use(books).map((book) => book.isbn)}</p>;`,
    ],
  ])('%s', async (_name, page) => {
    const app = createPageApp({ 'schema.graphql': schema, 'src/Page.jsx': page });
    const { plan } = await app.apply();
    expect(plan.queries.map(({ reason, status }) => reason?.message ?? status)).toEqual(['ready']);
    expect(literalOf(app)).toContain('{ id isbn }');
  });
});

describe('a request stays with REST, for a reason that is named', () => {
  const book = get('/books/${id}');
  const lib = `import { Table, track } from 'widgets';`;
  test.each([
    ['unknown-field', book, 'data.title + data.weight', '', /`weight`/],
    ['unknown-field', get('/books'), 'data.books[0].title + data.facets', '', /`facets`/],
    [
      'unknown-field',
      get('/books/${id}/reviews'),
      'data.reviews[0].text + data.tags[0]',
      '',
      /`tags`/,
    ],
    ['record-escapes', book, 'track(data)', lib, /`track`/],
    ['record-escapes', get('/books'), '<Table rows={data} />', lib, /`Table`/],
    [
      'record-escapes',
      book,
      '<b onClick={() => axios.put("/b", { ...data, title: "" })} />',
      '',
      /sent or saved/,
    ],
    ['record-escapes', book, 'Object.keys(data).join() + data.title', '', /`Object.keys`/],
    ['record-escapes', book, 'track(() => data) + data.title', lib, /`track`/],
    ['shape-mismatch', book, 'data[query]', '', /key that the code doesn't show/],
    ['shape-mismatch', book, 'data.title.short', '', /is a scalar/],
    ['shape-mismatch', book, 'data.title + data.writer', '', /as a plain value/],
    ['shape-mismatch', get('/shelves/${owner}/${id}'), 'data.books > 0', '', /as a plain value/],
    ['enum-unsettled', book, 'data.state', '', /Book.state/],
    [
      'request-arguments',
      get('/books?page=${id}'),
      titles,
      '',
      /no argument for the parameter `page`/,
    ],
    ['request-field', get('/admin/books'), titles, '', /No field/],
    ['request-field', get('/writers/${query}'), 'data.name', '', /writerByName.* or .*writerById/],
    ['request-token', get('/me'), 'data.name + data.access_token', '', /gives a token/],
    ['request-unknown', get('/api/${query}'), 'data.title', '', /doesn't show the path/],
    [
      'request-headers',
      `axios.get('/books')`,
      `data.data[0].title + data.headers['x-total']`,
      '',
      /`headers`/,
    ],
    [
      'request-unsupported',
      `ky.get('/books').json()`,
      titles,
      `import ky from 'ky';`,
      /can be wrapped/,
    ],
  ])('%s: %s, shown as %s', async (code, request, shown, top, message) => {
    const app = pageOf(request, shown, {}, top);
    const { plan, changes } = await app.apply();
    expect(plan.queries.map(({ reason }) => reason?.code)).toEqual([code]);
    expect(plan.queries[0].reason.message).toMatch(message);
    expect(changes).toEqual([]);
  });

  test("one whose path isn't shown holds back those that share its call", async () => {
    const client = 'const load = (url) => fetch(url).then((response) => response.json());';
    const app = pageOf(
      'load(query).then((other) => alert(other.isbn));\nload(`/books/${id}`)',
      'data.title',
      {},
      client,
    );
    const { queries } = await app.plan();
    expect(queries.map(({ reason }) => reason?.code)).toEqual([
      'request-unknown',
      'request-unknown',
    ]);
  });

  test('code that no component gets data from, such as a resolver, is left alone', async () => {
    const resolver = `export const title = ({ id }) => ${book}.then((found) => found.title);`;
    const app = createPageApp({ 'schema.graphql': schema, 'src/resolvers.js': resolver });
    expect((await app.plan()).queries).toEqual([]);
  });

  test('nothing is swapped in a project with no endpoint', async () => {
    const app = pageOf(book, 'data.title', { endpoint: undefined });
    const { plan, changes } = await app.apply();
    expect([plan.queries, changes]).toEqual([[], []]);
  });
});

describe('hints', () => {
  test.each([
    [get('/writers/${query}'), 'data.name'],
    [get('/catalogue/${id}'), 'data.isbn'],
    [get('/books/${id}'), 'data.state'],
  ])('the one that the plan prints for %s makes it ready', async (request, shown) => {
    const [{ reason }] = (await pageOf(request, shown).plan()).queries;
    const [query] = (await pageOf(request, shown, reason.hint).plan()).queries;
    expect(query.status).toBe('ready');
  });

  test('one may name the field, ignore a parameter and give a constant', async () => {
    const requests = {
      '/admin/items': { field: 'books(limit: $n)', constants: { success: true } },
    };
    const app = pageOf(
      get('/admin/items?n=${id}&t=${query}'),
      'data.success && data.data[0].title',
      { requests },
    );
    await app.apply();
    expect(app.read('src/Page.iso.jsx')).toContain(`url: '/admin/items?n=:n&t'`);
    expect(app.read('src/Page.iso.jsx')).toContain('({ data: data.books, success: true })');
  });

  test('null keeps a request', async () => {
    const app = pageOf(get('/books/${id}'), 'data.title', { requests: { '/books/:key': null } });
    expect((await app.plan()).queries[0].reason.code).toBe('request-kept');
  });

  test('what a package reads is selected', async () => {
    const app = pageOf(
      get('/books/${id}'),
      'track(data)',
      { reads: { track: ['writer.name'] } },
      `import { track } from 'widgets';`,
    );
    await app.apply();
    expect(literalOf(app)).toContain('writer { id name }');
  });
});

describe('a query covers every reader', () => {
  test.each([
    [
      'a key for Lodash',
      `sortBy(data, 'isbn').map((book) => book.title)`,
      `import { sortBy } from 'lodash';`,
    ],
    [
      'a column of a table',
      'data.map((row) => columns.map(({ key }) => row[key]))',
      `const columns = [{ key: 'isbn' }];`,
    ],
    ['a test for a key', `data.map((book) => 'isbn' in book)`, ''],
    ['a helper', 'data.map(label)', 'const label = ({ isbn }) => isbn;'],
  ])('%s', async (_name, shown, top) => {
    const app = pageOf(get('/books'), shown, {}, top);
    await app.apply();
    expect(literalOf(app)).toContain(' isbn ');
  });

  test("a page that starts from a list's cached record", async () => {
    const app = createPageApp({
      'schema.graphql': schema,
      'src/Page.jsx': `import { useQuery, useQueryClient } from '@tanstack/react-query';
export function List() {
  const { data } = useQuery({ queryKey: ['books'], queryFn: () => ${get('/books')} });
  return <p>{${titles}}</p>;
}
export function Detail({ id }) {
  const cache = useQueryClient();
  const initialData = () => cache.getQueryData(['books'])?.find((book) => book.id === id);
  const { data } = useQuery({ queryKey: ['books', id], queryFn: () => ${get('/books/${id}')}, initialData });
  return <p>{data.writer.name}</p>;
}`,
    });
    await app.apply();
    expect(literalOf(app)).toContain('books { id title writer { id name } }');
  });

  test('a leaf that migrated in an earlier run, and what it hands back', async () => {
    const card = `function Card({ book, onPick }) { return <b onClick={() => onPick(book)}>{book.title} {book.writer_name}</b>; }`;
    const shown = '<Card book={data} onPick={(picked) => alert(picked.isbn)} />';
    const app = pageOf(get('/books/${id}'), shown, { endpoint: undefined }, card);
    expect((await app.apply()).migrated).toEqual(['src/Page.jsx#Card']);
    app.write({ 'isograph.migration.json': '{ "endpoint": "/graphql" }' });
    await app.apply();
    const query = /field Query[^`]*/.exec(app.read('src/Page.iso.jsx'))[0];
    for (const line of ['title', 'isbn', 'writer {']) expect(query).toContain(line);
    expect(app.read('src/Page.iso.jsx')).toContain('writer_name: data.book.writer.name');
  });

  test('a read that is added later is an open point, and holds `finish` back', async () => {
    const app = pageOf(get('/books/${id}'), 'data.title');
    await app.apply();
    app.write({ 'src/Page.jsx': app.read('src/Page.jsx').replace('data.title', 'data.isbn') });
    const { refused, changes } = await app.finish();
    expect(refused[0].reasons).toMatchObject([
      { id: 'uncovered-read:/books/:id', message: expect.stringContaining('book.isbn') },
    ]);
    expect(changes).toEqual([]);
  });

  test("a file that doesn't parse may be one", async () => {
    const app = pageOf(get('/books/${id}'), 'data.title');
    app.write({ 'src/Broken.jsx': 'export const = ;' });
    expect((await app.plan()).queries[0].openPoints.map(({ id }) => id)).toEqual([
      'not-analysed:src/Broken.jsx',
    ]);
  });

  test('a path is not taken for a longer one that shares its call', async () => {
    const client = 'const load = (url) => fetch(url).then((response) => response.json());';
    const app = pageOf(
      `load('/books/export').then((file) => alert(file.url));\nload(\`/books/\${id}\`)`,
      'data.title',
      {},
      client,
    );
    await app.apply();
    expect(app.read('src/Page.iso.jsx')).toContain(`except: ['/books/export']`);
  });
});

test.each([
  [
    'id-type:Book.id',
    get('/books/${id}'),
    '<b onClick={() => axios.post("/loans", { book: data.id })} />',
  ],
  ['absent-key:Book.blurb', get('/books/${id}'), 'data.blurb === undefined'],
  ['page-size:Query.reviews', get('/books/${id}/reviews'), 'data.map((review) => review.text)'],
  ['unknown-parameters:/books', get('/books?${query}'), titles],
])('%s is an open point, before and after the query is written', async (id, request, shown) => {
  const app = pageOf(request, shown);
  for (const plan of [(await app.apply()).plan, await app.plan()])
    expect(plan.queries[0].openPoints.map((point) => point.id)).toEqual([id]);
});
