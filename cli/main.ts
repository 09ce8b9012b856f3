import { CommanderError } from 'commander';
import { printFailure } from './failure.js';
import { createProgram } from './program.js';
import { createTerminal } from './terminal.js';

export { createProgram };

const wrongUsage = 2;

export async function main(args: readonly string[]): Promise<void> {
  // A reader that stops early, like `head`, is no error.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await createProgram().parseAsync(withCommandFirst(args), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : wrongUsage;
    } else {
      printFailure(createTerminal('error'), error);
      process.exitCode = 1;
    }
  }
}

const optionsWithValues = ['--config', '--log-level', '--schema', '--project-root', '--header'];
const programOptions = ['-h', '--help', '-V', '--version'];

/**
 * Options may stand before the command, and no command means `compile`. Commander's own default
 * command would take a misspelt command for an argument, and suggest nothing.
 */
function withCommandFirst(args: readonly string[]): string[] {
  const start = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !optionsWithValues.includes(args[index - 1] ?? ''),
  );
  if (start >= 0) return [...args.slice(start), ...args.slice(0, start)];
  return args.some((arg) => programOptions.includes(arg)) ? [...args] : ['compile', ...args];
}
