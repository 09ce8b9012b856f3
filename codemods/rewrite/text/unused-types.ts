import type * as t from '@babel/types';
import { children, contains } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import type { Splices } from './splices.js';

/** The file's own type aliases and interfaces whose last use an edit took away. */
export function unusedTypes(
  { program, typescript }: SourceFile,
  splices: Splices,
  isKept: (name: string) => boolean,
): Path[] {
  return (typescript ? children(program, 'body') : []).filter((statement) => {
    if (!statement.isTSTypeAliasDeclaration() && !statement.isTSInterfaceDeclaration())
      return false;
    const { node } = statement as Path<t.TSTypeAliasDeclaration>;
    const { name } = node.id;
    if (isKept(name) || splices.touches(node)) return false;
    const uses = pathsIn(
      program,
      (each) => each.type === 'Identifier' && each.name === name,
    ).filter((use) => !contains(statement, use));
    return uses.length > 0 && !uses.some((use) => splices.survives(use.node.start!));
  });
}
