import { isFieldsPath } from '../modules/fields-files.js';
import type { FileChange } from '../project/types.js';
import { renderReport } from '../report/page.js';
import { chooseOne } from '../rewrite/choose.js';
import { rewrite } from '../rewrite/rewrite.js';
import type { MigrationOptions } from './options.js';
import { selectedPlan } from './plan.js';
import type { Run } from './run.js';

/** The page that `iso migrate plan --html` writes. */
export async function reportOf(run: Run, { onProgress }: MigrationOptions): Promise<string> {
  const plan = selectedPlan(run);
  const ids = new Set(
    plan.components.filter(({ status }) => status === 'ready').map(({ id }) => id),
  );
  const ready = run.rewrites.leaves.filter(({ id }) => ids.has(id));
  const previews = new Map<string, readonly FileChange[]>();
  for (const leaf of ready) {
    onProgress?.('Previewing', previews.size, ready.length);
    const { changes } = await rewrite(run.index, chooseOne(run.index, leaf));
    previews.set(
      leaf.id,
      changes.filter(({ path }) => path === leaf.component.file || isFieldsPath(path)),
    );
  }
  return renderReport(run.project, plan, previews);
}
