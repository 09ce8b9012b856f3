import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { child, children, topStatementOf } from '../../syntax/nodes.js';
import { mentions, pathsIn } from '../../syntax/references.js';
import { fileOf, type Path } from '../../syntax/source.js';

/** Whether `part` is in a type declaration that only `annotation` and the code of `users` depend on. */
export function isPrivate(
  { graph }: ComponentIndex,
  part: Path,
  annotation: Path,
  users: readonly Path[],
): boolean {
  const file = fileOf(annotation);
  if (fileOf(part) !== file) return false;
  const allowed = new Set(
    [annotation, ...users]
      .filter((each) => fileOf(each) === file)
      .map((each) => topStatementOf(each).node),
  );

  const isOnlyTheirs = (statement: Path): boolean => {
    const declaration = child(statement, 'declaration') ?? statement;
    if (!/^TS(Interface|TypeAlias)Declaration$/.test(declaration.type)) return false;
    allowed.add(statement.node);
    const { name } = (declaration.node as t.TSTypeAliasDeclaration).id;
    return (
      !graph.isImportedByName(file, name) &&
      children(file.program, 'body').every(
        (user) => allowed.has(user.node) || !refersTo(user, name) || isOnlyTheirs(user),
      )
    );
  };
  return isOnlyTheirs(topStatementOf(part));
}

/** Scope analysis doesn't follow types, so any name that is not a key counts. */
function refersTo(statement: Path, name: string): boolean {
  return (
    mentions(statement, name) &&
    pathsIn(statement, (node) => node.type === 'Identifier' && node.name === name).some(
      ({ key, parent }) =>
        key !== 'property' &&
        key !== 'key' &&
        !(key === 'right' && parent.type === 'TSQualifiedName'),
    )
  );
}
