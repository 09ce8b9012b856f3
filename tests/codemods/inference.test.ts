import { planMigration } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

const schema = `
  type Query { harbour: Harbour, find: [Craft!]!, node: Node }
  interface Node { id: ID! }
  interface Craft { id: ID!, name: String! }
  enum Rig { SLOOP, KETCH }
  type Harbour implements Node {
    id: ID!, name: String!, depth: Float!, master: Sailor!, moorings: [MooringEdge!]!
  }
  type MooringEdge { since: String, node: Yacht! }
  type Yacht implements Craft & Node { id: ID!, name: String!, rig: Rig!, sails: Int!, yard: Yard! }
  type Ferry implements Craft & Node { id: ID!, name: String!, decks: Int! }
  type Yard { id: ID!, flag: String! }
  type Sailor { id: ID!, flag: String!, nickname: String! }
  type Error { message: String, code: Int }
`;

const models = `
  export interface Harbour { type: 'harbour'; id: string; name: string; depth: number }
  export interface Yacht { type: 'yacht'; id: string; name: string; sails: number; yard: { id: string; flag: string } }
  export interface Ferry { type: 'ferry'; id: string; name: string; decks: number }
  export interface Sailor { type: 'sailor'; id: string; nickname: string }
`;

async function planOf(source: string, extension = 'tsx') {
  const isTyped = extension === 'tsx';
  const imports = isTyped ? "import type { Ferry, Harbour, Sailor, Yacht } from './models';\n" : '';
  const app = createProject({
    'schema.graphql': schema,
    ...(isTyped && { 'src/models.ts': models }),
    [`src/Views.${extension}`]: imports + source,
  });
  onTestFinished(app.remove);
  const plan = await planMigration({ config: app.path('isograph.config.json') });
  const byName = Object.fromEntries(plan.components.map((each) => [each.name, each]));
  return { ...plan, byName };
}

const hintsOf = ({ reasons }) => reasons.flatMap(({ hint }) => hint ?? []);

describe('the type of a prop', () => {
  test('a union of declared types is their interface, beside what the store gives', async () => {
    const { byName } = await planOf(`
      import { useSelector } from 'react-redux';
      export function Berth({ guest }: { guest: Yacht | Ferry }) {
        const yachts = useSelector((state: { yachts: Yacht[] }) => state.yachts);
        return <p>{yachts.length} {guest.type === 'yacht' ? guest.sails : guest.decks}</p>;
      }`);
    expect(byName.Berth).toMatchObject({ prop: 'guest', type: 'Craft' });
  });

  test('a parent with two types neither overrules its children nor picks one', async () => {
    const { byName } = await planOf(`
      const Crew = ({ sailor }: { sailor: Sailor }) => <b>{sailor.id}</b>;
      const Port = ({ harbour }: { harbour: Harbour }) => <b>{harbour.name} {harbour.depth}</b>;
      export const Found = ({ hit }: { hit: Sailor | Harbour }) =>
        hit.type === 'sailor' ? <Crew sailor={hit} /> : <Port harbour={hit} />;`);
    expect([byName.Crew.type, byName.Port.type]).toEqual(['Sailor', 'Harbour']);
    expect(byName.Found.reason.code).toBe('ambiguous-type');
    expect(byName.Found.reason.message).toContain('no union or interface');
    expect(hintsOf(byName.Found)).toEqual([]);
  });

  test('an entry of a list is not typed as what holds the list', async () => {
    const { byName } = await planOf(`
      interface HarbourEntry { since: string; yacht: { name: string } }
      export const Line = ({ row }: { row: HarbourEntry }) => <li>{row.since} {row.yacht.name}</li>;`);
    expect(byName.Line).toMatchObject({ type: 'MooringEdge', status: 'ready' });
  });

  test("the platform's and React's types are no records, whatever the schema has", async () => {
    const { components } = await planOf(`
      import type { ReactNode } from 'react';
      export const Sorry = ({ error }: { error: Error }) => <p>{error.message}</p>;
      export const Maybe = ({ error }: { error?: TypeError | null }) => <p>{error?.message}</p>;
      export const Frame = ({ aside }: { aside?: ReactNode }) => <p>{aside && <b>{aside}</b>}</p>;`);
    expect(components).toEqual([]);
  });

  test("the project's own type of such a name is one", async () => {
    const { byName } = await planOf(`
      interface Error { message: string; code: number }
      export const Sorry = ({ error }: { error: Error }) => <p>{error.message} {error.code}</p>;`);
    expect(byName.Sorry.type).toBe('Error');
  });
});

describe('a hint to paste', () => {
  test('names no link that only happens to have the keys', async () => {
    const { byName } = await planOf(
      'export const Sign = ({ harbour }) => <p>{harbour.depth} {harbour.builder.id} {harbour.builder.flag}</p>;',
      'jsx',
    );
    expect(byName.Sign.reason.code).toBe('unknown-field');
    expect(hintsOf(byName.Sign)).toEqual([]);
  });

  test('spells an enum as the code does, or is left out', async () => {
    const view = 'export const Rigging = ({ yacht }) => <p>{yacht.sails} {LABELS[yacht.rig]}</p>;';
    const labelled = await planOf(
      `const Rig = { SLOOP: 's', KETCH: 'k' };
      const LABELS = { [Rig.SLOOP]: 'One mast', [Rig.KETCH]: 'Two masts' };\n${view}`,
      'jsx',
    );
    expect(hintsOf(labelled.byName.Rigging)).toEqual([
      { values: { Rig: { SLOOP: 's', KETCH: 'k' } } },
    ]);
    const bare = await planOf(`const LABELS = { s: 'One mast', k: 'Two masts' };\n${view}`, 'jsx');
    expect(bare.byName.Rigging.reason.code).toBe('enum-unsettled');
    expect(hintsOf(bare.byName.Rigging)).toEqual([]);
  });

  test('gives a missing field the shape that the code reads', async () => {
    const { missingFields } = await planOf(
      `export const Ticket = ({ ferry }) => (
        <p>{ferry.name} {ferry.decks} {ferry.stopIds.map((id) => <i key={id}>{id}</i>)} {ferry.fare.toFixed(2)}</p>
      );`,
      'jsx',
    );
    expect(missingFields).toContain('stopIds: [ID!]');
    expect(missingFields).toContain('fare: Float');
  });
});
