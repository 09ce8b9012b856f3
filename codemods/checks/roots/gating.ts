import { bindingOf } from '../../modules/imports.js';
import { isReactCall } from '../../modules/packages.js';
import { changesAmong } from '../../sources/operations/sequel.js';
import { callsRole } from '../../sources/operations/places.js';
import type { Change, Operation } from '../../sources/operations/types.js';
import { Walk } from '../../sources/requests/walk.js';
import { children, contains, part } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Facts, RootedPage } from '../types.js';
import { holdersOf, isLoad, loadsOf } from './loads.js';
import { isTurnedOff } from './pages.js';
import { uncoveredReadsOf } from './reads.js';

interface Candidate {
  readonly page: RootedPage;
  readonly load: Operation;
  readonly statement: Path;
  /** All that the statement does to the app's state. */
  readonly changes: readonly Change[];
}

interface GateRule {
  /** Why the load has to stay, as the end of a sentence. */
  readonly because: string;
  holds(candidate: Candidate, facts: Facts): boolean;
}

/** A load goes behind the strategy only if none of these holds. */
const REASONS_TO_STAY: readonly GateRule[] = [
  {
    because: 'the records arrive as props',
    holds: ({ page }) => !!page.planned?.records.some(({ source }) => source !== 'local'),
  },
  {
    because: 'it is not a statement of an effect by itself',
    holds({ load: { effect }, statement }) {
      if (!effect?.isFunction() || effect.listKey !== 'arguments') return true;
      const dependencies = children(effect.parentPath, 'arguments')[1];
      const isOwn = statement.isExpressionStatement() && statement.parent === effect.node.body;
      return !isOwn || (dependencies !== undefined && !dependencies.isArrayExpression());
    },
  },
  { because: 'it may also write', holds: ({ load }) => load.writes.length > 0 },
  {
    because: 'it also sets other state, which the page may wait for',
    holds({ page, changes }, { index }) {
      const holders = holdersOf(page, index);
      return changes.some(
        ({ does, holder }) => does !== 'dispatch' && !(holder && holders.has(holder)),
      );
    },
  },
  {
    because: "nothing shows that it loads the root's records",
    holds: ({ page, load, changes }, { index }) =>
      !changes.some(({ holder }) => holder) &&
      (changes.length === 0 || !isLoad(load) || loadsOf(page, index).length > 1),
  },
  {
    because: 'the page reads more than its records from where they are kept',
    holds({ page, changes }, { index }) {
      const { view, legacyRecords } = page;
      const declarations = legacyRecords.flatMap((path) => declarationOf(path) ?? []);
      const hasSiblings = declarations.some(
        (declaration) =>
          !isReactCall(index.graph, part(declaration, 'init'), 'useState') &&
          Object.keys(declaration.getOuterBindingIdentifiers()).length >
            declarations.filter((each) => each === declaration).length,
      );
      const readsStore = (call: Path): boolean =>
        contains(view.core, call) &&
        !declarations.some((declaration) => contains(declaration, call)) &&
        callsRole(index, call, 'store-read');
      const usesStore = changes.some(({ does }) => does === 'dispatch');
      return hasSiblings || (usesStore && view.file.calls.some(readsStore));
    },
  },
  {
    because: 'the page reads other records from the store',
    holds: ({ page, changes }, facts) =>
      changes.some(({ does }) => does === 'dispatch') &&
      uncoveredReadsOf(page, facts).some(({ isLoadedHere }) => !isLoadedHere),
  },
];

function declarationOf(record: Path): Path | null {
  const declaration = bindingOf(record)?.path;
  return declaration?.isVariableDeclarator() ? declaration : null;
}

/** Why `apply` doesn't put a load behind the strategy; null if it does. */
export function reasonToStay(page: RootedPage, load: Operation, facts: Facts): string | null {
  const statement = load.path.getStatementParent()!;
  const walk = new Walk(facts.index);
  walk.evaluate({ path: statement, frame: null });
  const candidate = { page, load, statement, changes: changesAmong(walk.effects) };
  return REASONS_TO_STAY.find((rule) => rule.holds(candidate, facts))?.because ?? null;
}

/** The statements that only load a root's own records, and so go behind the strategy. */
export function fetchesToGate(page: RootedPage, facts: Facts): Path[] {
  const loads = loadsOf(page, facts.index).filter(
    (load) => !isTurnedOff(page, load) && reasonToStay(page, load, facts) === null,
  );
  return [...new Set(loads.map(({ path }) => path.getStatementParent()!))];
}
