// Says where today's reading of its files differs from what a folder of an earlier format holds. No list of corrections
// is kept: some of its steps are computed again, and compared.
import { createEngine, type Engine } from '../../create-engine.js';
import { InputError } from '../../quantities/errors.js';
import type { Plan } from '../plan.js';
import type { RunRequest } from '../types.js';
import { chunkingOf } from './chunking.js';
import { firstRedated, keepsOverWater } from './earlier.js';
import { chunkOfPiece, notesOfPiece, readStored, type WorkFolder } from './folder.js';
import { stepsOfPiece } from './layout.js';
import { WORK_FORMAT } from './manifest.js';
import { OpenSource } from './open-source.js';
import { windowsOf, type PieceNotes } from './piece.js';
import { readValues } from './zarr.js';

/** The most steps that are computed again for having fields, levels or warnings unlike those of any before them. */
const MOST_KINDS = 8;

/** What two back ends may differ by, beyond the tolerance of each. */
const ROUNDING = 1e-4;

const VALUES_AT_ONCE = 2 ** 20;

const REMEDY = 'a new work folder corrects that';

/** The steps of the pieces that were finished in an older format. */
async function earlierSteps(folder: WorkFolder): Promise<number[]> {
  const pending = new Set(await folder.pending('pieces'));
  const steps: number[] = [];
  for (const piece of folder.parts('pieces').filter((some) => !pending.has(some))) {
    const notes = JSON.parse(String(await readStored(await folder.locate(notesOfPiece(piece))))) as PieceNotes;
    const { start, end } = stepsOfPiece(folder.layout, piece);
    for (let step = start; step < end && notes.format !== WORK_FORMAT; step++) steps.push(step);
  }
  return steps;
}

/** The first step of each kind, the middle one and the last. */
async function sampleOf(folder: WorkFolder, steps: readonly number[], open: OpenSource): Promise<number[]> {
  const kinds = new Map<string, number>();
  for (const step of steps) {
    const { source, index } = folder.manifest.steps[step];
    const weather = await open.weather(folder, source);
    const { fieldNames, about, warnings } = weather.step({ time: index });
    const kind = JSON.stringify([fieldNames, about?.levels, warnings.map((text) => text.replaceAll(weather.name, ''))]);
    if (!kinds.has(kind) && kinds.set(kind, step).size === MOST_KINDS) break;
  }
  return [...new Set([...kinds.values(), ...steps.slice(steps.length >> 1).slice(0, 1), ...steps.slice(-1)])];
}

async function storedValues(folder: WorkFolder, step: number): Promise<Float64Array> {
  const { seriesCount, stepsPerPiece } = folder.layout;
  const values = new Float64Array(seriesCount);
  const atOnce = Math.ceil(VALUES_AT_ONCE / stepsPerPiece);
  const file = await folder.openFile(chunkOfPiece(Math.floor(step / stepsPerPiece)));
  try {
    for (let first = 0; first < seriesCount; first += atOnce) {
      const part = new Float64Array(Math.min(atOnce, seriesCount - first) * stepsPerPiece);
      await readValues(file, first * stepsPerPiece, part);
      for (let i = 0; i * stepsPerPiece < part.length; i++)
        values[first + i] = part[i * stepsPerPiece + (step % stepsPerPiece)];
    }
  } finally {
    await file.close();
  }
  return values;
}

/** The greatest relative difference between a step as it is stored and as it is computed now. A lost or new value is 1. */
async function differenceAt(
  folder: WorkFolder,
  step: number,
  open: OpenSource,
  engine: Engine,
  signal?: AbortSignal,
): Promise<number> {
  const { source, index: time } = folder.manifest.steps[step];
  const weather = await open.weather(folder, source);
  const [stored, tables] = [await storedValues(folder, step), await open.tables(folder)];
  let greatest = 0;
  for (const { compute, spans } of windowsOf(folder.manifest, weather, chunkingOf(weather.step({ time })))) {
    const { values } = await compute(engine, { weather, ...tables, time, signal });
    let at = 0;
    for (const { start, end } of spans) {
      for (let series = start; series < end; series++) {
        const [was, is] = [stored[series], values[at++]];
        const difference = Math.abs(was - is) / Math.max(Math.abs(was), Math.abs(is));
        greatest = Math.max(greatest, Number.isNaN(was) === Number.isNaN(is) ? difference || 0 : 1);
      }
    }
  }
  return greatest;
}

/** How the first step of the sample that differs does so, in words. */
async function firstDifference(
  folder: WorkFolder,
  { backend, threads, signal }: RunRequest,
): Promise<string | undefined> {
  const { steps, settings } = folder.manifest;
  const [open, engine] = [new OpenSource(), await createEngine({ backend, threads })];
  try {
    for (const step of await sampleOf(folder, await earlierSteps(folder), open)) {
      const difference = await differenceAt(folder, step, open, engine, signal);
      if (difference > 2 * (settings.tolerance ?? 0) + ROUNDING)
        return `differs from its values by up to ${Number((100 * difference).toPrecision(2))} % at ${steps[step].time}`;
    }
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return `refuses them (${error.message})`;
    throw error;
  } finally {
    await open.close();
    await engine.close();
  }
}

export interface Review {
  readonly warnings: string[];
  /** Its steps may now lie in another order, so finishing it could count one twice. It must be begun again. */
  readonly isOutOfStep: boolean;
}

export async function reviewEarlier(folder: WorkFolder, plan: Plan, options: RunRequest): Promise<Review> {
  const { manifest } = folder;
  const older = `the work folder is of format ${manifest.format}`;
  const isDatedAlike =
    manifest.steps.length === plan.times.length && manifest.steps.every(({ time }, i) => time === plan.times[i]);
  const redated = isDatedAlike ? undefined : await firstRedated(manifest);
  const difference = await firstDifference(folder, options);
  const isFinished = (await folder.pending('pieces')).length === 0;
  if (redated && difference && !isFinished) {
    const warning = `${older}, in which steps were dated otherwise (${redated.was} for ${redated.is}), so all were computed again`;
    return { warnings: [warning], isOutOfStep: true };
  }
  const warnings = [
    plan.mixedPhaseModels.some((model) => keepsOverWater(manifest, model)) &&
      `${older}, so relative humidity is taken over water at every step, as it was then; this model gives it over ice ` +
        `where it is cold, and there the vapour comes out too high; ${REMEDY}`,
    redated &&
      `${older}, and keeps its steps and their times; today's reading dates ${redated.was} as ${redated.is}; ${REMEDY}`,
    difference &&
      `${older}, and today's reading of its files ${difference}; the steps that were finished then are kept as they ` +
        `are, and any others are read as today; ${REMEDY}`,
  ];
  return { warnings: warnings.filter((warning) => typeof warning === 'string'), isOutOfStep: false };
}
