export { applyMigration, type ApplyResult } from './commands/apply.js';
export { finishMigration, type FinishResult } from './commands/finish.js';
export type { ApplyOptions, FinishOptions, MigrationOptions } from './commands/options.js';
export { planMigration } from './commands/plan.js';
export { verifyMigration } from './commands/verify.js';
export type { RefusedRoot, Root } from './rewrite/finish/choose.js';
export type { DeadCode } from './rewrite/finish/dead-code.js';
export type * from './plan/types.js';
export type { Location, OpenPoint, Reason } from './checks/types.js';
export type { Form } from './components/types.js';
export type { Update } from './libraries/roles/writes.js';
export type { FileChange } from './project/types.js';
export type {
  Comparison,
  Difference,
  UnrunCode,
  Verification,
  VerifiedCaller,
  VerifiedComponent,
  VerifyOptions,
} from './verify/types.js';
