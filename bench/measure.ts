async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

export async function bestOf(runs: number, work: () => unknown): Promise<number> {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await millisecondsOf(work));
  return Math.min(...times);
}

export const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

export async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await measure());
  return median(times);
}

export function report(subject: string, figures: Record<string, number | string>): void {
  console.log(
    `${subject}: ${Object.entries(figures)
      .map(([name, value]) => `${name} ${value}`)
      .join(', ')}`,
  );
}
