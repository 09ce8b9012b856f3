import type { Command } from 'commander';

export function addMigrateCommands(program: Command): void {
  program.command('migrate').description('move legacy components to Isograph');
}
