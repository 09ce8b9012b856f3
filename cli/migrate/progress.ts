export interface Progress {
  show(step: string, done: number, total: number): void;
  /** Call it before anything else is printed. */
  clear(): void;
}

const quietAtFirst = 400;
const betweenDraws = 80;
const barWidth = 20;

/** One line that is drawn over, on a terminal only. No timer could run it: the work is synchronous. */
export function createProgress(stream: NodeJS.WriteStream, enabled: boolean): Progress {
  const started = Date.now();
  let drawn: { step: string; at: number } | null = null;
  return {
    show(step, done, total) {
      if (!enabled || !stream.isTTY || process.env['TERM'] === 'dumb') return;
      const now = Date.now();
      if (total > 0 && now - started < quietAtFirst) return;
      if (drawn?.step === step && now - drawn.at < betweenDraws) return;
      const filled = Math.round((barWidth * Math.min(done, total)) / Math.max(total, 1));
      const bar = `${'█'.repeat(filled)}${'░'.repeat(barWidth - filled)} ${done}/${total}`;
      const line = total > 0 ? `${step} ${bar}` : `${step}…`;
      stream.write(`\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}`);
      drawn = { step, at: now };
    },
    clear() {
      if (drawn !== null) stream.write('\r\x1b[K');
      drawn = null;
    },
  };
}
