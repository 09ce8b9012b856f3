import type { FileChange } from '../project/types.js';
import { renderReport } from '../report/page.js';
import { previewComponent } from '../rewrite/rewrite.js';
import type { MigrationOptions } from './options.js';
import { selectedPlan } from './plan.js';
import type { Run } from './run.js';

/** The page that `iso migrate plan --html` writes. */
export async function reportOf(run: Run, { onProgress }: MigrationOptions): Promise<string> {
  const plan = selectedPlan(run);
  const ready = plan.components.filter(({ status }) => status === 'ready');
  const previews = new Map<string, readonly FileChange[]>();
  for (const { id } of ready) {
    onProgress?.('Previewing', previews.size, ready.length);
    previews.set(id, await previewComponent(run.analysis, id));
  }
  return renderReport(run.project, plan, previews);
}
