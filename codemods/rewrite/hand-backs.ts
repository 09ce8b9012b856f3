import type { Rewriting } from './context.js';
import { typeText } from './retype.js';
import { pathOf } from './spans.js';

/** `onSelect(post)` becomes `onSelect(legacyRecordOf(post))`. It goes around any other edit of that expression. */
export function rewriteHandBacks({ index, leaves, workspace }: Rewriting): void {
  for (const [{ file }, { handBacks }] of leaves) {
    for (const { at, type } of handBacks) {
      const editor = workspace.editor(file);
      const { node, parentPath } = pathOf(index, at);
      const callee = workspace.migrationApi(file, 'legacyRecordOf');
      const typeArgument = type ? `<${typeText(editor, type)}>` : '';
      const isShorthand = parentPath!.isObjectProperty({ shorthand: true }) && 'name' in node;
      const key = isShorthand ? `${String(node.name)}: ` : '';
      editor.replace(node, (quote) => `${key}${callee}${typeArgument}(${quote(node)})`);
    }
  }
}
