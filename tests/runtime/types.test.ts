import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { sdl } from './blog.js';

const source = `
import { iso } from '@iso';
import * as compat from 'isograph-migrate/compat';
import * as runtime from 'isograph-migrate/runtime';

const { FragmentReader, FragmentRenderer, KeepState, LoadableFieldReader, LoadableFieldRenderer } = runtime;
const is = <T,>(value: T) => value;

export const Plain = iso(\`field Post.Plain @component { title }\`)(({ data }) => data.title);
export const Sized = iso(\`field Post.Sized($length: Int!) @component { body(length: $length) }\`)(
  ({ data }, { bold }: { bold: boolean }) => (bold ? data.body : null),
);
export const list = iso(\`field Query.list($skip: Int!, $limit: Int!) { posts(skip: $skip, limit: $limit) { title } }\`)(({ data }) => data.posts);
export const pages = iso(\`field Query.pages($first: Int!, $after: String) {
  feed(first: $first, after: $after) { edges { node { likes } }, pageInfo { hasNextPage, endCursor } }
}\`)(({ data }) => data.feed);
export const first = iso(\`pointer Query.first to Post { posts { __link } }\`)(({ data }) => data.posts[0]?.__link ?? null);
export const Like = iso(\`field Mutation.Like($id: ID!) { like(id: $id) { post { likes } } }\`)(({ data }) => data.like?.post.likes ?? 0);
export const Lazy = iso(\`field Query.Lazy { site { name } }\`)(({ data }) => data.site.name);

export const Home = iso(\`field Query.Home($id: ID!) @component {
  post(id: $id) { title @updatable, likes, rename, Plain @loadable, Sized @loadable, fixed: Sized(length: 1) }
  list @loadable
  pages @loadable
  first { likes }
}\`)(({ data, startUpdate }, { label }: { label: string }) => {
  const post = data.post!;
  runtime.useClientSideDefer(post.Plain);
  const { fragmentReference } = runtime.useClientSideDefer(post.Sized, { length: 1 });
  // @ts-expect-error length is required
  runtime.useClientSideDefer(post.Sized);
  runtime.useImperativeLoadableField(post.Plain).loadField();
  // @ts-expect-error length is required
  runtime.useImperativeLoadableField(post.Sized).loadFragmentReference();
  runtime.useImperativeExposedMutationField(post.rename).loadFragmentReference({ input: { title: label } });
  is<string | undefined>(runtime.useSkipLimitPagination(data.list).results[0]?.title);
  is<number>(runtime.useConnectionSpecPagination(data.pages).results[0]!.node.likes);
  // @ts-expect-error not a list
  runtime.useSkipLimitPagination(data.pages);
  startUpdate(({ updatableData }) => void (updatableData.post!.title = ''));
  // @ts-expect-error not updatable
  startUpdate(({ updatableData }) => void (updatableData.post!.likes = 1));
  return [
    <FragmentRenderer fragmentReference={fragmentReference} additionalProps={{ bold: true }} />,
    // @ts-expect-error bold is required
    <FragmentRenderer fragmentReference={fragmentReference} />,
    <LoadableFieldRenderer loadableField={post.Plain} />,
    // @ts-expect-error args are required
    <LoadableFieldRenderer loadableField={post.Sized} additionalProps={{ bold: true }} />,
    <LoadableFieldReader loadableField={data.first!}>{({ likes }) => is<number>(likes)}</LoadableFieldReader>,
    <KeepState of={post.fixed} bold key={1} />,
    // @ts-expect-error bold is required
    <KeepState of={post.fixed} />,
  ];
});

export const Edits = iso(\`field Query.Edits @component {
  feed @list
  search(text: "a") @list
  post(id: "1") { __link }
  user(id: "1") { __link }
  pages @loadable
}\`)(({ data: { feed, search, post, user, pages } }) => {
  is<runtime.ListReference<'Post', 'PostEdge'>>(feed);
  runtime.addItem(feed, post!.__link, { after: post!.__link });
  runtime.moveItem(search, user!.__link, { before: post!.__link });
  // @ts-expect-error the feed holds no users
  runtime.addItem(feed, user!.__link);
  // @ts-expect-error nor can one be taken out of it
  runtime.removeItem(feed, user!.__link);
  // @ts-expect-error it pages forwards
  runtime.useBackwardPagination(pages);
  const { loadFragmentReference } = runtime.useImperativeReference(iso(\`entrypoint Mutation.Like\`));
  loadFragmentReference({ id: '1' }, { edit: (likes) => [likes > 9 && runtime.deleteRecord(post!.__link)] });
  // @ts-expect-error an edit must be returned
  loadFragmentReference({ id: '1' }, { edit: () => { runtime.deleteRecord(post!.__link); } });
  return null;
});

export function Route() {
  const entrypoint = iso(\`entrypoint Query.Home\`);
  const { fragmentReference } = runtime.useLazyReference(entrypoint, { id: '1' });
  is<runtime.FragmentReferenceOfEntrypoint<typeof entrypoint>>(fragmentReference);
  is<runtime.ExtractProps<runtime.ExtractResolverResult<typeof entrypoint>>>({ label: '' });
  // @ts-expect-error id is required
  runtime.useLazyReference(entrypoint, {});
  const lazy = iso(\`entrypoint Query.Lazy @lazyLoad\`);
  const name = runtime.useLazyReference(lazy, {}, { shouldFetch: 'Yes' }).fragmentReference;
  is<string>(runtime.useResult(name));
  // @ts-expect-error lazy normalization needs shouldFetch
  runtime.useLazyReference(lazy, {});
  const { loadFragmentReference } = runtime.useImperativeReference(iso(\`entrypoint Mutation.Like\`));
  loadFragmentReference({ id: '1' }, {
    onComplete: (likes) => is<number>(likes),
    optimisticNetworkResponse: { like____id___v_id: { post: { id: '1', likes: 1 } } },
  });
  // @ts-expect-error the raw response is typed
  loadFragmentReference({ id: '1' }, { optimisticNetworkResponse: { like: null } });
  const Page = runtime.useResult(fragmentReference);
  return [
    <Page label="" />,
    <FragmentReader fragmentReference={fragmentReference} additionalProps={{ label: '' }} />,
    <FragmentReader fragmentReference={name}>{(text) => text.toUpperCase()}</FragmentReader>,
    // @ts-expect-error a plain field needs a function child
    <FragmentReader fragmentReference={name} />,
  ];
}

const store = runtime.createIsographStore();
runtime.createIsographEnvironment(store, (query, variables, { signal }) =>
  fetch('/graphql', { body: JSON.stringify({ query, variables }), signal }).then((response) => response.json()),
);
compat.createIsographEnvironment(store, async (operation) => (operation.kind === 'Operation' ? operation.text : operation.operationId), null, console.log);
// @ts-expect-error it would fail on a persisted operation
compat.createIsographEnvironment(store, async (operation: compat.IsographOperation) => operation.text);
`;

test('the hooks and components accept what is right and refuse what is wrong', async () => {
  const project = createProject({ 'schema.graphql': sdl, 'src/app.tsx': source });
  await project.compile();
  expect(project.typeCheck()).toEqual([]);
});
