import type { Read, Selection, Unit } from '../../binding/types.js';
import type { Facts } from '../../checks/types.js';
import type { ComponentIndex } from '../../components/index.js';
import type { Declared } from '../../declared/types.js';
import type { HandBack } from '../../flow/types.js';
import type { Action } from '../../libraries/roles/functions.js';
import { roleOf } from '../../origins/roles.js';
import { originsOf } from '../../origins/search.js';
import { part, rewrap } from '../../syntax/nodes.js';
import { mentions } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { spanOf } from '../../syntax/spans.js';
import type { HandBackRewrite } from './types.js';

/** The expressions that `legacyRecordOf` goes around. */
export function describeHandBacks(
  { component, records }: Unit,
  { index }: Facts,
): HandBackRewrite[] {
  const { file } = component;
  const found = new Map<HandBack['path']['node'], HandBackRewrite>();
  // `indexed` is the type by way of its holder's, for a file that doesn't name it: `Post['author']`.
  const visit = (
    selection: Selection | null,
    declared: Declared | null,
    indexed?: string,
  ): void => {
    const item = declared?.kind === 'array' ? index.types.itemOf(declared) : declared;
    const name = item?.names.find((each) => mentions(file.program, each)) ?? indexed;
    for (const { path, list } of selection?.usage.handBacks ?? []) {
      const isTyped = file.typescript && needsType(index, rewrap(path));
      const type = isTyped && name ? `${name}${list ? '[]' : ''}` : null;
      if (!found.has(path.node)) found.set(path.node, { at: spanOf(path), type });
    }
    for (const variant of selection?.variants ?? []) visit(variant.selection, declared, indexed);
    for (const read of selection?.reads ?? [])
      visit(read.selection, read.declared, name && indexedType(name, read));
  };
  for (const { selection, candidate } of records) visit(selection, candidate.declared);
  return [...found.values()];
}

function indexedType(holder: string, { keys, declared }: Read): string | undefined {
  if (!declared || keys.length !== 1) return undefined;
  const member = `${holder}['${keys[0]}']`;
  const present = declared.null || declared.undefined ? `NonNullable<${member}>` : member;
  return declared.kind === 'array' ? `${present}[number]` : present;
}

/** The functions whose result has the type of their argument. */
const GENERIC = new Set<Action['does'] | undefined>(['copy', 'copy-natively', 'edit', 'identify']);

/** TypeScript takes the type from a parameter, unless that is generic. Any will do for a comparison. */
function needsType(index: ComponentIndex, value: Path): boolean {
  if (value.listKey !== 'arguments') return value.parent.type !== 'BinaryExpression';
  return originsOf(index, part(value.parentPath!, 'callee'), null).some((origin) =>
    GENERIC.has(roleOf(origin, 'function')?.does),
  );
}
