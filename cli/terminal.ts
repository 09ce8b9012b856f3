import picocolors from 'picocolors';

export const logLevels = ['off', 'error', 'warn', 'info', 'debug', 'trace'] as const;
export type LogLevel = (typeof logLevels)[number];

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface Terminal {
  /** For text that goes to stdout. */
  readonly colors: Colors;
  /** For text that goes to stderr, which may be a terminal when stdout is a pipe. */
  readonly errorColors: Colors;
  /** What the command was asked for: goes to stdout at every log level. */
  print(text: string): void;
  /** Progress and summaries, on stdout. */
  info(text: string): void;
  warn(text: string): void;
  error(text: string): void;
  /** The text is only made if it is printed. */
  debug(describe: () => string): void;
}

export function createTerminal(level: LogLevel): Terminal {
  const shows = (from: LogLevel): boolean => logLevels.indexOf(level) >= logLevels.indexOf(from);
  const writer = (stream: NodeJS.WriteStream, from: LogLevel) => (text: string) => {
    if (shows(from)) stream.write(`${text}\n`);
  };
  return {
    colors: picocolors.createColors(takesColor(process.stdout)),
    errorColors: picocolors.createColors(takesColor(process.stderr)),
    print: writer(process.stdout, 'off'),
    info: writer(process.stdout, 'info'),
    warn: writer(process.stderr, 'warn'),
    error: writer(process.stderr, 'error'),
    debug(describe) {
      if (shows('debug')) process.stderr.write(`${describe()}\n`);
    },
  };
}

// picocolors' own detection turns colour on for every pipe when CI is set, and always on Windows.
function takesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return stream.isTTY === true && TERM !== 'dumb';
}
