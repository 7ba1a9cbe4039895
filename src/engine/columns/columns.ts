import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { InputError, shown } from '../../input/errors.js';
import { checkedSwitch, checkOptions, exactlyOne, refuseOptions } from '../../input/options.js';
import { P453_EDITION } from '../../input/provenance.js';
import { checked, checkedList, ELEVATION, HEIGHT } from '../../input/quantities.js';
import { STATUSES } from '../../path/status.js';
import { checkedResultCount, MAX_RESULTS, resolveRun, type Run, type Task } from '../run.js';
import { RUN_OPTIONS, type ColumnsOptions } from '../types.js';
import { allPlaces, placesToCheck } from '../verification.js';
import { checkBatch } from './batch.js';
import { deviceColumns, MIN_SHORT_CUT_TOLERANCE } from './device-columns.js';
import { referenceColumns, type ColumnsJob, type ColumnValues } from './job.js';

const ELEVATIONS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;
const OPTIONS = ['columns', 'frequenciesGHz', ...ELEVATIONS, 'toHeightKm', 'brightness', ...RUN_OPTIONS];

function resolveJob(options: ColumnsOptions, { spectroscopy, frequenciesGHz }: Run): ColumnsJob {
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
  return { spectroscopy, frequenciesGHz, batch: options.columns, elevationsDeg, isFreeSpace, toKm, brightness };
}

export function columnsTask(options: ColumnsOptions): Task<ColumnValues> {
  checkOptions('columns', options, OPTIONS);
  const run = resolveRun(options, 1e-3);
  const job = resolveJob(options, run);
  const count = job.elevationsDeg.length;
  const { length: frequencies } = run.frequenciesGHz;
  // A line's parameters cost about five evaluations, and a look-up in a table about fifty.
  const fullCost = count * 922 * 79 * (5 + frequencies);

  return {
    run,
    resultCount: checkedResultCount(run, count, 'columns'),
    editions: { p676: run.spectroscopy.edition, p835: 7, p453: P453_EDITION },
    warnings: [],
    fullCost,
    cost: run.tolerance < MIN_SHORT_CUT_TOLERANCE ? fullCost : count * (job.brightness ? 922 : 100) * 50 * frequencies,

    compute: (device, tolerance, watch, shortCuts) =>
      device ? deviceColumns(device, job, tolerance, watch, shortCuts) : referenceColumns(job, allPlaces(count), watch),

    async compare(values, comparison, watch) {
      const candidates = allPlaces(count).filter(
        (column) => run.verify || STATUSES[values.statusCodes[column]] === 'ok',
      );
      const columns = placesToCheck(candidates.length, 2, run.verify).map((i) => candidates[i]);
      const rows = placesToCheck(frequencies, 3, run.verify);
      const frequenciesGHz = Float64Array.from(rows, (row) => run.frequenciesGHz[row]);
      const expected = await referenceColumns({ ...job, frequenciesGHz }, columns, watch);
      expected.oxygenDb.forEach((oxygenDb, i) => {
        const at = rows[Math.floor(i / columns.length)] * count + columns[i % columns.length];
        comparison.addLoss(values.oxygenDb[at], values.waterVapourDb[at], oxygenDb, expected.waterVapourDb[i]);
        if (values.downwellingK && expected.downwellingK)
          comparison.addBrightness(values.downwellingK[at], expected.downwellingK[i]);
      });
    },
  };
}
