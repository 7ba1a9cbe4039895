/** The median time of `work`, after a quarter as many runs to warm up. It is told which run it is, so that none repeats. */
export async function medianMs(runs: number, work: (run: number) => unknown): Promise<number> {
  const warmUps = Math.ceil(runs / 4);
  const times: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    await work(run);
    if (run >= warmUps) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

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
