import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import picomatch from 'picomatch';
import { locate } from '../../compiler/diagnostics/diagnostic.js';
import { parseSource } from '../../compiler/sources/parse.js';
import { readText } from '../../compiler/text/encoding.js';
import { refuse } from '../project/refuse.js';

export interface Setup {
  readonly file: string | null;
  /** The setup module and the files that stand in for packages. Both sides use today's. */
  readonly files: readonly string[];
  /** The file that replaces a module, true for an automatic stand-in, or undefined. */
  standIn(specifier: string): string | true | undefined;
}

/** Reads `standIns` from the module's text: it decides how the module's own imports are loaded. */
export function readSetup(file: string | null): Setup {
  if (file === null) return { file, files: [], standIn: () => undefined };
  const source = { path: file, text: readText(file).text };
  const reject = (node: Node, message: string): never =>
    refuse({
      code: 'invalid-stand-ins',
      message,
      location: locate(source, node.start ?? 0, node.end ?? 0),
      hint: "Write it out in full: `export const standIns = { 'a-package': './its-stand-in.js', 'more-*': true }`.",
    });

  const declared = parseSource(source.text, file)
    .program.body.flatMap((statement) =>
      statement.type === 'ExportNamedDeclaration' &&
      statement.declaration?.type === 'VariableDeclaration'
        ? statement.declaration.declarations
        : [],
    )
    .find(({ id }) => id.type === 'Identifier' && id.name === 'standIns')?.init;
  if (declared && declared.type !== 'ObjectExpression') {
    return reject(declared, '`standIns` is not an object literal.');
  }
  const entries = (declared?.properties ?? []).map((property) => {
    if (property.type !== 'ObjectProperty' || property.computed) {
      return reject(property, 'This key of `standIns` is not a plain name.');
    }
    const { key, value } = property;
    const pattern = key.type === 'Identifier' ? key.name : String('value' in key ? key.value : '');
    const matches = picomatch([pattern, ...(pattern.includes('*') ? [`${pattern}/**`] : [])]);
    if (value.type === 'BooleanLiteral' && value.value) return { matches, target: true as const };
    if (value.type !== 'StringLiteral') return reject(value, 'A stand-in is a path, or `true`.');
    const target = resolve(dirname(file), value.value);
    return existsSync(target) ? { matches, target } : reject(value, 'This file does not exist.');
  });
  return {
    file,
    files: [file, ...entries.flatMap(({ target }) => (target === true ? [] : target))],
    standIn: (specifier) => entries.find(({ matches }) => matches(specifier))?.target,
  };
}
