import type { Engine } from '../../create-engine.js';
import type { RunResult } from '../../engine/types.js';
import { InputError } from '../../quantities/errors.js';
import { STATUSES } from '../../path/status.js';
import type { WeatherSource } from '../../weather/types.js';
import { mergeNotes, NO_NOTES, notesOfStep, type Notes } from '../../map/notes.js';
import { chunkingOf, type Chunking } from './chunking.js';
import { isEarlier } from './earlier.js';
import { chunkOfPiece, FIRST_STATUS_CHUNK, notesOfPiece, type WorkFolder } from './folder.js';
import { stepsOfPiece, type Span } from './layout.js';
import { WORK_FORMAT, type Manifest, type Step } from './manifest.js';
import type { OpenSource } from './open-source.js';
import { Scratch } from './scratch.js';
import { siteWindows } from './site-windows.js';
import { gridWindows, wholeWindow, type StepAir, type Window } from './windows.js';

const NO_DATA = STATUSES.indexOf('no-data');

export interface PieceTools {
  readonly engine: Engine;
  readonly source: OpenSource;
}

/** What `notes/<piece>.json` holds. */
export interface PieceNotes extends Notes {
  readonly fingerprint: string;
  /** The work format of the release that computed it. Formats 1 and 2 do not give it. */
  readonly format?: number;
}

export const windowsOf = (manifest: Manifest, weather: WeatherSource, chunking: Chunking): Window[] =>
  (manifest.settings.sites ? siteWindows : gridWindows)(manifest, weather, chunking);

function groupedBy<T>(items: readonly T[], keyOf: (item: T) => number): T[][] {
  const groups = new Map<number, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

const stepsIn = ({ start, end }: Span): number[] => Array.from({ length: end - start }, (_, i) => start + i);

/** Computes steps in the order that inflates each chunk once: by source, by chunk of time, and by window. */
class Batch {
  readonly notes = new Map<number, Notes>();

  constructor(
    private readonly folder: WorkFolder,
    private readonly tools: PieceTools,
    private readonly scratch: Scratch,
    private readonly signal?: AbortSignal,
  ) {}

  async compute(wanted: readonly number[]): Promise<void> {
    const { folder, tools } = this;
    const { manifest } = folder;
    for (const steps of groupedBy(wanted, (step) => manifest.steps[step].source)) {
      const { source, index } = manifest.steps[steps[0]];
      const weather = await tools.source.weather(folder, source);
      const isAstray = ({ index: own, time }: Step): boolean => weather.times[own] !== time;
      if (!isEarlier(manifest) && steps.some((step) => isAstray(manifest.steps[step]))) {
        throw new InputError(`${weather.name} does not hold the times that the run was planned with`);
      }
      const chunking = chunkingOf(weather.step({ time: index, cloud: manifest.settings.cloud }));
      const windows = windowsOf(manifest, weather, chunking);
      const air = { weather, ...(await tools.source.tables(folder)), signal: this.signal };
      for (const shared of groupedBy(steps, (step) => Math.floor(manifest.steps[step].index / chunking.steps))) {
        await this.computeShared(shared, windows, air);
      }
    }
  }

  private async computeShared(steps: number[], windows: Window[], air: Omit<StepAir, 'time'>): Promise<void> {
    const { manifest, layout } = this.folder;
    const { engine } = this.tools;
    const found = steps.map(() => ({ runs: [] as RunResult[], isEmpty: true }));
    const firstStatus = steps.includes(0) ? new Uint8Array(layout.seriesCount) : undefined;
    for (const { compute, spans } of windows) {
      for (const [i, step] of steps.entries()) {
        const { values, statusCodes, run } = await compute(engine, { ...air, time: manifest.steps[step].index });
        this.scratch.write(step, spans, values);
        found[i].runs.push(run);
        found[i].isEmpty &&= statusCodes.every((code) => code === NO_DATA);
        let from = 0;
        if (step > 0) continue;
        for (const { start, end } of spans) firstStatus?.set(statusCodes.subarray(from, (from += end - start)), start);
      }
    }
    for (const [i, step] of steps.entries()) {
      const { time, index } = manifest.steps[step];
      // The whole map refuses a step with no usable column, and says why.
      if (found[i].isEmpty && windows.length > 1 && !manifest.settings.sites)
        await wholeWindow(manifest).compute(engine, { ...air, time: index });
      this.notes.set(step, notesOfStep(time, found[i].runs, manifest.shape[1] * manifest.shape[2]));
    }
    if (firstStatus) await this.folder.write(FIRST_STATUS_CHUNK, firstStatus);
  }
}

/** Maps the steps of some pieces, and stores each with time running fastest, so that a summary takes one long read of it. */
export async function computePieces(
  folder: WorkFolder,
  pieces: readonly number[],
  tools: PieceTools,
  signal?: AbortSignal,
): Promise<void> {
  const { fingerprint, layout } = folder;
  const { stepsPerPiece, seriesCount } = layout;
  const scratch = await Scratch.open(folder, pieces[0] * stepsPerPiece);
  try {
    const batch = new Batch(folder, tools, scratch, signal);
    await batch.compute(pieces.flatMap((piece) => stepsIn(stepsOfPiece(layout, piece))));
    await tools.source.checkUnchanged();
    await folder.checkHolds(fingerprint);
    // A worker that was taken for dead may end after the one that replaced it. Summaries may be reading that one's work.
    for (const piece of await folder.pending('pieces', [...pieces])) {
      const { start, end } = stepsOfPiece(layout, piece);
      for (let step = end; step < start + stepsPerPiece; step++) {
        scratch.write(step, [{ start: 0, end: seriesCount }], new Float64Array(seriesCount).fill(NaN));
      }
      const notes = stepsIn({ start, end }).map((step) => batch.notes.get(step) ?? NO_NOTES);
      const stored: PieceNotes = { fingerprint, format: WORK_FORMAT, ...notes.reduce(mergeNotes) };
      await folder.write(notesOfPiece(piece), JSON.stringify(stored));
      await folder.write(chunkOfPiece(piece), scratch.bySeries(start, stepsPerPiece));
    }
  } finally {
    await scratch.close();
  }
}
