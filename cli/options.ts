import { Option, type Command } from 'commander';
import { logLevels, type LogLevel } from './terminal.js';

export interface SharedOptions {
  readonly config: string;
  readonly logLevel: LogLevel;
}

export function withSharedOptions(command: Command): Command {
  return command
    .option('--config <file>', 'the config file', './isograph.config.json')
    .addOption(
      new Option('--log-level <level>', 'how much to print').choices(logLevels).default('info'),
    );
}

export function withExamples(
  command: Command,
  examples: readonly (readonly [commandLine: string, effect: string])[],
): Command {
  const lines = examples.map(([commandLine, effect]) => `  # ${effect}\n  $ ${commandLine}`);
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n\n')}`);
}
