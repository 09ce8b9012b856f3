import type * as t from '@babel/types';
import { bindingOf, isImport, MIGRATE } from '../../modules/imports.js';
import { child, children, part, propertyValue, unwrap } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';

export const migrationHook = 'useLazyMigrationReference';

export interface RootCall {
  readonly call: Path<t.CallExpression>;
  /** The component or hook that makes the call. */
  readonly owner: Path;
  /** Null when the options are built elsewhere. */
  readonly strategy: Path | null;
}

export function rootCallsIn(file: SourceFile): RootCall[] {
  return file.calls
    .filter((call) => isImport(part(call, 'callee'), MIGRATE, migrationHook))
    .map((call) => {
      const given = children(call, 'arguments')[3];
      const options = given && (constantOf(given) ?? unwrap(given));
      return {
        call,
        owner: call.getFunctionParent() ?? file.program,
        strategy: options?.isObjectExpression() ? propertyValue(options, 'strategy') : null,
      };
    });
}

/** What a name that is never reassigned was given. */
export function constantOf(expression: Path): Path | null {
  const binding = bindingOf(unwrap(expression));
  if (!binding?.constant || !binding.path.isVariableDeclarator()) return null;
  const init = binding.path.node.id.type === 'Identifier' ? child(binding.path, 'init') : null;
  return init && unwrap(init);
}
