/** The reader's selections that are not server fields: client fields, and all that `bind.ts` binds. */
import { bindVariables, resolveArguments } from './arguments.js';
import type { ReaderArtifact, ReaderNode } from './artifacts.js';
import { bindImperative, bindLink, bindLoadable, bindSlot, bindStartUpdate } from './bind.js';
import { fieldKey } from './keys.js';
import { artifactValue } from './loadArtifact.js';
import { mapList, readServerParam, takeSnapshot, type Read, visitField } from './reader.js';
import type { Reading, Visit } from './reading.js';
import { commitBindings, slotOf, type Binding, type Slot } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';
import type { Variables } from './types.js';
import { isEqual, isList } from './values.js';

export const derived = { readNode, bindStartUpdate };

/** What the field reads as: its resolver's result, or a component. */
export const readValue: Read = (reading) => {
  const { reader, root, variables } = reading.reference;
  reading.derived = derived;
  return readClientField(reading, reader, root, variables);
};

/** The argument of the field's resolver. */
export const readParam: Read = (reading) => {
  reading.derived = derived;
  return readServerParam(reading);
};

/** Without this, a read binds no slot and runs no resolver: it gives a plain tree of server data. */
export function withComponents(read: Read, createComponent: (slot: Slot) => object): Read {
  return (reading) => {
    reading.createComponent = createComponent;
    reading.commit = commitBindings;
    const value = read(reading);
    const { bindings } = reading;
    const old = reading.previous?.bindings;
    const isKept = ([key, { reference }]: [string, Binding]): boolean =>
      old!.get(key)?.reference === reference;
    if (bindings && old?.size === bindings.size && Array.from(bindings).every(isKept))
      reading.bindings = old;
    return value;
  };
}

function readClientField(
  reading: Reading,
  artifact: FragmentReference['reader'],
  record: RecordLink,
  args: Variables,
): unknown {
  const reader = artifactValue(artifact);
  const { createComponent } = reading;
  if (reader.component && createComponent) {
    const variables = bindVariables(reader.variables, args);
    const key = fieldKey(record, `${reader.type}.${reader.name}`, variables);
    const target = { reader: artifact, root: record, variables };
    return bindSlot(reading, key, target, createComponent, showsSame);
  }
  let visit = (reading.fields ??= new Map<ReaderArtifact, Visit>()).get(reader);
  if (
    visit?.record !== record ||
    !isEqual(visit.variables, bindVariables(reader.variables, args))
  ) {
    reading.fields.set(reader, (visit = visitField(reading, reader, record, args)));
  }
  if (!createComponent) return visit.data;
  return (visit.result ??= [reader.resolver(visit.param as never, undefined as never)])[0];
}

/** Whether two copies of one record would look the same in a component and all below it. */
function showsSame(a: FragmentReference, b: FragmentReference): boolean {
  try {
    return isEqual(takeSnapshot(a, readValue).value, takeSnapshot(b, readValue).value);
  } catch {
    // The component meets this again itself, under its own boundary.
    return false;
  }
}

function readNode(
  reading: Reading,
  node: ReaderNode,
  record: RecordLink,
  variables: Variables,
  was: unknown,
): unknown {
  switch (node.kind) {
    case 'ClientField':
      return readClientField(reading, node.reader, record, resolveArguments(node.args, variables));
    case 'Link':
      return bindLink(reading, record);
    case 'Imperative':
      return bindImperative(reading, node, record, resolveArguments(node.args, variables));
    case 'Loadable':
      return bindLoadable(reading, node, record, resolveArguments(node.args, variables));
    case 'Pointer': {
      const follow = (link: unknown, old: unknown): unknown => {
        if (isList(link)) return mapList(link, old, follow);
        if (!link || !reading.createComponent) return link ?? null;
        // The resolver's result may be from an earlier read, but this one has bound its links anew.
        const bound = reading.bindings?.get(slotOf(link)?.key ?? '');
        return bindLoadable(
          reading,
          node,
          bound?.reference.root ?? (link as RecordLink),
          variables,
        );
      };
      const args = resolveArguments(node.args, variables);
      return follow(readClientField(reading, node.reader, record, args), was);
    }
  }
}
