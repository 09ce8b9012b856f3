import type * as t from '@babel/types';
import type { Read, Unit, UnitRecord } from '../binding/types.js';
import { isNullable } from '../binding/values.js';
import type { Retyping } from '../forms/retyping/retype.js';
import { fileOf } from '../syntax/source.js';
import type { Rewriting } from './context.js';

/** Applies a component's changes of type. `dataType` names the data of one of its records. */
export function retype(
  { analysis, workspace }: Rewriting,
  unit: Unit,
  dataType: (record: UnitRecord) => string,
): void {
  const retypings = analysis.retypings
    .get(unit)!
    .filter(({ isProps }) => !(isProps && unit.form === 'inline'));
  for (const retyping of retypings) {
    const editor = workspace.editor(fileOf(retyping.path));
    const { node } = retyping.path;
    // Several records may arrive at one type. The first of them writes it for all.
    const together = retypings.filter(
      (each): each is Extract<Retyping, { kind: 'data' }> =>
        each.kind === 'data' && each.path.node === node,
    );
    if (retyping.kind === 'data' && together[0] !== retyping) continue;
    if (retyping.kind === 'drop') editor.replace(node, '');
    else if (retyping.kind === 'text') {
      const text = (type: string): string =>
        editor.imports.keep(
          type.replace(/'([^']*)'/g, (_whole, key: string) => editor.string(key)),
        );
      const isOperand =
        /^TS(ArrayType|IndexedAccessType)$/.test(retyping.path.parent.type) &&
        retyping.text.includes(' & ');
      editor.replace(node, isOperand ? `(${text(retyping.text)})` : text(retyping.text));
      if (!retyping.typeParameter) continue;
      const { fn, text: parameter } = retyping.typeParameter;
      const start = editor.file.text.lastIndexOf('(', (fn.node as t.Function).params[0]!.start!);
      editor.replace({ start, end: start + 1 }, `<${text(parameter)}>(`);
    } else if (!retyping.omit) {
      // `Post['cover']` may include null.
      const declared = analysis.types.resolve(retyping.path);
      const text = [
        ...new Set(together.map(({ record, reads }) => typeAt(dataType(record), reads))),
        ...(declared.null ? ['null'] : []),
        ...(declared.undefined ? ['undefined'] : []),
      ].join(' | ');
      editor.replace(
        node,
        text.includes(' | ') && retyping.path.parent.type === 'TSArrayType' ? `(${text})` : text,
      );
    } else {
      const keys = together.map(({ omit }) => editor.string(omit!.key)).join(' | ');
      const members = together.map(({ omit, record, reads }) => {
        const { key, list, null: isNull, undefined: isOptional } = omit!;
        return `${key}${isOptional ? '?' : ''}: ${typeAt(dataType(record), reads)}${list ? '[]' : ''}${isNull ? ' | null' : ''}`;
      });
      editor.replace(node, (quote) => `Omit<${quote(node)}, ${keys}> & { ${members.join('; ')} }`);
    }
  }
}

function typeAt(root: string, reads: readonly Read[]): string {
  return reads.reduce((type, read) => {
    const indexed = `${type}${read.keys.map((key) => `['${key}']`).join('')}`;
    return `${isNullable(read) ? `NonNullable<${indexed}>` : indexed}${read.shape === 'record' ? '' : '[number]'}`;
  }, root);
}
