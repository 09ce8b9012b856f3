/** One side's figures from one round. Times are in milliseconds, and memory in bytes. */
export interface Sample {
  readonly wall: number;
  readonly cpu?: number;
  readonly memory?: number;
}

export interface Side<Result = Sample> {
  readonly name: string;
  /** Fewer rounds than the others get, for a side that takes minutes. */
  readonly rounds?: number;
  /** Does the work once, and throws unless the output is right. */
  run(): Promise<Result>;
}

export interface Series<Result = Sample> {
  readonly name: string;
  readonly samples: readonly Result[];
}

/** The sides take turns, and each round starts with the next, so that drift falls on all alike. */
export async function alternate<Result>(
  sides: readonly Side<Result>[],
  rounds: number,
): Promise<Series<Result>[]> {
  const turns = sides.map((side) => ({ side, samples: [] as Result[] }));
  for (let round = 0; round < rounds; round++) {
    console.error(`  round ${round + 1} of ${rounds}`);
    const first = round % turns.length;
    for (const { side, samples } of [...turns.slice(first), ...turns.slice(0, first)]) {
      if (round >= (side.rounds ?? rounds)) continue;
      try {
        samples.push(await side.run());
      } catch (error) {
        console.error(`  ${side.name} failed:`);
        throw error;
      }
    }
  }
  return turns.map(({ side, samples }) => ({ name: side.name, samples }));
}

export function mapSamples<From, To>(
  series: readonly Series<From>[],
  pick: (sample: From) => To,
): Series<To>[] {
  return series.map(({ name, samples }) => ({ name, samples: samples.map(pick) }));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}
