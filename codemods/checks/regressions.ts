/** Finds migrated code that behaves otherwise under 'Legacy' than the code it replaced. Version 0.1 wrote such code. */
import { modulePath } from '../binding/mapping-module.js';
import type { Component } from '../components/types.js';
import { looksInto } from '../origins/elements.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { locate } from './locations.js';
import type { Facts, Finding, Reason } from './types.js';

interface Rule {
  readonly code: string;
  find(facts: Facts, migrated: readonly Component[]): Iterable<Finding & { subject: string }>;
}

const snapshotRecords: Rule = {
  code: 'snapshot-records',
  *find({ mapping }) {
    if (!mapping.object || mapping.isLive) return;
    yield {
      subject: 'mapping',
      at: mapping.object.parentPath!,
      message:
        'Migrated components get snapshots, so their effects and memos miss a new REST object with equal values.',
      remedy: 'The next `apply` mends this. By hand: put `withLiveRecords(…)` around this call.',
    };
  },
};

const hiddenElement: Rule = {
  code: 'hidden-element',
  *find({ tree }, migrated) {
    for (const { name, sites } of migrated) {
      for (const { element } of sites.filter(({ kind }) => kind === 'renderer')) {
        const looks = looksInto(tree, element);
        if (looks.length === 0) continue;
        const does = looks.some(({ kind }) => kind !== 'unseen') ? 'looks' : 'may look';
        yield {
          subject: name,
          at: nodes.tagOf(element),
          message: `The code that gets this element ${does} at its props or its type, and finds the renderer's in place of \`${name}\`'s.`,
          remedy:
            "Move the renderer into a component that takes the old props and has the old statics, and put that component's tag here.",
        };
      }
    }
  },
};

const convertedId: Rule = {
  code: 'converted-id',
  *find({ index: { graph } }) {
    const file = graph.files.get(modulePath(graph, graph.project.config.projectRoot, 'restValues'));
    const binding = file?.program.scope.getOwnBinding('numericId');
    for (const use of binding ? graph.referencesOf(binding) : []) {
      const call = nodes.callOf(use);
      const [id] = call ? nodes.children(call, 'arguments') : [];
      if (!id || !nodes.isMember(id)) continue;
      yield {
        subject: nodes.keyOf(id.node) ?? 'id',
        at: call!,
        message: 'If REST sends this id as a string of digits, this turns it into a number.',
        remedy:
          "Convert only what comes from the store: `isLive(record) ? legacyValueOf(record, 'id') : numericId(record.id)`.",
      };
    }
  },
};

const remountedChild: Rule = {
  code: 'remounted-child',
  *find({ index, tree, mapping }, migrated) {
    // Later versions leave `KeepState` out only where a key further up makes it needless.
    if (mapping.isLive) return;
    for (const file of new Set(migrated.map((component) => component.file))) {
      for (const element of file.elements) {
        const tag = nodes.tagOf(element);
        const [child] = tag.isJSXMemberExpression() ? (tree.componentsAt(element) ?? []) : [];
        const isField = child?.migration && child.migration.form !== 'data';
        if (!isField || !index.componentAround(element)?.migration || isKeyed(element)) continue;
        yield {
          subject: child.name,
          at: tag,
          message: `\`${child.name}\` remounts when it is given another record, and loses its DOM nodes and its state.`,
          remedy: 'Render it as `<KeepState of={…} />`.',
        };
      }
    }
  },
};

function isKeyed(element: Path): boolean {
  return !!element.find((each) => each.isJSXElement() && nodes.attributeOf(each, 'key') !== null);
}

const RULES = [snapshotRecords, hiddenElement, convertedId, remountedChild];

export const REGRESSION_CODES = RULES.map(({ code }) => code);

export function regressionsOf(facts: Facts): Reason[] {
  const { settings, directory } = facts.project;
  const migrated = facts.index.components.filter(({ migration }) => migration !== null);
  if (migrated.length === 0) return [];
  return RULES.flatMap((rule) =>
    [...rule.find(facts, migrated)].flatMap(({ subject, at, message, remedy }) => {
      const { code } = rule;
      const id = `${code}:${subject}`;
      if (settings.accept.includes(id) || settings.accept.includes(`${code}:*`)) return [];
      const location = locate(directory, at);
      return { code, message, location, remedy: `${remedy} Or list "${id}" under "accept".` };
    }),
  );
}
