import { LineSpectrum } from '../../absorption/line-spectrum.js';
import type { Device, PointTile, PointValues } from '../device.js';
import { pickAir } from '../grid.js';
import { silentDevice, TRACE } from '../tiles.js';
import type { Watch } from '../watch.js';

export type PointJob = Omit<PointTile, 'meanwhile'>;

/** One row a point, one column a frequency. */
type Values = Record<keyof PointValues | 'totalDbPerKm', Float64Array>;

/** The most results in a tile. They then stay in the processor's cache on their way out. */
const MAX_TILE_RESULTS = 2 ** 15;

/** What one line costs at one point and frequency, in evaluations of a line whose parameters are known. */
const LINE_COST = 8;

const widthOf = ({ frequenciesGHz, ownFrequencies }: PointJob): number => (ownFrequencies ? 1 : frequenciesGHz.length);

export function frequencyAt({ frequenciesGHz, ownFrequencies }: PointJob, point: number, column: number): number {
  return frequenciesGHz[ownFrequencies ? point : column];
}

function emptyValues(job: PointJob): Values {
  const empty = (): Float64Array => new Float64Array(job.air.temperatureK.length * widthOf(job));
  return { totalDbPerKm: empty(), oxygenDbPerKm: empty(), waterVapourDbPerKm: empty(), phaseDegPerKm: empty() };
}

export async function referencePoints(job: PointJob, watch: Watch): Promise<Values> {
  const { air } = job;
  const width = widthOf(job);
  const values = emptyValues(job);
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm } = values;
  const spectrum = new LineSpectrum(job.spectroscopy);
  for (let point = 0, at = 0; point < air.temperatureK.length; point++) {
    spectrum.setAir(air.dryPressureHPa[point], air.vapourPressureHPa[point], air.temperatureK[point]);
    for (let column = 0; column < width; column++) {
      const f = frequencyAt(job, point, column);
      oxygenDbPerKm[at] = spectrum.oxygenDbPerKm(f);
      waterVapourDbPerKm[at] = spectrum.waterVapourDbPerKm(f);
      totalDbPerKm[at] = oxygenDbPerKm[at] + waterVapourDbPerKm[at];
      phaseDegPerKm[at] = spectrum.phaseDegPerKm(f);
      if (++at % 1024 === 0) await watch.at(at / totalDbPerKm.length);
    }
  }
  return values;
}

/** Puts a tile's results in their place. False if one is no number, or 0 for a gas that is there, as a reset driver leaves them. */
function store(tile: PointJob, found: PointValues, values: Values, first: number): boolean {
  const { dryPressureHPa, vapourPressureHPa } = tile.air;
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm } = values;
  const width = widthOf(tile);
  for (let point = 0, i = 0; point < dryPressureHPa.length; point++) {
    for (const end = i + width; i < end; i++) {
      const oxygen = (oxygenDbPerKm[first + i] = found.oxygenDbPerKm[i]);
      const water = (waterVapourDbPerKm[first + i] = found.waterVapourDbPerKm[i]);
      const phase = (phaseDegPerKm[first + i] = found.phaseDegPerKm[i]);
      totalDbPerKm[first + i] = oxygen + water;
      if (oxygen === 0 && dryPressureHPa[point] > TRACE) return false;
      if (water === 0 && vapourPressureHPa[point] > TRACE) return false;
      if (!Number.isFinite(oxygen + water + phase)) return false;
    }
  }
  return true;
}

/** Tiles are whole rows, or parts of one row, so that each fills one run of the results. */
function* tilesOf(job: PointJob, size: number): Generator<[first: number, tile: PointJob]> {
  const width = widthOf(job);
  const rows = Math.max(1, Math.floor(size / width));
  for (let point = 0; point < job.air.temperatureK.length; point += rows) {
    const ofPoints = (values: Float64Array): Float64Array => values.subarray(point, point + rows);
    const air = pickAir(job.air, ofPoints);
    for (let column = 0; column < width; column += size) {
      const { ownFrequencies, frequenciesGHz: all } = job;
      const frequenciesGHz = ownFrequencies ? ofPoints(all) : all.subarray(column, column + size);
      yield [point * width + column, { ...job, air, frequenciesGHz }];
    }
  }
}

export async function devicePoints(device: Device, job: PointJob, watch: Watch): Promise<Values> {
  const values = emptyValues(job);
  const lines = job.spectroscopy.oxygen.length + job.spectroscopy.water.length;
  const size = Math.min(MAX_TILE_RESULTS, Math.ceil(device.linesPerTile / (LINE_COST * lines)));
  // Each tile is stored while the device works on the next.
  let storeLast: (() => void) | undefined;
  const meanwhile = (): Promise<void> => {
    storeLast?.();
    storeLast = undefined;
    return Promise.resolve();
  };
  for (const [first, tile] of tilesOf(job, size)) {
    const found = await device.points({ ...tile, meanwhile });
    await meanwhile();
    storeLast = () => {
      if (!store(tile, found, values, first)) throw silentDevice(device);
    };
    await watch.at(first / values.totalDbPerKm.length);
  }
  await meanwhile();
  return values;
}
