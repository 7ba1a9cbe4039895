// The known-answer check of the columns' kernels: two mild columns, with every quantity and rays that must be aimed.
import { globalGas } from '../../atmosphere/global.js';
import type { KnownAnswer } from '../known-answer.js';
import { watchRun } from '../watch.js';
import { batchFeed } from './batch.js';
import { runPass } from './pass.js';
import { MAX_TOLERANCE, planColumns } from './plan.js';
import { samplingsOf } from './sampling.js';
import { SpectraStore } from './spectra.js';
import type { ColumnsJob } from './types.js';

const HEIGHTS_KM = [0.2, 1, 3, 7, 12, 20, 1.5, 2, 5, 9, 16, 33];
const ELEVATIONS_DEG = Float64Array.of(4, 50);

function knownJob({ absorbers, edition, editions }: ColumnsJob, frequencyGHz: number): ColumnsJob {
  const heightKm = Float64Array.from(HEIGHTS_KM);
  const batch = {
    stride: heightKm.length / 2,
    levelCounts: new Int32Array(2).fill(heightKm.length / 2),
    heightKm,
    totalPressureHPa: heightKm.map((km) => globalGas(km).totalPressureHPa),
    temperatureK: heightKm.map((km) => globalGas(km).temperatureK),
    vapourDensityGM3: heightKm.map((km) => 7.5 * Math.exp(-km / 2)),
    liquidDensityGM3: heightKm.map((km) => (km < 4 ? 0.1 * km : 0)),
  };
  const blank = (): Float64Array => new Float64Array(2).fill(NaN);
  const totals = {
    elevationDeg: blank(),
    excessPathM: blank(),
    columnarVapourKgM2: blank(),
    columnarLiquidKgM2: blank(),
  };
  return {
    absorbers,
    edition,
    editions,
    frequenciesGHz: Float64Array.of(frequencyGHz),
    feed: batchFeed(batch, ELEVATIONS_DEG, { look: 'free-space', toKm: Infinity }),
    results: { ...totals, statusCodes: new Uint8Array(2), partsDb: absorbers.map(blank), downwellingK: blank() },
  };
}

/** It takes a frequency of a job that is about to run, whose table is needed anyway. */
export const knownColumns =
  (coming: ColumnsJob, frequencyGHz: number, tolerance: number): KnownAnswer =>
  async (device, comparison) => {
    const [job, watch] = [knownJob(coming, frequencyGHz), watchRun({}, 1)];
    const [sampling] = samplingsOf(job, 0, 1);
    const plan = await planColumns(device, job, sampling, tolerance, watch);
    if (!plan) return 0;
    const bands = await device.openBands(plan);
    const tools = { device, bands, store: new SpectraStore(job, sampling), verify: true, comparison, watch };
    const { inFull } = await runPass(job, tools).finally(() => bands.close());
    // Such columns are well within the kernels' reach.
    comparison.addOther(inFull, 0, 1);
    return Math.min(tolerance, MAX_TOLERANCE);
  };
