// "What can differ" in docs/codemods.md: the plan raises each row's open point, before apply and after.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { checkout } from '../support/scratch.js';
import { createProject } from './app/project.js';

const card = (statements, shown = '', record = 'post') =>
  `export function Card({ ${record}, onPick }) { ${statements}; return <p>{${record}.title}${shown}</p>; }`;

const classCard = (method) => `export class Card extends React.Component {
  ${method}
  render() { return <p>{this.props.post.like_count}</p>; }
}`;

/** Each is an open point's code, or null for code that raises none; an idiom; and its code. */
const cases = [
  ['effect-timing', 'an effect on the record', card('React.useEffect(() => {}, [post])')],
  ['effect-timing', 'an effect on a list', card('React.useInsertionEffect(() => {}, [post.tags])')],
  [
    'effect-timing',
    'an effect on a callback',
    card(`const send = React.useCallback(() => post.body, [post]);
      React.useEffect(() => void send(), [send])`),
  ],
  [
    'effect-timing',
    "an effect in the app's hook",
    `const useOn = (run, items) => React.useEffect(run, items);
    ${card('useOn(() => {}, [post.tags])')}`,
  ],
  [
    'effect-timing',
    'an effect on each render of a memo',
    `export const Card = React.memo(({ post }) => {
      React.useEffect(() => {});
      return <p>{post.like_count}</p>;
    });`,
  ],
  [
    'effect-timing',
    'a lifecycle method',
    classCard('componentDidUpdate({ post }) { if (post !== this.props.post) this.forceUpdate(); }'),
  ],
  [
    'effect-timing',
    'state that a new list resets',
    card(`const [last, setLast] = React.useState(post.tags);
      if (last !== post.tags) setLast(post.tags)`),
  ],
  [null, 'an effect on a value', card('React.useEffect(() => {}, [post.body])')],
  [
    null,
    'a memo that is only shown',
    card('const n = React.useMemo(() => post.body, [post])', '{n}'),
  ],
  [
    null,
    'a comparison that skips renders',
    classCard('shouldComponentUpdate({ post }) { return post !== this.props.post; }'),
  ],
  [
    'handed-back',
    'a log',
    card('', '<i onClick={() => console.log(post)} />'),
    { values: { ID: 'string' } },
  ],
  ['id-type', 'an id that is passed on', card('', '<i onClick={() => onPick(post.id)} />')],
  [
    'enum-spelling',
    'one value of an enum',
    card('', "{issue.priority === 'low'}{issue.priority}", 'issue'),
  ],
  ['value-type', 'a date', card('', '{post.published_at.getFullYear()}')],
  ['absent-key', 'a default', card("const { excerpt = 'none' } = post", '{excerpt}')],
  ['page-size', 'a connection', card('', '{post.comments.map(({ text }) => text)}')],
  [
    'client-only',
    'a key that the app sets',
    `${card('', "{post.is_open && 'open'}")}
    export const open = (post) => ({ ...post, is_open: true });`,
    { clientOnly: ['Post.is_open'] },
  ],
];

test.each(cases)('%s for %s', async (code, _idiom, source, settings = {}) => {
  const app = createProject({
    'src/Card.jsx': `import React from 'react';\n${source}\n`,
    'isograph.migration.json': JSON.stringify(settings),
  });
  onTestFinished(app.remove);
  const config = app.path('isograph.config.json');
  const outcome = async () => {
    const { components, openPoints } = await planMigration({ config });
    const { status } = components.find(({ name }) => name === 'Card');
    return [status, ...openPoints.map((point) => point.code)];
  };
  const codes = code ? [code] : [];
  expect(await outcome()).toEqual(['ready', ...codes]);
  await applyMigration({ config, all: true });
  expect(await outcome()).toEqual(['migrated', ...codes]);
});

test("the manual's table names the same open points", () => {
  const manual = readFileSync(join(checkout, 'docs/codemods.md'), 'utf8');
  const [section] = manual.split('## What can differ')[1].split('\n## ');
  // A write belongs to a page, so open-points.test.ts has its cases.
  const tested = new Set(['legacy-write', ...cases.flatMap(([code]) => code ?? [])]);
  expect(new Set(section.match(/(?<=`)[\w-]+(?=` +\|$)/gm))).toEqual(tested);
});
