import { cloudAmong } from '../../absorption/cloud.js';
import { namedParts } from '../../absorption/parts.js';
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { InputError, shown } from '../../quantities/errors.js';
import { checkedSwitch, checkOptions, exactlyOne, refuseOptions } from '../../quantities/options.js';
import { checked, checkedList, ELEVATION, HEIGHT } from '../../quantities/ranges.js';
import { checkedResultCount, MAX_RESULTS, resolveRun, type Task } from '../run.js';
import { RUN_OPTIONS, type Columns, type ColumnsOptions, type RunResult } from '../types.js';
import { batchFeed, checkBatch } from './batch.js';
import { bandsTask } from './task.js';

const ELEVATIONS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;
const OPTIONS = ['columns', 'frequenciesGHz', ...ELEVATIONS, 'toHeightKm', 'brightness', ...RUN_OPTIONS];

export function columnsTask(options: ColumnsOptions): Task<Omit<Columns, keyof RunResult>> {
  checkOptions('columns', options, OPTIONS);
  const run = resolveRun(options, 1e-3);
  checkBatch(options.columns);
  const key = exactlyOne(options, ELEVATIONS);
  const elevationsDeg = checkedList(ELEVATION, options[key], key, MAX_RESULTS);
  const count = options.columns.levelCounts.length;
  if (elevationsDeg.length !== count) {
    throw new InputError(`${key} has ${elevationsDeg.length} values; give one for each of the ${count} columns`, key);
  }
  const isFreeSpace = key === 'freeSpaceElevationsDeg';
  if (!isFreeSpace)
    refuseOptions(options, ['toHeightKm'], 'to apparent elevations, whose rays all leave the atmosphere');
  const { toHeightKm = Infinity } = options;
  const toKm = toHeightKm === Infinity ? Infinity : checked(HEIGHT, toHeightKm, 'toHeightKm');
  if (toKm <= SPACE_KM) throw new InputError(`toHeightKm ${shown(toKm)} is not above ${SPACE_KM} km`, 'toHeightKm');
  const brightness = checkedSwitch(options.brightness, 'brightness');

  const size = checkedResultCount(run, count, 'columns');
  const blank = (length: number): Float64Array => new Float64Array(length).fill(NaN);
  const partsDb = run.absorbers.map(() => blank(size));
  const results = {
    shape: [run.frequenciesGHz.length, count] as const,
    statusCodes: new Uint8Array(count),
    totalDb: blank(size),
    ...namedParts(run.absorbers, partsDb, 'Db'),
    ...(brightness && { downwellingK: blank(size) }),
    elevationDeg: isFreeSpace ? blank(count) : elevationsDeg.slice(),
    excessPathM: blank(count),
    columnarVapourKgM2: blank(count),
    ...(cloudAmong(run.absorbers) && { columnarLiquidKgM2: blank(count) }),
  };
  const feed = batchFeed(options.columns, elevationsDeg, { look: isFreeSpace ? 'free-space' : 'apparent', toKm });
  const task = bandsTask(run, { ...run, feed, results: { ...results, partsDb } });
  return { ...task, compute: (...tools) => task.compute(...tools).then(() => results) };
}
