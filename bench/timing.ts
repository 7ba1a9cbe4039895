/** Work is told which run it is, so that none repeats. */
type Work = (run: number) => unknown;

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median time of each work, after a quarter as many runs to warm up. They take turns, so that drift favours none. */
export async function mediansMs(runs: number, ...works: Work[]): Promise<number[]> {
  const warmUps = Math.ceil(runs / 4);
  const times = works.map((): number[] => []);
  for (let run = 0; run < warmUps + runs; run++) {
    for (const [i, work] of works.entries()) {
      const start = performance.now();
      await work(run);
      if (run >= warmUps) times[i].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export const medianMs = async (runs: number, work: Work): Promise<number> => (await mediansMs(runs, work))[0];

/** Three significant digits, never in exponent form. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)));

export const duration = (ms: number): string => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
