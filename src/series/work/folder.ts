import { lstat, open, readdir, readFile, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { PathGuard } from '../../files/folder-source.js';
import { writeWholeFile, type FileContent } from '../../files/whole-file.js';
import { InputError } from '../../quantities/errors.js';
import { SUMMARY_HEAD } from '../quantiles.js';
import { layoutOf, type Layout } from './layout.js';
import { digestOf } from '../digest.js';
import { fingerprintOf, parseManifest, type Manifest } from './manifest.js';
import { VALUE_BYTES } from './zarr.js';

export const MANIFEST_FILE = 'run.json';

export const VALUES = 'values';
export const FIRST_STATUS = 'first_status';
export const NOTES = 'notes';
export const ITU_MAPS = 'itu';
export const LINES_FILE = 'lines.json';
export const SUMMARIES = 'summaries';

export const chunkOfPiece = (piece: number): string => `${VALUES}/0.0.0.${piece}`;
export const notesOfPiece = (piece: number): string => `${NOTES}/${piece}.json`;
export const FIRST_STATUS_CHUNK = `${FIRST_STATUS}/0.0.0`;

const MAX_READ_BYTES = 2 ** 28;

export async function readStored(path: string): Promise<Buffer> {
  if ((await stat(path)).size > MAX_READ_BYTES) throw new InputError(`${path} is too large to be ours`, 'work');
  return readFile(path);
}

export const STAGES = ['pieces', 'summaries'] as const;
export type Stage = (typeof STAGES)[number];

/**
 * One run's view of a work folder. A part is finished if, and only if, its files are there: they appear whole and their
 * names follow from the part's number, so doing a part twice changes nothing. Every path passes through `guard`.
 */
export class WorkFolder {
  readonly layout: Layout;
  readonly fingerprint: string;
  /** The array of summaries for these percentages. Pieces serve any. */
  readonly summaryArray: string;
  /** The values in the summary of one series. */
  readonly summaryLength: number;

  constructor(
    readonly path: string,
    readonly manifest: Manifest,
    readonly percents: readonly number[],
    readonly guard: PathGuard,
  ) {
    const [frequencies, latitudes, longitudes] = manifest.shape;
    this.layout = layoutOf(manifest.steps.length, frequencies * latitudes * longitudes);
    this.fingerprint = fingerprintOf(manifest);
    this.summaryArray = `${SUMMARIES}/${digestOf([this.fingerprint, percents])}`;
    this.summaryLength = SUMMARY_HEAD.length + percents.length;
  }

  static async open(path: string, percents: readonly number[], guard: PathGuard): Promise<WorkFolder> {
    const text = String(await readStored(await guard(join(path, MANIFEST_FILE))));
    return new WorkFolder(path, parseManifest(text, path), percents, guard);
  }

  /** Rejects if the folder has been given to another run. */
  async checkHolds(fingerprint: string): Promise<void> {
    if ((await WorkFolder.open(this.path, this.percents, this.guard)).fingerprint === fingerprint) return;
    throw new InputError(`${this.path} now holds another run`, 'work');
  }

  /** The real path of something in the folder. */
  locate(name: string): Promise<string> {
    return this.guard(join(this.path, name));
  }

  async openFile(name: string): Promise<FileHandle> {
    return open(await this.locate(name));
  }

  async write(name: string, content: FileContent): Promise<void> {
    const path = join(await this.locate(dirname(name)), basename(name));
    const existing = await lstat(path).catch(() => undefined);
    // Writing would follow a link out of the folder, or wait for ever on a pipe.
    if (existing && !existing.isFile() && !existing.isDirectory()) throw new InputError(`${path} is not a plain file`);
    await writeWholeFile(path, content);
  }

  chunkOfSummary(summary: number): string {
    return `${this.summaryArray}/${summary}.0`;
  }

  /** The size of each of a stage's chunks. */
  chunkBytes(stage: Stage): number {
    const { seriesCount, stepsPerPiece, seriesPerSummary } = this.layout;
    return VALUE_BYTES * (stage === 'pieces' ? seriesCount * stepsPerPiece : seriesPerSummary * this.summaryLength);
  }

  parts(stage: Stage): number[] {
    const count = stage === 'pieces' ? this.layout.pieceCount : this.layout.summaryCount;
    return Array.from({ length: count }, (_, part) => part);
  }

  /** Those of `parts` that are not finished. A chunk that was cut short, as by a broken copy, is among them. */
  async pending(stage: Stage, parts = this.parts(stage)): Promise<number[]> {
    const folders = stage === 'pieces' ? [VALUES, NOTES, FIRST_STATUS] : [this.summaryArray];
    const listings = folders.map(async (name) => (await readdir(await this.locate(name))).map((f) => `${name}/${f}`));
    const present = new Set((await Promise.all(listings)).flat());
    const finished = await Promise.all(
      parts.map(async (part) => {
        const [chunk, ...others] = this.filesOf(stage, part);
        if (![chunk, ...others].every((name) => present.has(name))) return false;
        const stats = await stat(await this.locate(chunk));
        return stats.isFile() && stats.size === this.chunkBytes(stage);
      }),
    );
    return parts.filter((_, i) => !finished[i]);
  }

  private filesOf(stage: Stage, part: number): string[] {
    if (stage === 'summaries') return [this.chunkOfSummary(part)];
    return [chunkOfPiece(part), notesOfPiece(part), ...(part === 0 ? [FIRST_STATUS_CHUNK] : [])];
  }
}
