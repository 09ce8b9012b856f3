import { recordPropsOf } from '../../binding/types.js';
import { isRootHook } from '../../components/roots.js';
import type { Component } from '../../components/types.js';
import { contains } from '../../syntax/nodes.js';
import type { Facts, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const legacyRead: OpenPointRule = {
  code: 'legacy-read',
  onPage: ({ name, subtree }, facts) =>
    storeReadersIn(subtree, name, facts).map((component) => {
      const subject = component.name;
      return {
        subject,
        at: component.core,
        component,
        message: `\`${subject}\` takes its record from the legacy store, which the page's query doesn't fill.`,
        remedy: `Give it the record from its parent, or make it a root. If something else loads that data, ${ACCEPT}.`,
      };
    }),
};

/** The components below a root that take records from the legacy store themselves. */
export function storeReadersIn(
  subtree: readonly Component[],
  root: string,
  { units }: Facts,
): Component[] {
  return subtree.filter((component) => {
    const isRoot = component.file.calls.some(
      (call) => contains(component.core, call) && isRootHook(call),
    );
    return (
      component.name !== root &&
      !isRoot &&
      recordPropsOf(units, component).some(({ source }) => source !== 'caller')
    );
  });
}
