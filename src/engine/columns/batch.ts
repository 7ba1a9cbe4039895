import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { airFromLevels, MAX_LEVELS } from '../../atmosphere/levels.js';
import { InputError, shown } from '../../input/errors.js';
import { checkOptions } from '../../input/options.js';
import { HEIGHT, TEMPERATURE, TOTAL_PRESSURE } from '../../input/quantities.js';
import { Route } from '../../path/route.js';
import { vapourPressureHPa } from '../../air/humidity.js';
import type { ColumnBatch } from '../types.js';

const ARRAYS = ['heightKm', 'totalPressureHPa', 'temperatureK', 'vapourDensityGM3'] as const;

/** Checks the batch's shape. Its values are judged column by column. */
export function checkBatch(batch: ColumnBatch): void {
  checkOptions('columns', batch, ['stride', 'levelCounts', ...ARRAYS]);
  const { stride, levelCounts } = batch;
  if (!Number.isInteger(stride) || stride < 1 || stride > MAX_LEVELS) {
    throw new InputError(`stride ${shown(stride)} is not a whole number from 1 to ${MAX_LEVELS}`, 'columns');
  }
  if (!(levelCounts?.length > 0)) throw new InputError('levelCounts must hold one count for each column', 'columns');
  for (let column = 0; column < levelCounts.length; column++) {
    const count = levelCounts[column];
    if (Number.isInteger(count) && count >= 0 && count <= stride) continue;
    throw new InputError(
      `column ${column} has ${shown(count)} levels, outside 0 to the stride of ${stride}`,
      'columns',
    );
  }
  const short = ARRAYS.find(
    (key) => !(ArrayBuffer.isView(batch[key]) && batch[key].length >= stride * levelCounts.length),
  );
  if (short) throw new InputError(`${short} must be a typed array of ${stride} values for each column`, 'columns');
}

/** True if the column's levels ascend, are within the limits, and have a humidity somewhere. */
export function isSound(batch: ColumnBatch, column: number): boolean {
  const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = batch;
  const first = column * batch.stride;
  const end = first + batch.levelCounts[column];
  let isHumid = false;
  for (let i = first; i < end; i++) {
    if (!(i === first ? z[i] >= HEIGHT.min && z[i] < SPACE_KM : z[i] > z[i - 1] && z[i] <= HEIGHT.max)) return false;
    if (!(P[i] > 0 && P[i] <= TOTAL_PRESSURE.max && T[i] >= TEMPERATURE.min && T[i] <= TEMPERATURE.max)) return false;
    if (rho[i] < 0 || vapourPressureHPa(rho[i], T[i]) > P[i]) return false;
    isHumid ||= rho[i] >= 0;
  }
  return isHumid;
}

/** The route from a sound column's station up to `toKm`. */
export function routeOf(batch: ColumnBatch, column: number, toKm: number): Route {
  const first = column * batch.stride;
  const [heightKm, totalPressureHPa, temperatureK, vapourDensityGM3] = ARRAYS.map((key) =>
    batch[key].subarray(first, first + batch.levelCounts[column]),
  );
  const airAt = airFromLevels({ heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 });
  const groundKm = heightKm[0];
  const atmosphere = { name: 'column', edition: 7, groundKm, bottomKm: groundKm, topKm: SPACE_KM, warnings: [], airAt };
  return new Route(atmosphere, groundKm, toKm);
}
