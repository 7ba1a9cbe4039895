import type { Command } from 'commander';
import { createEngine, type Engine } from '../../create-engine.js';
import { BACKEND_NAMES, type BackendName, type Sweep } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { parseValues } from '../../tables/values.js';
import { BackendError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { FREQUENCY } from '../../quantities/ranges.js';
import type { MapOptions } from '../../map/types.js';
import type { WeatherSource } from '../../weather/types.js';
import { addExamples } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { showStatus } from '../output/terminal.js';
import { listFlag } from '../flags/table.js';

interface Flags extends OutputFlags {
  readonly measure?: boolean;
  readonly frequencyGHz?: Float64Array;
}

const MEASURED_FREQUENCIES = '1:1000:0.25';
const MAX_RUNS = 7;
const ENOUGH_MS = 1000;
/** Of square maps, in columns. */
const MAP_SIDES = [6, 16, 64, 256, 512];

/** The host bounds the first, whatever the device. The second is a job that a hardware GPU should win. */
const MAPS: Record<string, MapOptions> = {
  map: { frequenciesGHz: [30] },
  spectra: {
    frequenciesGHz: Array.from({ length: 32 }, (_, i) => 10 * 35 ** (i / 32)),
    quantities: ['totalDb', 'downwellingK'],
  },
};

interface Finding {
  readonly backend: BackendName;
  readonly sweep?: Sweep;
  readonly bestMs?: number;
  /** For each of `MAPS`. */
  readonly columnUs?: readonly number[];
  readonly fault?: string;
}

/** A tolerance of 0 makes every back end do the same work: each line in each layer. */
const zenithSweep = (engine: Engine, frequenciesGHz: ArrayLike<number>): Promise<Sweep> =>
  engine.sweep({ frequenciesGHz, elevationsDeg: [90], tolerance: 0 });

async function timed(engine: Engine, frequenciesGHz: Float64Array): Promise<Pick<Finding, 'sweep' | 'bestMs'>> {
  const begun = performance.now();
  let bestMs = Infinity;
  for (let runs = 1; ; runs++) {
    const start = performance.now();
    const sweep = await zenithSweep(engine, frequenciesGHz);
    bestMs = Math.min(bestMs, performance.now() - start);
    if (runs === MAX_RUNS || performance.now() - begun > ENOUGH_MS) return { sweep, bestMs };
  }
}

/** A map's time for each column, from maps that grow until one takes long enough to tell. */
async function columnUsOf(engine: Engine, options: MapOptions): Promise<number> {
  const { sampleWeather } = await import('../../weather/made-up.js');
  const mapMs = async (weather: WeatherSource): Promise<number> => {
    const start = performance.now();
    await engine.map({ weather, elevationDeg: 30, heightKm: 0, ...options });
    return performance.now() - start;
  };
  // This makes the tables of absorption, and compiles the kernels.
  await mapMs(sampleWeather(MAP_SIDES[0]));
  let leastUs = Infinity;
  for (const side of MAP_SIDES) {
    const ms = await mapMs(sampleWeather(side));
    leastUs = Math.min(leastUs, (1e3 * ms) / side ** 2);
    if (ms > ENOUGH_MS / 8) break;
  }
  return leastUs;
}

async function examine(backend: BackendName, frequenciesGHz?: Float64Array): Promise<Finding> {
  if (process.stderr.isTTY) showStatus(`${frequenciesGHz ? 'measuring' : 'trying'} ${backend}`);
  let engine: Engine | undefined;
  try {
    engine = await createEngine({ backend });
    // This also compiles the kernels, which is not to be timed.
    const sweep = await zenithSweep(engine, [28]);
    if (!frequenciesGHz) return { backend, sweep };
    const [times, columnUs]: [Partial<Finding>, number[]] = [await timed(engine, frequenciesGHz), []];
    for (const options of Object.values(MAPS)) columnUs.push(await columnUsOf(engine, options));
    return { backend, ...times, columnUs };
  } catch (error) {
    if (error instanceof BackendError) return { backend, fault: error.message };
    throw error;
  } finally {
    await engine?.close();
  }
}

const threeDigits = (value = NaN): number => Number(value.toPrecision(3));

async function devices(flags: Flags): Promise<void> {
  if (!flags.measure) refuseOptions(flags, ['frequencyGHz'], 'without --measure');
  const output = await outputFrom(flags);
  const frequenciesGHz = flags.measure
    ? (flags.frequencyGHz ?? parseValues(MEASURED_FREQUENCIES, FREQUENCY, 'frequencyGHz'))
    : undefined;
  const findings: Finding[] = [];
  for (const backend of BACKEND_NAMES) if (backend !== 'auto') findings.push(await examine(backend, frequenciesGHz));

  const { bestMs: simdMs = NaN, columnUs: simdUs = [] } = findings.find(({ backend }) => backend === 'simd') ?? {};
  const rows = findings.map(({ backend, sweep, bestMs = NaN, columnUs = [], fault }): Row => {
    const isSoftware = /software/i.test(sweep?.device ?? '');
    const remark = flags.measure
      ? 'a software GPU: its time is no measure of GPU speed'
      : 'a software GPU, which auto never chooses';
    const measures = [bestMs, simdMs / bestMs, sweep?.verification.largestRelativeDifference].map(threeDigits);
    return [
      backend,
      sweep !== undefined,
      ...(flags.measure ? measures : []),
      sweep?.device,
      isSoftware ? remark : fault,
      ...(flags.measure
        ? Object.keys(MAPS).flatMap((_, i) => [columnUs[i], simdUs[i] / columnUs[i]].map(threeDigits))
        : []),
    ];
  });
  const measureNames = flags.measure ? ['sweep_ms', 'speed_over_simd', 'relative_difference'] : [];
  const mapNames = flags.measure
    ? Object.keys(MAPS).flatMap((name) => [`${name}_us_per_column`, `${name}_speed_over_simd`])
    : [];
  await writeReport(output, {
    columns: ['backend', 'available', ...measureNames, 'device', 'note', ...mapNames],
    rows,
    origin: {
      backend: 'each back end',
      device: frequenciesGHz
        ? `${frequenciesGHz.length} frequencies at the zenith, every line in every layer; made-up weather on 37 levels at one frequency, and at 32 with brightness`
        : 'one path',
      editions: findings[0].sweep?.editions ?? {},
      warnings: [],
    },
  });
}

export function define(command: Command): void {
  command
    .option('--measure', 'time a sweep, a map and a map of spectra on each back end, and compare them with simd')
    .addOption(listFlag('frequencyGHz', { help: `the frequencies of that sweep (default: ${MEASURED_FREQUENCIES})` }));
  addExamples(addOutputFlags(command), [
    ['What runs here', ''],
    ["Is this machine's GPU faster than its CPU?", '--measure'],
  ]).action(devices);
}
