import type { Component } from '../../components/types.js';
import { displayPath } from '../../project/paths.js';
import { analysisFailed } from '../blockers/analysis-failed.js';
import type { Facts, OpenFinding, OpenPointRule } from '../types.js';

const REMEDY =
  'This is a bug in isograph-migrate. Check that code by hand, then accept this point.';

/** Where the analysis failed, the other rules may have missed something. */
export const notAnalysed: OpenPointRule = {
  code: 'not-analysed',
  inField: ({ component }, facts) => failureOf(component, facts),
  *onPage({ at, subtree }, facts) {
    for (const component of subtree) yield* failureOf(component, facts);
    for (const { path, cause } of facts.skipped) {
      if (cause !== 'analysis-failed') continue;
      const file = displayPath(facts.project.directory, path);
      const message = `The analysis failed on ${file}, which this page may use.`;
      yield { subject: file, at, message, remedy: REMEDY };
    }
  },
};

function failureOf(component: Component, facts: Facts): OpenFinding[] {
  return [...analysisFailed.find(component, facts)].map((finding) => ({
    ...finding,
    subject: component.id,
    remedy: REMEDY,
  }));
}
