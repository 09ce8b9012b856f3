import type { ComponentIndex } from '../../components/index.js';
import { child, children, topStatementOf } from '../../syntax/nodes.js';
import { fileOf, textOf, type Path } from '../../syntax/source.js';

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
  const holds =
    (at: number) =>
    ({ start, end }: { start?: number | null; end?: number | null }): boolean =>
      start! <= at && at < end!;

  const isOnlyTheirs = (statement: Path): boolean => {
    const declaration = child(statement, 'declaration') ?? statement;
    if (!/^TS(Interface|TypeAlias)Declaration$/.test(declaration.type)) return false;
    allowed.add(statement.node);
    const name = textOf(child(declaration, 'id')!);
    const mentions = file.text.matchAll(
      new RegExp(`(?<![\\w$.])${name.replaceAll('$', '\\$')}(?![\\w$])`, 'g'),
    );
    return (
      !graph.isImportedByName(file, name) &&
      [...mentions].every(({ index }) => {
        if (file.ast.comments?.some(holds(index))) return true;
        const user = children(file.program, 'body').find(({ node }) => holds(index)(node))!;
        return allowed.has(user.node) || isOnlyTheirs(user);
      })
    );
  };
  return isOnlyTheirs(topStatementOf(part));
}
