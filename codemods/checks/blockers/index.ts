import type { Component } from '../../components/types.js';
import type { Design } from '../../forms/types.js';
import { locate } from '../locations.js';
import type { Blocker, Facts, Reason } from '../types.js';
import { ambiguousType } from './ambiguous-type.js';
import { analysisFailed } from './analysis-failed.js';
import { commonjsModule } from './commonjs-module.js';
import { enumUnsettled } from './enum-unsettled.js';
import { identityCompared } from './identity-compared.js';
import { indirectData } from './indirect-data.js';
import { listUnsettled } from './list-unsettled.js';
import { loadsOwnData } from './loads-own-data.js';
import { mappingConflict } from './mapping-conflict.js';
import { mappingHandWritten } from './mapping-hand-written.js';
import { needsArguments } from './needs-arguments.js';
import { noRecordProp } from './no-record-prop.js';
import { observableData } from './observable-data.js';
import { recordEscapes } from './record-escapes.js';
import { recordMethod } from './record-method.js';
import { recordWritten } from './record-written.js';
import { recursive } from './recursive.js';
import { rootHint } from './root-hint.js';
import { serverComponent } from './server-component.js';
import { shapeMismatch } from './shape-mismatch.js';
import { typeError } from './type-error.js';
import { unknownField } from './unknown-field.js';
import { unparsedUser } from './unparsed-user.js';
import { unsupportedDeclaration } from './unsupported-declaration.js';
import { unsupportedType } from './unsupported-type.js';
import { waitingOnChild } from './waiting-on-child.js';

/** The rules that each component must pass. The first that fails gives its `reason`. */
const RULES: readonly Blocker[] = [
  ambiguousType,
  recordMethod,
  recordWritten,
  identityCompared,
  recordEscapes,
  unknownField,
  needsArguments,
  shapeMismatch,
  recursive,
  listUnsettled,
  enumUnsettled,
  mappingHandWritten,
  unparsedUser,
  unsupportedType,
  observableData,
  serverComponent,
  commonjsModule,
  unsupportedDeclaration,
];

/** For a component that shows records, and takes none in a way that can be rewritten. */
export const SUPPLY_RULES: readonly Blocker<Component>[] = [
  loadsOwnData,
  indirectData,
  noRecordProp,
];

/** With the rules that `plan/` asks on their own, since they depend on what else migrates. */
export const BLOCKER_CODES = [
  ...RULES,
  ...SUPPLY_RULES,
  analysisFailed,
  mappingConflict,
  waitingOnChild,
  rootHint,
  typeError,
].map(({ code }) => code);

export function blockersOf(design: Design, facts: Facts): Reason[] {
  return RULES.flatMap((rule) => reasonsOf(rule, design, facts));
}

/** Why a rule fails, with no message twice. */
export function reasonsOf<Subject>(
  rule: Blocker<Subject>,
  subject: Subject,
  facts: Facts,
): Reason[] {
  const reasons = new Map<string, Reason>();
  for (const { at, ...wording } of rule.find(subject, facts)) {
    if (reasons.has(wording.message)) continue;
    reasons.set(wording.message, {
      code: rule.code,
      location: locate(facts.project.directory, at),
      ...wording,
    });
  }
  return [...reasons.values()];
}
