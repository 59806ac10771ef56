export async function timed(task: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await task();
  return performance.now() - started;
}

/** Runs a task so many times, one after another, and gives each result. */
export async function repeat<Result>(count: number, task: (round: number) => Promise<Result>) {
  const results: Result[] = [];
  for (let round = 0; round < count; round += 1) results.push(await task(round));
  return results;
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((first, second) => first - second);
  return sorted[Math.min(Math.floor(sorted.length * share), sorted.length - 1)] ?? NaN;
}

export const median = (values: readonly number[]) => percentile(values, 0.5);

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`;
}

export function report(what: string, figure: string): void {
  console.log(`  ${what.padEnd(52)}${figure}`);
}
