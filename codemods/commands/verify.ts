import type { Verification, VerifyOptions } from '../verify/types.js';

/** `iso migrate verify`. Loaded on demand, so that the other commands don't wait for its bundler. */
export async function verifyMigration(options: VerifyOptions = {}): Promise<Verification> {
  return (await import('../verify/index.js')).verifyMigration(options);
}
