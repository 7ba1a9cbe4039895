import type { Absorber } from '../../absorption/absorber.js';
import { resolveAbsorption } from '../../absorption/options.js';
import type { LayerWeights } from '../../engine/instrument/weights.js';
import { NOTHING_CHECKED } from '../../engine/joined-result.js';
import type { RunResult } from '../../engine/types.js';
import type { Cell, Row } from '../../report/report.js';
import { opacityNp, transmission, type ChannelOptions } from '../../path/instrument.js';
import { slantPathLayers, type PathLayer, type SlantPathLayers } from '../../path/slant.js';
import { absorbersFrom } from '../flags/absorbers.js';
import { blocksOf, shareOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { columnOf, type ColumnKey } from '../../quantities/results.js';
import { geometryColumns, pathColumns } from './columns.js';
import { aimOf, elevationsOf } from './aims.js';
import { atmosphereName, channelsOf, stationsOf, type SlantFlags, type SlantJob, type Station } from './job.js';

/** The layers that a ray crosses. They do not depend on frequency. */
export function crossingOf(job: SlantJob, { route }: Station, degrees: number): SlantPathLayers {
  const { flags } = job;
  return slantPathLayers({
    ...route,
    ...aimOf(job, degrees),
    ...absorbersFrom(flags),
    frequencyGHz: flags.frequencyGHz[0],
  });
}

export function weightsOf(
  job: SlantJob,
  { route }: Station,
  degrees: number,
  channel: ChannelOptions,
): Promise<LayerWeights> {
  const frequenciesGHz = job.flags.frequencyGHz;
  return job.engine.weights({ ...job.run, ...route, ...aimOf(job, degrees), ...channel, frequenciesGHz });
}

/** The top layer may end above the air, but its middle never does. */
export const middleKm = ({ bottomKm, topKm }: PathLayer): number => (bottomKm + topKm) / 2;

/** The whole ray is computed at once if a layer's values depend on those before it, or if a cloud's edge may cut it. */
const needsWholeRay = (flags: SlantFlags, { bandwidthGHz, sidebandGHz }: ChannelOptions): boolean =>
  Boolean(flags.brightness || bandwidthGHz || sidebandGHz) || flags.columnarLiquidKgM2 !== undefined;

/** The total, and each part that the flags ask for. */
const lossesIn = (flags: SlantFlags): ('total' | Absorber['part'])[] => [
  'total',
  ...resolveAbsorption(absorbersFrom(flags)).absorbers.map(({ part }) => part),
];

/** Some layers at some frequencies. Each cell has its losses, then its phase or its two weights if they are wanted. */
interface Piece {
  readonly layers: readonly Pick<PathLayer, 'bottomKm' | 'topKm' | 'lengthKm'>[];
  readonly frequenciesGHz: Float64Array;
  readonly origin: RunResult;
  valuesAt(cell: number, lengthKm: number): number[];
}

async function* piecesOf(
  job: SlantJob,
  station: Station,
  degrees: number,
  channel: ChannelOptions,
  ray: SlantPathLayers,
): AsyncGenerator<Piece> {
  const { flags, engine } = job;
  const losses = lossesIn(flags);
  if (ray.layers.length === 0) {
    const count = losses.length + (flags.brightness ? 2 : flags.phase ? 1 : 0);
    const values = new Array<number>(count).fill(ray.status === 'ok' ? 0 : NaN);
    const origin = { ...ray, method: 'full', verification: NOTHING_CHECKED };
    const layers = [{ bottomKm: NaN, topKm: NaN, lengthKm: NaN }];
    yield { layers, frequenciesGHz: flags.frequencyGHz, origin, valuesAt: () => values };
  } else if (needsWholeRay(flags, channel)) {
    const origin = await weightsOf(job, station, degrees, channel);
    const weights = flags.brightness ? [origin.downwellingWeight, origin.upwellingWeight] : [];
    const planes = [...losses.map((name) => origin[`${name}Db`] as Float64Array), ...weights];
    yield {
      ...ray,
      frequenciesGHz: flags.frequencyGHz,
      origin,
      valuesAt: (cell) => planes.map((plane) => plane[cell]),
    };
  } else {
    const { atmosphere } = station.route;
    for (const { rows, frequenciesGHz, run } of blocksOf(ray.layers.length, flags.frequencyGHz, job.run)) {
      const layers = ray.layers.slice(...rows);
      const heightsKm = layers.map(middleKm);
      const origin = await engine.layerGrid({ ...run, atmosphere, frequenciesGHz, heightsKm, phase: flags.phase });
      const planes = losses.map((name) => origin[`${name}DbPerKm`] as Float64Array);
      if (origin.phaseDegPerKm) planes.push(origin.phaseDegPerKm);
      yield { layers, frequenciesGHz, origin, valuesAt: (cell, km) => planes.map((perKm) => perKm[cell] * km) };
    }
  }
}

async function* partsOfRay(
  job: SlantJob,
  station: Station,
  degrees: number,
  channel: ChannelOptions,
  meta: Part['meta'],
): AsyncGenerator<Part> {
  const { flags } = job;
  const ray = crossingOf(job, station, degrees);
  const { elevationDeg, status } = ray;
  const shape = new Map([
    ...geometryColumns(flags).map((key) => [columnOf(key), ray[key]] as const),
    ...pathColumns(job, station, channel),
  ]);
  const shapeCells = [...shape.values()];
  const losses = lossesIn(flags).map((name) => `${name}Db` as const);
  const keys: ColumnKey[] = ['frequencyGHz', 'elevationDeg', 'bottomKm', 'topKm', 'lengthKm', ...losses, 'status'];
  if (flags.phase) keys.push('phaseDeg');
  if (flags.brightness) keys.push('downwellingWeight', 'upwellingWeight');
  if (flags.opacity) keys.push('opacityNp', 'transmission');
  const columns = [...keys.map(columnOf), ...shape.keys()];
  function* rowsOf({ layers, frequenciesGHz, valuesAt }: Piece): Generator<Row> {
    let cell = 0;
    for (const { bottomKm, topKm, lengthKm } of layers) {
      for (const f of frequenciesGHz) {
        const values: Cell[] = valuesAt(cell++, lengthKm);
        const totalDb = values[0] as number;
        const ofOpacity = flags.opacity ? [opacityNp(totalDb), transmission(totalDb)] : [];
        const results = values.toSpliced(losses.length, 0, status);
        yield [f, elevationDeg, bottomKm, topKm, lengthKm, ...results, ...ofOpacity, ...shapeCells];
      }
    }
  }
  for await (const piece of piecesOf(job, station, degrees, channel, ray)) {
    const origin = {
      ...piece.origin,
      editions: ray.editions,
      warnings: [...new Set([...ray.warnings, ...piece.origin.warnings])],
    };
    yield { columns, rows: rowsOf(piece), origin, meta };
  }
}

/** One row for each layer of each ray, from the station onward, and each frequency. */
export async function* layerParts(job: SlantJob): AsyncGenerator<Part> {
  const stations = stationsOf(job);
  const meta = { atmosphere: atmosphereName(job, stations), fields: job.atmosphere.fieldNames };
  const [channels, elevationsDeg] = [channelsOf(job.flags), elevationsOf(job)];
  const count = stations.length * elevationsDeg.length * channels.length;
  let index = 0;
  for (const station of stations) {
    for (const degrees of elevationsDeg) {
      for (const channel of channels)
        yield* partsOfRay({ ...job, run: shareOf(job.run, index++, count) }, station, degrees, channel, meta);
    }
  }
}
