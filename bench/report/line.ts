import { median, type Sample, type Series } from '../measure/rounds.js';

export type Unit = 'time' | 'bytes' | 'records';

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly cpu?: number;
}

/** A line of the summary. With a `peer`, the limit is on the ratio; without, on our own value. */
export interface Line {
  readonly job: string;
  readonly unit: Unit;
  readonly ours?: Figure;
  readonly peer?: Figure;
  readonly limit?: number;
  /** The rounds of every side, for the second table. */
  readonly series?: readonly Series[];
  /** Figures that are shown beside ours, but not judged. */
  readonly others?: readonly Figure[];
}

export const ours = 'isograph-migrate';

export function timeOf({ name, samples }: Series): Figure {
  return { name, value: medianOf(samples, 'wall')!, cpu: medianOf(samples, 'cpu') };
}

export function memoryOf({ name, samples }: Series): Figure | undefined {
  const peaks = samples.flatMap(({ memory }) => memory ?? []);
  return peaks.length > 0 ? { name, value: Math.max(...peaks) } : undefined;
}

/** The first series against the fastest of those that `against` names. */
export function timeLine(
  job: string,
  series: readonly Series[],
  against: readonly string[],
  limit?: number,
): Line {
  const peers = series.filter(({ name }) => against.includes(name)).map(timeOf);
  const [peer] = peers.sort((a, b) => a.value - b.value);
  return { job, unit: 'time', ours: timeOf(series[0]!), peer, limit, series };
}

export function memoryLine(job: string, series: Series, limit: number): Line {
  return { job, unit: 'bytes', ours: memoryOf(series), limit };
}

export function count(amount: number): string {
  return amount.toLocaleString('en-US');
}

function medianOf(samples: readonly Sample[], key: 'wall' | 'cpu'): number | undefined {
  const values = samples.flatMap((sample) => sample[key] ?? []);
  return values.length > 0 ? median(values) : undefined;
}
