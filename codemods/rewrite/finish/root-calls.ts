import type * as t from '@babel/types';
import { rootOptionOf } from '../../components/strategy.js';
import { isImport, MIGRATE } from '../../modules/imports.js';
import { part } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';

const migrationHook = 'useLazyMigrationReference';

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
    .map((call) => ({
      call,
      owner: call.getFunctionParent() ?? file.program,
      strategy: rootOptionOf(call, 'strategy'),
    }));
}
