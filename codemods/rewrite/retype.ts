import type * as t from '@babel/types';
import type { DataPart } from '../plan/rewrites/types.js';
import { keyOf } from '../syntax/nodes.js';
import { fileOf } from '../syntax/source.js';
import type { Leaf, Rewriting } from './context.js';
import { pathOf } from './spans.js';
import type { Editor } from './text/editor.js';

/** Applies a component's changes of type. `dataType` names the data of the record in a prop. */
export function retype(
  { index, workspace }: Rewriting,
  { retypings }: Leaf,
  dataType: (prop: string) => string,
): void {
  const typeOf = ({ prop, path }: DataPart): string =>
    path.reduce((type, { keys, nullable, list }) => {
      const indexed = `${type}${keys.map((key) => `['${key}']`).join('')}`;
      return `${nullable ? `NonNullable<${indexed}>` : indexed}${list ? '[number]' : ''}`;
    }, dataType(prop));

  for (const retyping of retypings) {
    const path = pathOf(index, retyping.at);
    const { node, parent } = path;
    const editor = workspace.editor(fileOf(path));
    switch (retyping.kind) {
      case 'drop':
        editor.replace(node, '');
        break;
      case 'text': {
        const text = typeText(editor, retyping.text);
        const isOperand = /^TS(ArrayType|IndexedAccessType|TypeOperator)$/.test(parent.type);
        editor.replace(node, isOperand && text.includes(' & ') ? `(${text})` : text);
        if (!retyping.typeParameter) break;
        const fn = pathOf(index, retyping.typeParameter.fn).node as t.Function;
        const start = editor.file.text.lastIndexOf('(', fn.params[0]!.start!);
        editor.replace(
          { start, end: start + 1 },
          `<${typeText(editor, retyping.typeParameter.text)}>(`,
        );
        break;
      }
      case 'data': {
        const parts = [...new Set(retyping.parts.map(typeOf)), ...retyping.others];
        const text = retyping.isList ? `ReadonlyArray<${parts.join(' | ')}>` : parts.join(' | ');
        editor.replace(
          node,
          parts.length > 1 && parent.type === 'TSArrayType' ? `(${text})` : text,
        );
        break;
      }
      case 'omit': {
        const members = new Map(
          retyping.members.map((member) => [
            member.key,
            `${member.key}${member.undefined ? '?' : ''}: ${typeOf(member)}${member.list ? '[]' : ''}${member.null ? ' | null' : ''}`,
          ]),
        );
        replaceMembers(editor, node, members);
      }
    }
  }
}

/** Gives some members of an object type new declarations, in place where the type spells them out. */
function replaceMembers(editor: Editor, type: t.Node, members: ReadonlyMap<string, string>): void {
  const own = type.type === 'TSTypeLiteral' ? type.members : [];
  const replaced = own.filter(
    (each): each is t.TSPropertySignature =>
      each.type === 'TSPropertySignature' && members.has(keyOf(each) ?? ''),
  );
  if (replaced.length === members.size) {
    for (const member of replaced) {
      const { end } = member.typeAnnotation ?? member.key;
      editor.replace({ start: member.key.start, end }, members.get(keyOf(member)!)!);
    }
    return;
  }
  const keys = [...members.keys()].map((key) => editor.string(key)).join(' | ');
  editor.replace(
    type,
    (quote) => `Omit<${quote(type)}, ${keys}> & { ${[...members.values()].join('; ')} }`,
  );
}

/** A type from the plan, with the file's quotes. The imports that it names stay. */
export function typeText(editor: Editor, type: string): string {
  return editor.imports.keep(
    type.replace(/'([^']*)'/g, (_whole, key: string) => editor.string(key)),
  );
}
