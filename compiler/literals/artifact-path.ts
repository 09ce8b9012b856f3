import { createHash } from 'node:crypto';
import type { EntrypointLiteral, ReferenceLiteral } from './ast.js';
import { printArguments } from './print.js';

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}

/**
 * The module whose default export a literal stands for: relative to the artifact directory, with
 * forward slashes and no extension. It depends on the literal alone, so build plugins need no state.
 *
 * `Post.card` and `Post.Card` can't both have a folder of their own name on a case-insensitive
 * disk. So only capitalized entrypoints are imported from there, and all else by a hashed name.
 */
export function literalArtifactPath(literal: EntrypointLiteral | ReferenceLiteral): string {
  const [type, name] = [literal.parentType.value, literal.name.value];
  if (literal.kind === 'entrypoint' && !/^[a-z]/.test(name)) return `${type}/${name}/entrypoint`;
  const args = literal.kind === 'reference' ? printArguments(literal.args, true) : '';
  return `__${literal.kind}s/${type}__${name}__${shortHash(`${type}.${name}${args}`)}`;
}
