import type { ComponentIndex } from '../../components/index.js';
import { isImport, MIGRATE } from '../../modules/imports.js';
import { part } from '../../syntax/nodes.js';
import { textOf, type SourceFile } from '../../syntax/source.js';
import { repeat, replace, type Edit } from './edits.js';
import { prune } from './prune.js';

/** Once the mapping is gone no record is live, so only the other branch of `isLive(…) ? … : …` runs. */
export function withoutLiveBranches(index: ComponentIndex, file: SourceFile): SourceFile {
  const edited = repeat(file, firstFold);
  return edited === file ? file : prune(index, file, edited, () => false).file;
}

function firstFold({ calls }: SourceFile): Edit[] {
  for (const call of calls) {
    const callee = part(call, 'callee');
    const choice = call.parentPath!;
    if (
      call.key === 'test' &&
      choice.isConditionalExpression() &&
      isImport(callee, MIGRATE, 'isLive')
    )
      return [replace(choice, textOf(part(choice, 'alternate')))];
  }
  return [];
}
