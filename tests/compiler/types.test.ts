import { expect, test } from 'vitest';
import { blog, moduleOf, schema } from './support/blog.js';

// Each `@ts-expect-error` and each `same` is an assertion: tsc reports the ones that don't hold.
const prelude = `import { iso } from '@iso';
import * as runtime from 'isograph-migrate/runtime';
type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(...proof: Equal<A, B> extends true ? [] : [never]): void;
`;

const sources = {
  'a resolver gets exactly its data and parameters': `
    export const Card = iso(\`
      field Post.Card($size: Int = 32, $limit: Int!, $skip: Int) {
        heading: title, order, __typename, tags { name }
        author { __typename, avatar(size: $size), asUser { posts(limit: $limit, skip: $skip) { id } } }
      }
    \`)(({ data, parameters }) => {
      same<typeof data.heading, string>();
      same<typeof data.order, 'NEWEST' | 'OLDEST' | null>();
      same<typeof data.__typename, 'Post'>();
      same<typeof data.tags, ReadonlyArray<{ readonly name: number | null }>>();
      same<typeof data.author.__typename, 'Bot' | 'User'>();
      same<typeof parameters.size, number | null>();
      same<typeof parameters.limit, number>();
      same<typeof parameters.skip, number | null | undefined>();
      // @ts-expect-error not selected
      data.id;
      // @ts-expect-error selected under an alias
      data.title;
      // @ts-expect-error may be another type
      data.author.asUser.posts;
      // @ts-expect-error read-only
      data.heading = '';
      // @ts-expect-error not declared
      parameters.other;
      return data.heading.length;
    });
    same<ReturnType<typeof Card>, number>();`,

  "a parent sees a child's value or props, and not its data": `
    export const Length = iso(\`field User.Length { name }\`)(({ data }) => data.name.length);
    export const Name = iso(\`field User.Name @component { name }\`)(
      ({ data }, props: { bold: boolean }) => <b hidden={props.bold}>{data.name}</b>,
    );
    export const Bare = iso(\`field User.Bare @component {}\`)(() => null);
    export const Parent = iso(\`field User.Parent @component { Length Name Bare }\`)(({ data }) => {
      same<typeof data.Length, number>();
      // @ts-expect-error masked
      data.name;
      // @ts-expect-error a prop is missing
      <data.Name />;
      return <><data.Name bold key="a" /><data.Bare /></>;
    });`,

  'a literal is found however it is formatted': `
    export const A = iso(\`field Bot.A{model}\`)(({ data }) => data.model);
    export const B = iso(\`
      # See Bot.A, the field above.
      field\tBot
        .AB# comment
      {id}\`,
    )(({ data }) => data.id);
    export const C = iso(\`,field Bot . C"Described. (Twice)"{name}\`)(({ data }) => data.name);
    export const D = iso(\`\r\nfield Bot.D\r\n@component\r\n{name}\`)(({ data }) => data.name);
    export const E = iso(\`# Unlike the field Bot.A above
      field Bot.E { id }\`)(({ data }) => data.id);
    export const F = iso(\`field Bot.F"Like field Bot.A "{ id }\`)(({ data }) => data.id);
    same<ReturnType<typeof E | typeof F>, string>();
    same<[ReturnType<typeof A>, ReturnType<typeof B>], [string | null, string]>();
    same<ReturnType<typeof C | typeof D>, string | null>();`,

  'an entrypoint requires its variables, and types raw responses': `
    import direct from './__isograph/Query/Search/entrypoint';
    import type { Query__Search__raw_response_type as Raw } from './__isograph/Query/Search/raw_response_type';
    export const Search = iso(\`field Query.Search($filters: [Filter!]!, $first: Int! = 1, $extra: Json) {
      search(filters: $filters, extra: $extra) { asPost { title } }
      feed(first: $first) { id }
    }\`)(({ data }) => data.search.length);
    const entrypoint = iso(\`entrypoint Query.Search\`);
    export function useIt() {
      const { fragmentReference } = runtime.useLazyReference(entrypoint, { filters: [{ tag: '', not: { tag: '' } }] });
      const value = runtime.useResult(fragmentReference);
      same<typeof value, number>();
      runtime.useLazyReference(direct, { filters: [], extra: { a: 1 } });
      // @ts-expect-error a required variable is left out
      runtime.useLazyReference(entrypoint, {});
      // @ts-expect-error the same, through the artifact
      runtime.useLazyReference(direct, {});
      // @ts-expect-error a required key is left out
      runtime.useLazyReference(entrypoint, { filters: [{}] });
      // @ts-expect-error the scalar is configured as an object
      runtime.useLazyReference(entrypoint, { filters: [], extra: '' });
    }
    type Results = Raw['search____filters___v_filters____extra___v_extra'];
    export const fine: Results = [{ __typename: 'Post', id: '', title: '' }, { __typename: 'Tag' }];
    // @ts-expect-error a Post has a title
    export const lacking: Results = [{ __typename: 'Post', id: '' }];`,

  'a reference takes the parameters that it does not hard-code': `
    import { IsographMigrationRenderer as Renderer, useMigrationField, type MigrationContext } from 'isograph-migrate/migrate';
    export const Posts = iso(\`field User.Posts($limit: Int!, $q: Int!) @component { posts(limit: $limit, skip: $q) {} }\`)(
      (_, props: { wide: boolean }) => <i hidden={props.wide} />,
    );
    export const count = iso(\`field User.count {}\`)(() => 1);
    declare const given: { legacyData: object; migrationContext: MigrationContext };
    const [open, half, fixed] = [
      iso(\`reference User.Posts\`),
      iso(\`reference User.Posts(limit: 1)\`),
      iso(\`reference User.Posts(
        q: 2 # (limit: 3)
        limit: 1)\`),
    ];
    const runtimeProps = { wide: true };
    <Renderer {...given} field={open} parameters={{ limit: 1, q: 1 }} runtimeProps={runtimeProps} />;
    <Renderer {...given} field={half} parameters={{ q: 1 }} runtimeProps={runtimeProps} />;
    <Renderer {...given} field={fixed} runtimeProps={runtimeProps} />;
    // @ts-expect-error a required parameter is left out
    <Renderer {...given} field={open} parameters={{ q: 1 }} runtimeProps={runtimeProps} />;
    // @ts-expect-error the parameters are left out
    <Renderer {...given} field={half} runtimeProps={runtimeProps} />;
    // @ts-expect-error the props are left out
    <Renderer {...given} field={fixed} />;
    export const counted: number = useMigrationField(iso(\`reference User.count\`), given);`,

  'loadable fields, pointers and updates are typed': `
    export const More = iso(\`field User.More($limit: Int!, $skip: Int!) { posts(limit: $limit, skip: $skip) { title } }\`)(({ data }) => data.posts);
    export const best = iso(\`pointer User.best to User { friend { __link } }\`)(({ data }) => data.friend?.__link);
    // @ts-expect-error the link is to another type
    export const worst = iso(\`pointer User.worst to Post! { __link }\`)(({ data }) => data.__link);
    export const Panel = iso(\`field User.Panel @component {
      More(skip: 0) @loadable, posts @loadable { id }, best { name }
      id, __link, name @updatable, friend @updatable { id }
    }\`)(({ data, startUpdate }) => {
      const more = runtime.useResult(runtime.useClientSideDefer(data.More, { limit: 1 }).fragmentReference);
      same<typeof more, ReadonlyArray<{ readonly title: string }>>();
      // @ts-expect-error an argument is left out
      runtime.useClientSideDefer(data.More, {});
      const posts = runtime.useResult(runtime.useClientSideDefer(data.posts, { limit: 1 }).fragmentReference);
      same<typeof posts, ReadonlyArray<{ readonly id: string }>>();
      const best = runtime.useResult(runtime.useClientSideDefer(data.best!).fragmentReference);
      same<typeof best, { readonly name: string }>();
      startUpdate(({ updatableData }) => {
        updatableData.name = '';
        updatableData.friend = updatableData;
        updatableData.friend = null;
        // @ts-expect-error not updatable
        updatableData.id = '';
        // @ts-expect-error a link is needed
        updatableData.friend = { id: '' };
      });
      return null;
    });`,

  'fields that use each other need no annotation': `
    import { Thread } from './thread';
    import { IsographMigrationRenderer as Renderer } from 'isograph-migrate/migrate';
    export const Reply = iso(\`field User.Reply @component { name friend { Thread @loadable } }\`)(function Reply({ data }) {
      return data.friend && <runtime.LoadableFieldRenderer loadableField={data.friend.Thread} additionalProps={{ depth: 1 }} />;
    });
    export function Legacy() {
      return <Renderer field={iso(\`reference User.Reply\`)} legacyData={Thread} migrationContext={null!} />;
    }`,

  'the Schema type describes the schema': `
    import type { Schema } from './__isograph/schema_types';
    same<Schema['Post']['fields']['tags'], { link: 'Tag'; list: true }>();
    same<Schema['Post']['fields']['order']['enum'], 'NEWEST' | 'OLDEST'>();
    same<Schema['User']['fields']['posts']['args'], { limit: number; skip?: number | null }>();
    same<Schema['Result']['possibleTypes'], 'Post' | 'Tag' | 'User'>();`,
};

const thread = `${prelude} import { Legacy } from './case6';
  export const Thread = iso(\`field User.Thread @component { Reply Script }\`)(
    ({ data }, { depth }: { depth: number }) => (depth > 1 ? <Legacy /> : <data.Reply />),
  );`;

const project = blog(
  {
    ...Object.fromEntries(
      Object.values(sources).map((text, index) => [`src/case${index}.tsx`, prelude + text]),
    ),
    'src/thread.tsx': thread,
    'src/script.js': moduleOf('field User.Script { name }'),
  },
  { scalars: { Json: '{ a: number }' } },
);
await project.compile();
const errors = project.typeCheck({ exactOptionalPropertyTypes: true });

test.each(Object.keys(sources).map((name, index) => [name, index]))('%s', (_, index) => {
  expect(errors.filter((error) => error.startsWith(`src/case${index}.tsx`))).toEqual([]);
});

test('the artifacts themselves pass tsc', () => {
  expect(errors.filter((error) => !error.startsWith('src/case'))).toEqual([]);
});

test('artifacts conform to the format, under node16 resolution and the strictest settings', async () => {
  const strict = blog({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "module": "node16" } }',
    'schema.graphql': `${schema} extend type Mutation @exposeField(field: "like.item.asPost")`,
    'src/app.ts': moduleOf(
      `field Query.Page($q: String = "") { find(q: $q) { __refetch like __link title @updatable } Sub
        search(filters: [{tag: "a"}], order: NEWEST) @loadable(lazyLoadArtifact: true) { asUser { __typename } } }`,
      'field Query.Sub { viewer { name @loadable(lazyLoadData: false) } }',
      'entrypoint Query.Page @lazyLoad',
      'reference Query.Page(q: "a")',
    ).replace('@iso', './__isograph/iso.js'),
  });
  await strict.compile();
  const settings = {
    module: 'node16',
    moduleResolution: 'node16',
    declaration: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
    noPropertyAccessFromIndexSignature: true,
  };
  for (const [path, text] of Object.entries(strict.artifacts())) {
    if (path === 'iso.ts') continue;
    const checked = text
      .replace('// @ts-nocheck', '')
      .replace('({ data }) =>', '({ data }: any) =>');
    strict.write({ [`src/__isograph/${path}`]: checked });
  }
  expect(strict.typeCheck(settings)).toEqual([]);
});

test('a JavaScript project is typed for editors, and an uncompiled literal says so', async () => {
  const script = blog({ 'src/app.js': moduleOf('field Post.A { title }', 'entrypoint Post.A') });
  await script.compile();
  script.write({
    'src/app.js': `${script.read('src/app.js').replace('=> data', '=> data.body')}
      iso(\`field Post.New {}\`)(() => 1);`,
  });
  expect(script.typeCheck({ allowJs: true, checkJs: true })).toEqual([
    expect.stringContaining("Property 'body' does not exist"),
    expect.stringContaining('not compiled yet'),
  ]);
});
