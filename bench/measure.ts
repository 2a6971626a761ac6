async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

/** Runs `work` several times, and returns its shortest time in milliseconds. */
export async function bestOf(runs: number, work: () => unknown): Promise<number> {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await millisecondsOf(work));
  return Math.min(...times);
}

export const median = (times: number[]): number => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];

/** Runs `measure` several times, and returns the median of the times that it returns. */
export async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure());
  return median(times);
}

/** Prints one line of results, such as "sort 10000 mixed (ms): OrderDir 4, Intl.Collator 31". */
export function report(subject: string, figures: Record<string, number | string>): void {
  const parts = Object.entries(figures).map(([name, value]) => `${name} ${value}`);
  console.log(`${subject}: ${parts.join(', ')}`);
}
