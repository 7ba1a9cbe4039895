import { mkdir, readdir, realpath, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../../quantities/errors.js';
import { absorberInputs, quantityLabel } from '../../map/absorbers.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { STATUSES } from '../../path/status.js';
import type { Plan } from '../plan.js';
import { SUMMARY_HEAD } from '../quantiles.js';
import { anywhere } from '../roots.js';
import { planeCoordinates, type Coordinate } from './coordinates.js';
import { continued, isEarlier } from './earlier.js';
import {
  FIRST_STATUS,
  ITU_MAPS,
  LINES_FILE,
  MANIFEST_FILE,
  NOTES,
  STAGES,
  SUMMARIES,
  VALUES,
  WorkFolder,
} from './folder.js';
import { differenceOf, fingerprintOf, type Manifest } from './manifest.js';
import { partsWith } from './parts.js';
import { timeAxisOf } from '../../report/grids/time-axis.js';
import { arrayMetadata, bytesOf, GROUP, type ZarrArray } from './zarr.js';

const AXES = ['frequency_ghz', 'elevation_deg', 'free_space_elevation_deg', 'quantity', 'lat_deg', 'lon_deg', 'time'];

/** What file managers and file systems put into an empty folder, and what a killed write leaves. */
const isLitter = (name: string): boolean => name === 'lost+found' || (name.startsWith('.') && !name.startsWith('.z'));

/** The description of the run, as the folder is to hold it. */
async function manifestFor(path: string, { manifest: wanted, choice }: Plan): Promise<Manifest> {
  const names = await readdir(path);
  if (!names.includes(MANIFEST_FILE)) {
    if (names.every(isLitter)) return wanted;
    throw new InputError(`${path} is not empty, and is no work folder; name a new or empty one`, 'work');
  }
  const { manifest: stored, fingerprint } = await WorkFolder.open(path, [], anywhere);
  if (fingerprint === fingerprintOf(wanted)) return wanted;
  const same = isEarlier(stored) && (await continued(stored, wanted, choice));
  if (same) return same;
  const difference = differenceOf(stored, wanted);
  throw new InputError(`${path} holds another run: ${difference}; use a new work folder, or delete it`, 'work');
}

async function writeJson(folder: WorkFolder, name: string, files: Record<string, object>): Promise<void> {
  await mkdir(join(folder.path, name), { recursive: true });
  for (const [file, content] of Object.entries(files)) await folder.write(join(name, file), JSON.stringify(content));
}

async function writeArrays(folder: WorkFolder, plan: Plan): Promise<void> {
  const { layout, manifest, percents, summaryLength } = folder;
  const { shape, settings, steps } = manifest;
  const describe = (name: string, array: ZarrArray): Promise<void> => writeJson(folder, name, arrayMetadata(array));

  await writeJson(folder, '.', { '.zgroup': GROUP, '.zattrs': { skyloss_work_format: manifest.format } });
  const { seconds, calendar } = timeAxisOf(steps.map(({ time }) => time));
  const planes = planeCoordinates(settings);
  const [row, column] = settings.sites ? ['row', 'site'] : ['lat_deg', 'lon_deg'];
  const dimensions = [planes[0].dimension, row, column, 'time'];
  const coordinates: Coordinate[] = [
    ...planes,
    {
      name: 'lat_deg',
      dimension: settings.sites ? column : row,
      values: plan.latitudesDeg,
      attributes: { units: 'degrees_north' },
    },
    { name: 'lon_deg', dimension: column, values: plan.longitudesDeg, attributes: { units: 'degrees_east' } },
    { name: 'time', dimension: 'time', values: seconds, attributes: { units: 'seconds since 1970-01-01', calendar } },
  ];
  for (const { name, dimension, values, attributes } of coordinates) {
    await describe(name, { dimensions: [dimension], shape: [values.length], attributes });
    await folder.write(`${name}/0`, bytesOf(Float64Array.from(values)));
  }
  const { units } = QUANTITY_INFO[settings.quantity];
  const label = quantityLabel(settings.quantity, absorberInputs({ ...settings, lines: plan.lines }));
  await describe(VALUES, {
    dimensions,
    shape: [...shape, layout.stepCount],
    chunks: [...shape, layout.stepsPerPiece],
    attributes: settings.quantities ? {} : { long_name: label, units },
  });
  await describe(FIRST_STATUS, {
    dimensions: dimensions.slice(0, 3),
    shape,
    codes: true,
    attributes: { meanings: STATUSES },
  });
  await writeJson(folder, SUMMARIES, { '.zgroup': GROUP });
  await describe(folder.summaryArray, {
    dimensions: ['series', `statistic_of_${summaryLength}`],
    shape: [layout.seriesCount, summaryLength],
    chunks: [layout.seriesPerSummary, summaryLength],
    attributes: { statistics: [...SUMMARY_HEAD, ...percents] },
  });
  await mkdir(join(folder.path, NOTES), { recursive: true });
  if (plan.lines) await folder.write(LINES_FILE, JSON.stringify(plan.lines));
  for (const [index, values] of plan.ituMaps.entries()) {
    await mkdir(join(folder.path, ITU_MAPS), { recursive: true });
    await folder.write(`${ITU_MAPS}/${index}`, bytesOf(values));
  }
}

async function checkRoom(folder: WorkFolder): Promise<void> {
  const largestBatch = Math.max(...folder.parts('pieces').map((piece) => partsWith(folder, 'pieces', piece).length));
  let neededBytes = largestBatch * folder.chunkBytes('pieces');
  for (const stage of STAGES) neededBytes += (await folder.pending(stage)).length * folder.chunkBytes(stage);
  const { bavail, blocks, bsize } = await statfs(folder.path);
  // Some network file systems report no size at all.
  if (blocks === 0 || neededBytes <= bavail * bsize) return;
  const inGB = (bytes: number): string => `${(bytes / 1e9).toPrecision(3)} GB`;
  throw new InputError(
    `the run needs ${inGB(neededBytes)} more in ${folder.path}, where ${inGB(bavail * bsize)} is free; ` +
      'name a work folder on a larger disk',
    'work',
  );
}

/** False too for a folder that cannot be read, which `claimFolder` refuses. */
export const holdsEarlierRun = (path: string): Promise<boolean> =>
  WorkFolder.open(path, [], anywhere).then(
    ({ manifest }) => isEarlier(manifest),
    () => false,
  );

/** Opens the folder of this very run, or makes an empty or missing one into it. Any other is refused untouched. */
export async function claimFolder(path: string, plan: Plan, percents: readonly number[]): Promise<WorkFolder> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot use ${path} as the work folder: ${messageOf(error)}`, 'work');
  });
  const real = await realpath(path);
  const folder = new WorkFolder(real, await manifestFor(real, plan), percents, anywhere);
  // Written even if it is there, since the inputs may have moved.
  await folder.write(MANIFEST_FILE, JSON.stringify(folder.manifest));
  return folder;
}

/** Writes all but the pieces and summaries. A run that was killed here is mended by doing it again. */
export async function furnishFolder(folder: WorkFolder, plan: Plan): Promise<void> {
  await writeArrays(folder, plan);
  await checkRoom(folder);
}

/** Removes the half-written pieces of processes that were killed. Call it once every piece is finished. */
export async function sweepFolder(folder: WorkFolder): Promise<void> {
  for (const name of [VALUES, NOTES, FIRST_STATUS, folder.summaryArray]) {
    const path = await folder.locate(name);
    // On NFS a file that another process holds open cannot go yet. It does no harm.
    for (const file of (await readdir(path)).filter(isLitter)) await rm(join(path, file)).catch(() => undefined);
  }
}

/** Empties a folder in which no piece was finished, so that the corrected command is not refused as another run. */
export async function releaseIfUnused(folder: WorkFolder): Promise<void> {
  await folder.checkHolds(folder.fingerprint);
  if ((await folder.pending('pieces')).length === folder.layout.pieceCount) await emptyFolder(folder);
}

export async function emptyFolder(folder: WorkFolder): Promise<void> {
  for (const name of [
    ...AXES,
    VALUES,
    FIRST_STATUS,
    NOTES,
    SUMMARIES,
    ITU_MAPS,
    LINES_FILE,
    '.zattrs',
    '.zgroup',
    MANIFEST_FILE,
  ]) {
    await rm(join(folder.path, name), { recursive: true, force: true });
  }
}
