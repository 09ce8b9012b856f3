import picocolors from 'picocolors';

export function describeFailure(error: unknown, color: boolean): string {
  const label = picocolors.createColors(color).red('error');
  if (isSystemError(error)) return `${label}: ${error.message}`;
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return `${label}: isograph-migrate failed. This is a bug in it, not in your code.\n${detail}`;
}

function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}
