import type { Component } from '../../components/types.js';
import { fieldsPathOf } from '../../modules/fields-files.js';
import { planProject, rewriteProject, type Planned } from '../../pipeline.js';
import type { QueryRewrite } from '../../plan/rewrites/types.js';
import { installedPackage } from '../../project/installed.js';
import { displayPath } from '../../project/paths.js';
import type { Project } from '../../project/types.js';
import { chooseRewrites, type RewriteOptions } from '../../rewrite/choose.js';
import type { Rewritten } from '../../rewrite/rewrite.js';
import type { ApplyOptions } from '../options.js';
import { suspectsOf } from './blame.js';
import { TypeChecker } from './checker.js';
import { findTsc, type TypeScriptError } from './tsc.js';

export type CheckedOptions = RewriteOptions &
  Pick<ApplyOptions, 'typeCheck' | 'onProgress' | 'onNotice'>;

/** A rewrite, with the plan that it carries out. */
export interface Checked extends Rewritten {
  readonly planned: Planned;
}

/**
 * Rewrites what is ready. A component whose rewrite would give the project's TypeScript a new
 * error is blocked, and the project is planned again without it.
 */
export async function rewriteChecked(
  project: Project,
  first: Planned,
  options: CheckedOptions,
): Promise<Checked> {
  let result: Checked = { planned: first, ...(await rewriteProject(first, options)) };
  const tsc = options.typeCheck === false ? null : findTsc(project.config);
  if (tsc === null || result.changes.length === 0) return result;
  const warn = (message: string, hint: string): void =>
    options.onNotice?.({ severity: 'warning', code: 'types-not-checked', message, hint });
  if (installedPackage(project.config, 'isograph-migrate') === null) {
    warn(
      "The result's types were not checked, since the app doesn't have isograph-migrate installed.",
      'Install it, and run `tsc` before you commit.',
    );
    return result;
  }

  const checker = new TypeChecker(
    project,
    tsc,
    result.changes.map(({ path }) => path),
  );
  const typeErrors = new Map<string, string>();
  try {
    for (;;) {
      options.onProgress?.('Checking types', 0, 0);
      const errors = await checker.errorsAddedBy(result.changes);
      if (errors.length === 0) return result;
      // No swap needs the provider, so an error of its own holds nothing else back.
      const own = errors.find(({ message }) => message.includes('IsographEnvironmentProvider'));
      if (own && options.providerError === undefined) {
        options = { ...options, providerError: own.message };
        result = { planned: result.planned, ...(await rewriteProject(result.planned, options)) };
        continue;
      }
      const culprits =
        (await findFailingQueries(errors, result, checker, options)) ??
        (await findCulprits(errors, result, checker, { ...options, withoutQueries: true }));
      for (const [{ id }, error] of culprits)
        typeErrors.set(
          id,
          `${displayPath(project.directory, error.file!)}: ${error.code}: ${error.message}`,
        );
      const planned = planProject(project, undefined, typeErrors);
      result = { planned, ...(await rewriteProject(planned, options)) };
    }
  } finally {
    checker.close();
    if (checker.obstacle) {
      warn(
        `TypeScript stopped before it had checked the result: ${checker.obstacle.message}`,
        'Mend that, and run `tsc` before you commit.',
      );
    }
  }
}

/** The queries that an error is due to. Null if the components alone cause every one. */
async function findFailingQueries(
  errors: readonly TypeScriptError[],
  { planned, queries }: Checked,
  checker: TypeChecker,
  options: RewriteOptions,
): Promise<Map<QueryRewrite, TypeScriptError> | null> {
  if (queries.length === 0) return null;
  const without = await rewriteProject(planned, { ...options, withoutQueries: true });
  const others = without.changes.length > 0 ? await checker.errorsAddedBy(without.changes) : [];
  const error = errors.find(
    ({ file, message }) => !others.some((each) => each.file === file && each.message === message),
  );
  if (!error) return null;
  const { graph } = planned.index;
  const written = planned.rewrites.queries.filter(({ id }) => queries.includes(id));
  const near = written.filter(({ site: { client } }) =>
    [client.file, fieldsPathOf(graph, graph.files.get(client.file)!)].includes(error.file!),
  );
  return new Map((near.length > 0 ? near : written).map((query) => [query, error]));
}

/** At least one component, each with an error that it causes. */
async function findCulprits(
  errors: readonly TypeScriptError[],
  { planned, changes }: Checked,
  checker: TypeChecker,
  options: RewriteOptions,
): Promise<Map<Component, TypeScriptError>> {
  const { leaves, roots } = chooseRewrites(planned.index, planned.rewrites, options);
  const migrating = [...new Set([...leaves.keys(), ...roots.keys()])];
  const culprits = new Map<Component, TypeScriptError>();
  for (const error of errors.toReversed()) {
    const { suspects, isCertain } = suspectsOf(planned.index.graph, error, changes, migrating);
    if (isCertain) culprits.set(suspects[0]!, error);
  }
  if (culprits.size > 0) return culprits;

  // Children come before their parents, so any first part of the list can migrate on its own.
  // Halving finds the shortest that has an error in the file, and its last component is the cause.
  let error = errors[0]!;
  const { file } = error;
  let [clean, failing] = [0, migrating.length];
  const { suspects } = suspectsOf(planned.index.graph, error, changes, migrating);
  const likely = suspects.flatMap((each) => [0, 1].map((step) => migrating.indexOf(each) + step));
  while (failing - clean > 1) {
    const open = likely.filter((count) => clean < count && count < failing);
    const count = open[open.length >> 1] ?? (clean + failing) >> 1;
    const part = await rewriteProject(planned, { ...options, except: migrating.slice(count) });
    const found = (await checker.errorsAddedBy(part.changes)).find((each) => each.file === file);
    if (found) [failing, error] = [count, found];
    else clean = count;
  }
  return new Map([[migrating[failing - 1]!, error]]);
}
