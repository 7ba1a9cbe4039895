import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND, evenly, measureProcess, newAtmosphere, skyloss } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, mediansMs, printTable } from './timing.js';
import { noise } from './weather-file.js';

const REAL_OZONE = join(process.env.SKYLOSS_TEST_DATA ?? '', 'inputs/lines/o3_list.asc');
const OZONE = existsSync(REAL_OZONE) ? '464 lines of ozone' : '464 made-up lines';

/** Lines like ozone's, from 10 to 1000 GHz, in the form of Rosenkranz's list. */
function madeLines(count: number): string {
  const between = (low: number, high: number, seed: number): number => low + ((high - low) * (1 + noise(seed))) / 2;
  const rows = Array.from({ length: count }, (_, i) => {
    const [f0, power] = [between(10, 1000, 4 * i + 1), between(-14, -11, 4 * i + 2)];
    return `31 ${f0.toFixed(6)} ${(10 ** power).toExponential(3)} ${between(0, 5, 4 * i + 3).toFixed(3)} ${between(2, 2.7, 4 * i + 4).toFixed(3)} 0.76`;
  });
  return [...rows, '-1.'].join('\n');
}

const row = (title: string, ms: number, baseMs: number, base: string, target: string): string[] => [
  title,
  duration(ms),
  `${figure(ms / baseMs)} x ${base} (${duration(baseMs)})`,
  target,
];

/** Maps from the start of Node to its exit. */
async function mapRows(folder: string, ozone: string): Promise<string[][]> {
  const [fine, coarse, list] = ['fine.nc', 'coarse.nc', 'ozone.asc'].map((name) => join(folder, name));
  await makeGlobe(coarse, { stepDeg: 1 });
  await writeFile(list, ozone);
  const map =
    (weather: string, frequency: string, ...more: string[]) =>
    (): unknown => {
      const flags = ['--weather', weather, '--freq', frequency, '--elevation', '30', ...more];
      return measureProcess([COMMAND, 'map', '--out', join(folder, 'map.nc'), ...flags]);
    };
  const [clearMs, linesMs] = await mediansMs(5, map(coarse, '231.3'), map(coarse, '231.3', '--lines', list));
  const rows = [row(`A 1-degree globe at 231.3 GHz with ${OZONE}`, linesMs, clearMs, 'without', '3 x')];
  if (GLOBE_AIR !== 'real air') {
    console.error('a globe with cloud is not timed: it needs the real air of SKYLOSS_TEST_DATA');
    return rows;
  }
  await makeGlobe(fine, { liquid: true });
  const [gasesMs, cloudMs] = await mediansMs(5, map(fine, '30'), map(fine, '30', '--cloud'));
  return [row('A 0.25-degree globe at 30 GHz with `--cloud`', cloudMs, gasesMs, 'without', '1.6 x'), ...rows];
}

async function sweepRows(ozone: string): Promise<string[][]> {
  const engine = await skyloss.createEngine({ backend: 'simd' });
  const band = { frequenciesGHz: evenly(1, 1000, 100_000), elevationsDeg: [30] };
  const works = [undefined, ozone, madeLines(5000)].map((contents) => {
    const lines = contents === undefined ? undefined : skyloss.readLines({ name: 'ozone', contents });
    return (run: number) => engine.sweep({ ...band, lines, atmosphere: newAtmosphere(run) });
  });
  const [clearMs, fewMs, manyMs] = await mediansMs(7, ...works).finally(() => engine.close());
  return [
    row(`100 000 frequencies with ${OZONE}`, fewMs, clearMs, 'without', '10 x'),
    row('The same with 5000 made-up lines', manyMs, fewMs, 'the row above', '12 x'),
  ];
}

export async function run(): Promise<void> {
  const ozone = existsSync(REAL_OZONE) ? await readFile(REAL_OZONE, 'utf8') : madeLines(464);
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const ofMaps = await mapRows(folder, ozone).finally(() => rm(folder, { recursive: true }));
  printTable(
    `Cloud and trace gases, in ${GLOBE_AIR}`,
    ['Work', 'Time', 'Baseline', 'Target, at most'],
    [...ofMaps, ...(await sweepRows(ozone))],
  );
}
