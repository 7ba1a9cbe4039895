import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMAND, evenly, measureProcess, newAtmosphere, skyloss } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, mediansMs, printTable } from './timing.js';
import { noise } from './weather-file.js';

const REAL_OZONE = join(process.env.SKYLOSS_TEST_DATA ?? '', 'inputs/lines/o3_list.asc');
const OZONE = existsSync(REAL_OZONE) ? '464 lines of ozone' : '464 made-up lines';

/** The bundles of another built copy of skyloss, to show that work which asks for no absorber is no slower. */
const OTHER = process.env.SKYLOSS_BASELINE && resolve(process.env.SKYLOSS_BASELINE, 'dist/node');
const ITS_NAME = 'SKYLOSS_BASELINE';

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
  const hasLiquid = GLOBE_AIR === 'real air';
  await makeGlobe(coarse, { stepDeg: 1 });
  await makeGlobe(fine, { liquid: hasLiquid });
  await writeFile(list, ozone);
  const map =
    (weather: string, frequency: string, more: string[] = [], command = COMMAND) =>
    (): unknown => {
      const flags = ['--weather', weather, '--freq', frequency, '--elevation', '30', ...more];
      return measureProcess([command, 'map', '--out', join(folder, 'map.nc'), ...flags]);
    };
  const rows: string[][] = [];
  async function compare(title: string, works: (() => unknown)[], base: string, target: string): Promise<void> {
    const [ms, baseMs] = await mediansMs(5, ...works);
    rows.push(row(title, ms, baseMs, base, target));
  }
  const [globe, clear] = ['A 0.25-degree globe at 30 GHz', map(fine, '30')];
  if (hasLiquid) await compare(`${globe} with \`--cloud\``, [map(fine, '30', ['--cloud']), clear], 'without', '1.6 x');
  else console.error('a globe with cloud is not timed: it needs the real air of SKYLOSS_TEST_DATA');
  const withOzone = [map(coarse, '231.3', ['--lines', list]), map(coarse, '231.3')];
  await compare(`A 1-degree globe at 231.3 GHz with ${OZONE}`, withOzone, 'without', '3 x');
  if (OTHER)
    await compare(`${globe} with neither`, [clear, map(fine, '30', [], join(OTHER, 'cli.js'))], ITS_NAME, '1 x');
  return rows;
}

async function sweepRows(ozone: string): Promise<string[][]> {
  const other = OTHER && ((await import(pathToFileURL(join(OTHER, 'index.js')).href)) as typeof skyloss);
  const engines = await Promise.all(
    [skyloss, ...(other ? [other] : [])].map((one) => one.createEngine({ backend: 'simd' })),
  );
  const band = { frequenciesGHz: evenly(1, 1000, 100_000), elevationsDeg: [30] };
  const works = [ozone, madeLines(5000)].map((contents) => {
    const lines = skyloss.readLines({ name: 'ozone', contents });
    return (run: number) => engines[0].sweep({ ...band, lines, atmosphere: newAtmosphere(run) });
  });
  const clear = engines.map(
    (engine, i) => (run: number) =>
      engine.sweep({ ...band, atmosphere: newAtmosphere(run, i > 0 && other ? other : skyloss) }),
  );
  const [fewMs, manyMs, clearMs, otherMs] = await mediansMs(7, ...works, ...clear).finally(() =>
    Promise.all(engines.map((engine) => engine.close())),
  );
  return [
    row(`100 000 frequencies with ${OZONE}`, fewMs, clearMs, 'without', '10 x'),
    row('The same with 5000 made-up lines', manyMs, fewMs, 'the row above', '12 x'),
    ...(other ? [row('100 000 frequencies with neither', clearMs, otherMs, ITS_NAME, '1 x')] : []),
  ];
}

export async function run(): Promise<void> {
  if (!OTHER)
    console.error('work with neither is not compared: SKYLOSS_BASELINE must name the folder of a built release');
  const ozone = existsSync(REAL_OZONE) ? await readFile(REAL_OZONE, 'utf8') : madeLines(464);
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const ofMaps = await mapRows(folder, ozone).finally(() => rm(folder, { recursive: true }));
  printTable(
    `Cloud and trace gases, in ${GLOBE_AIR}`,
    ['Work', 'Time', 'Baseline', 'Target, at most'],
    [...ofMaps, ...(await sweepRows(ozone))],
  );
}
