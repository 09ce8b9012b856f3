import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{ts,tsx}'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    // The default leaves a core idle, which on a small machine is half of it.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 120_000,
    hookTimeout: 240_000,
    // The default of one second is too short on a busy machine.
    expect: { poll: { timeout: 30_000 } },
    // The built package is loaded by Node itself, so a test and the code it compiles share one copy.
    server: { deps: { external: [/\/dist\//] } },
  },
  esbuild: { jsx: 'automatic' },
});
