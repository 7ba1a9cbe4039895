import { ABSORBER_OPTIONS } from '../../absorption/options.js';
import { listedParts, namedParts, type PartsDb } from '../../absorption/parts.js';
import { InputError } from '../../quantities/errors.js';
import { checkOptions, pickedOptions } from '../../quantities/options.js';
import { SATELLITE_OPTIONS, satelliteRay } from '../../path/geostationary.js';
import { CHANNEL_OPTIONS, resolveChannel, type ChannelOptions } from '../../path/instrument.js';
import type { RayGeometry } from '../../path/ray.js';
import { sampleAir } from '../../path/layers.js';
import { resolveRoute, ROUTE_OPTIONS } from '../../path/route.js';
import { slantPathLayers } from '../../path/slant.js';
import type { Status } from '../../path/status.js';
import { AIMS, type RayOptions } from '../../path/traced.js';
import { channelLayerLosses, weightsOf, type LayerNode, type Weights } from '../../path/weights.js';
import { joinedResult, NOTHING_CHECKED } from '../joined-result.js';
import { gridTask } from '../layer-grid.js';
import { FLOAT32_TOLERANCE, resolveRun } from '../run.js';
import type { PartSolver } from '../solver.js';
import { RUN_OPTIONS, type RunOptions, type RunResult } from '../types.js';
import { channelRounds, finishRounds } from './rounds.js';

/** One ray, at many frequencies or in many channels. It may have 20 million results. */
export interface LayerWeightsOptions extends Omit<RayOptions, 'frequencyGHz'>, RunOptions, ChannelOptions {
  readonly frequenciesGHz: ArrayLike<number>;
}

/** Losses and weights have one row a layer, from the station onward. There are no layers unless `status` is `ok`. */
export interface LayerWeights extends RunResult, RayGeometry, PartsDb<Float64Array>, Weights<Float64Array> {
  readonly shape: readonly [layers: number, frequencies: number];
  readonly frequenciesGHz: Float64Array;
  readonly status: Status;
  readonly bottomKm: Float64Array;
  readonly topKm: Float64Array;
  /** The ray's length within each layer. */
  readonly lengthKm: Float64Array;
  readonly totalDb: Float64Array;
}

const OPTIONS = ['frequenciesGHz', ...AIMS, ...SATELLITE_OPTIONS, ...ROUTE_OPTIONS, ...CHANNEL_OPTIONS, ...RUN_OPTIONS];

const MAX_WEIGHTS = 20_000_000;

/** About this many frequencies are held in every layer at once. */
const BATCH = 2048;

/** The weighting functions of one ray, and the loss in each of its layers. */
export async function layerWeights(solver: PartSolver, options: LayerWeightsOptions): Promise<LayerWeights> {
  checkOptions('weights', options, OPTIONS);
  const { absorbers, frequenciesGHz, onProgress } = resolveRun(options, FLOAT32_TOLERANCE);
  const channel = resolveChannel(options, frequenciesGHz);
  const { atmosphere, heightKm, toHeightKm, elevationDeg, freeSpaceElevationDeg } = options;
  const { tolerance, verify, signal } = options;
  const absorbing = pickedOptions(options, ABSORBER_OPTIONS);
  const run = { ...absorbing, tolerance, verify, signal, atmosphere };
  const aim = { heightKm, toHeightKm, elevationDeg, freeSpaceElevationDeg, ...satelliteRay(options, AIMS) };
  const { layers, ...ray } = slantPathLayers({ ...aim, atmosphere, ...absorbing, frequencyGHz: frequenciesGHz[0] });
  const [count, width] = [layers.length, frequenciesGHz.length];
  if (count * width > MAX_WEIGHTS) {
    throw new InputError(
      `${width} frequencies by ${count} layers are more than the limit of ${MAX_WEIGHTS} weights; split the work`,
    );
  }

  const origins: RunResult[] = [];
  const nodes = Array.from(frequenciesGHz, (frequencyGHz) => (channel ? [] : [{ frequencyGHz, weight: 1, coarse: 1 }]));
  if (channel && count > 0) {
    const path = { ...run, heightKm, toHeightKm: aim.toHeightKm, elevationsDeg: [ray.elevationDeg], frequenciesGHz };
    const rounds = channelRounds({ ...path, brightness: true }, channel, nodes);
    origins.push(...(await finishRounds(solver.sweeps, [rounds])));
  }

  const route = resolveRoute({ ...aim, atmosphere });
  const [bottomKm, topKm, lengthKm] = (['bottomKm', 'topKm', 'lengthKm'] as const).map((key) =>
    Float64Array.from(layers, (layer) => layer[key]),
  );
  const air = {
    ...sampleAir(
      route.atmosphere,
      bottomKm.map((km, i) => (km + topKm[i]) / 2),
    ),
    bottomKm,
    topKm,
  };
  const empty = (): Float64Array => new Float64Array(count * width);
  const [totalDb, downwellingWeight, upwellingWeight, partsDb] = [empty(), empty(), empty(), absorbers.map(empty)];
  function fill(column: number, own: readonly LayerNode[]): void {
    const losses = channelLayerLosses(own);
    for (let i = 0, cell = column; i < count; i++, cell += width) {
      totalDb[cell] = losses.totalDb[i];
      partsDb.forEach((values, part) => (values[cell] = losses.partsDb[part][i]));
    }
    for (const node of own) {
      const weights = weightsOf(route, ray, node.totalDb);
      for (let i = 0, cell = column; i < count; i++, cell += width) {
        downwellingWeight[cell] += node.weight * weights.downwellingWeight[i];
        upwellingWeight[cell] += node.weight * weights.upwellingWeight[i];
      }
    }
  }

  for (let column = 0; column < width && count > 0;) {
    const batch: number[] = [];
    let end = column;
    while (end < width && batch.length < BATCH) for (const node of nodes[end++]) batch.push(node.frequencyGHz);
    const grid = await solver.solve(
      gridTask(resolveRun({ ...run, frequenciesGHz: batch }, FLOAT32_TOLERANCE), route, air, false),
    );
    origins[0] = origins[0] ? joinedResult(origins[0], grid) : grid;
    const along = (perKm: Float64Array, at: number): Float64Array =>
      lengthKm.map((km, i) => km * perKm[i * batch.length + at]);
    for (let at = 0; column < end; at += nodes[column++].length) {
      fill(
        column,
        nodes[column].map(({ weight }, k) => ({
          weight,
          totalDb: along(grid.totalDbPerKm, at + k),
          partsDb: listedParts(absorbers, grid, 'DbPerKm').map((perKm) => along(perKm, at + k)),
        })),
      );
    }
    onProgress?.({ done: count * end, total: count * width });
  }

  const own = { ...ray, method: 'full', verification: NOTHING_CHECKED };
  const { backend, device, method, verification, warnings } = origins[0] ?? own;
  return {
    ...{ ...ray, backend, device, method, verification, warnings: [...new Set([...ray.warnings, ...warnings])] },
    ...{ shape: [count, width], frequenciesGHz, bottomKm, topKm, lengthKm },
    ...{ totalDb, ...namedParts(absorbers, partsDb, 'Db'), downwellingWeight, upwellingWeight },
  };
}
