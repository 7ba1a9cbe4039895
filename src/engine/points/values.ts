import { lineCountOf } from '../../absorption/absorber.js';
import { amountsOf } from '../../absorption/amounts.js';
import { Optics } from '../../absorption/optics.js';
import { addParts } from '../../absorption/parts.js';
import { sliceAir } from '../../air/samples.js';
import type { Device, PointTile, PointValues } from '../device.js';
import { packedTable } from '../line-table.js';
import { silentDevice, TRACE } from '../signal.js';
import { PARAMETERS_COST } from '../tiles.js';
import type { Watch } from '../watch.js';

export type PointJob = Omit<PointTile, 'meanwhile'>;

/** One row a point, one column a frequency. */
interface Values extends PointValues<Float64Array> {
  readonly totalDbPerKm: Float64Array;
}

/** The most results in a tile. They then stay in the processor's cache on their way out. */
const MAX_TILE_RESULTS = 2 ** 15;

const widthOf = ({ frequenciesGHz, ownFrequencies }: PointJob): number => (ownFrequencies ? 1 : frequenciesGHz.length);

export function frequencyAt({ frequenciesGHz, ownFrequencies }: PointJob, point: number, column: number): number {
  return frequenciesGHz[ownFrequencies ? point : column];
}

function emptyValues(job: PointJob): Values {
  const empty = (): Float64Array => new Float64Array(job.air.temperatureK.length * widthOf(job));
  return { totalDbPerKm: empty(), partsDbPerKm: job.absorbers.map(empty), phaseDegPerKm: empty() };
}

export async function referencePoints(job: PointJob, watch: Watch): Promise<Values> {
  const { air } = job;
  const width = widthOf(job);
  const values = emptyValues(job);
  const { totalDbPerKm, partsDbPerKm, phaseDegPerKm } = values;
  const optics = new Optics(job.absorbers, air);
  for (let point = 0, at = 0; point < air.temperatureK.length; point++) {
    const { parts } = optics.moveTo(point);
    for (let column = 0; column < width; column++) {
      const f = frequencyAt(job, point, column);
      for (let k = 0; k < parts.length; k++) totalDbPerKm[at] += partsDbPerKm[k][at] = parts[k].dbPerKm(f);
      phaseDegPerKm[at] = optics.phaseDegPerKm(f);
      if (++at % 1024 === 0) await watch.at(at / totalDbPerKm.length);
    }
  }
  return values;
}

/** False if a result is no number, or is 0 for an absorber that is there, as a reset driver leaves them. */
function hasSignal(tile: PointJob, { partsDbPerKm, phaseDegPerKm }: PointValues): boolean {
  const width = widthOf(tile);
  const { starts, strongBefore } = packedTable(tile.absorbers);
  return tile.absorbers.every((absorber, part) => {
    const [values, amounts] = [partsDbPerKm[part], amountsOf(absorber, tile.air)];
    const mustShow = strongBefore[starts[part + 1]] > strongBefore[starts[part]] || absorber.table.continuum;
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i] + phaseDegPerKm[i])) return false;
      if (values[i] === 0 && mustShow && amounts[Math.floor(i / width)] > TRACE) return false;
    }
    return true;
  });
}

function store(found: PointValues, values: Values, first: number): void {
  values.partsDbPerKm.forEach((part, k) => part.set(found.partsDbPerKm[k], first));
  values.phaseDegPerKm.set(found.phaseDegPerKm, first);
  addParts(values.totalDbPerKm, values.partsDbPerKm, first, found.phaseDegPerKm.length);
}

/** Tiles are whole rows, or parts of one row, so that each fills one run of the results. */
function* tilesOf(job: PointJob, size: number): Generator<[first: number, tile: PointJob]> {
  const width = widthOf(job);
  const rows = Math.max(1, Math.floor(size / width));
  for (let point = 0; point < job.air.temperatureK.length; point += rows) {
    const air = sliceAir(job.air, point, point + rows);
    for (let column = 0; column < width; column += size) {
      const { ownFrequencies, frequenciesGHz: all } = job;
      const frequenciesGHz = ownFrequencies ? all.subarray(point, point + rows) : all.subarray(column, column + size);
      yield [point * width + column, { ...job, air, frequenciesGHz }];
    }
  }
}

export async function devicePoints(device: Device, job: PointJob, watch: Watch): Promise<Values> {
  const values = emptyValues(job);
  const size = Math.min(
    MAX_TILE_RESULTS,
    Math.ceil(device.linesPerTile / (PARAMETERS_COST * lineCountOf(job.absorbers))),
  );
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
      if (!hasSignal(tile, found)) throw silentDevice(device);
      store(found, values, first);
    };
    await watch.at(first / values.totalDbPerKm.length);
  }
  await meanwhile();
  return values;
}
