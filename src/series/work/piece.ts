import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { Engine } from '../../create-engine.js';
import { InputError } from '../../input/errors.js';
import { mergeNotes, NO_NOTES, notesOfStep, type Notes } from '../notes.js';
import { mapOptionsOf } from '../settings.js';
import type { OpenSource } from './open-source.js';
import { chunkOfPiece, FIRST_STATUS_CHUNK, notesOfPiece, VALUES, type WorkFolder } from './folder.js';
import { gatherSeries } from './gather.js';
import { stepsOfPiece } from './layout.js';
import { bytesOf } from './zarr.js';

/** The values that a piece regroups at once: 4 MB. */
const REGROUPED_VALUES = 2 ** 19;

export interface PieceTools {
  readonly engine: Engine;
  readonly source: OpenSource;
}

/** What `notes/<piece>.json` holds. */
export interface PieceNotes extends Notes {
  readonly fingerprint: string;
}

/** A file that has no name, so that it is gone however the process ends. */
async function openScratch(folder: WorkFolder): Promise<FileHandle> {
  const path = join(await folder.locate(VALUES), `.scratch-${randomUUID()}`);
  const file = await open(path, 'wx+');
  await rm(path, { force: true });
  return file;
}

/** Appends the map of each of the piece's steps to `scratch`, and fills the last piece up with NaN. */
async function mapSteps(
  folder: WorkFolder,
  piece: number,
  { engine, source }: PieceTools,
  scratch: FileHandle,
  signal?: AbortSignal,
): Promise<Notes> {
  const { layout, manifest } = folder;
  const { start, end } = stepsOfPiece(layout, piece);
  let notes = NO_NOTES;
  for (let step = start; step < end; step++) {
    const { time, index } = manifest.steps[step];
    const weather = await source.weather(folder, step);
    const data = await source.ituMaps(folder);
    const map = await engine.map({ ...mapOptionsOf(manifest.settings), weather, data, time: index, signal });
    if (weather.times[index] !== time || String(map.shape) !== String(manifest.shape)) {
      throw new InputError(`${weather.name} does not hold the time and grid that the run was planned with`);
    }
    await scratch.appendFile(bytesOf(map[manifest.settings.quantity]));
    if (step === 0) await folder.write(FIRST_STATUS_CHUNK, map.statusCodes);
    notes = mergeNotes(notes, notesOfStep(time, map));
  }
  for (let step = end; step < start + layout.stepsPerPiece; step++) {
    await scratch.appendFile(bytesOf(new Float64Array(layout.seriesCount).fill(NaN)));
  }
  return notes;
}

async function* bySeries(scratch: FileHandle, { layout }: WorkFolder): AsyncGenerator<Uint8Array> {
  const { stepsPerPiece, seriesCount } = layout;
  const steps = Array.from({ length: stepsPerPiece }, (_, step) => ({ file: scratch, first: step * seriesCount }));
  for await (const band of gatherSeries(steps, 1, { start: 0, end: seriesCount }, REGROUPED_VALUES))
    yield bytesOf(band);
}

/**
 * Maps a piece's steps, and stores them with time running fastest, so that a summary takes one long read from each
 * piece. They wait on disk meanwhile, so a piece of many steps needs no more memory than a piece of one.
 */
export async function computePiece(
  folder: WorkFolder,
  piece: number,
  tools: PieceTools,
  signal?: AbortSignal,
): Promise<void> {
  const { fingerprint } = folder;
  const scratch = await openScratch(folder);
  try {
    const notes: PieceNotes = { fingerprint, ...(await mapSteps(folder, piece, tools, scratch, signal)) };
    await tools.source.checkUnchanged();
    await folder.checkHolds(fingerprint);
    // A worker that was taken for dead may end after the one that replaced it. Summaries may be reading that one's work.
    if ((await folder.pending('pieces', [piece])).length === 0) return;
    await folder.write(notesOfPiece(piece), JSON.stringify(notes));
    await folder.write(chunkOfPiece(piece), bySeries(scratch, folder));
  } finally {
    await scratch.close();
  }
}
