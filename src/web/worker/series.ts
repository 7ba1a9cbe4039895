// The loss at one place and frequency, at every time of the weather.
import type { SweepPath } from '../../engine/instrument/paths.js';
import { settledSweeps } from '../../engine/instrument/settled.js';
import { joinedResult } from '../../engine/joined-result.js';
import type { RunResult } from '../../engine/types.js';
import type { PictureOptions } from '../../plot/frame.js';
import { gasSeries, lossesOf } from '../../plot/spectrum.js';
import { timeAxis, timeSeriesPlot } from '../../plot/time-series.js';
import { InputError } from '../../quantities/errors.js';
import { PANELS } from '../panels.js';
import type { Figure, Subject } from '../protocol.js';
import { pick } from '../settings/settings.js';
import { curveText, placeText, timeText } from '../wording.js';
import type { Call } from './calculator.js';
import { commandLine, engineFlags } from './command-line.js';
import type { FileStore } from './file-store.js';
import {
  asShown,
  isTooLow,
  pathOf,
  placeRay,
  placeRayText,
  rayFlags,
  shownColumns,
  whyBlank,
  type Ray,
  type Shown,
} from './ray.js';
import { figureOf, type Compute, type Result, type Tools } from './result.js';

/** Times go to the engine this many at once, so that progress shows and a newer task can take over. */
const TIMES_AT_ONCE = 64;
/** Enough for a tick's label of a day and an hour. */
const PIXELS_A_TICK = 130;

interface Step {
  readonly time: string;
  readonly sweep: Shown;
}

interface Steps extends RunResult {
  readonly steps: readonly Step[];
}

/** A time whose column cannot be used is left out, with a warning. */
function everyStep(ray: Ray, frequencyGHz: number, files: FileStore): Call<Steps> {
  return async (engine, { onProgress, ...run }) => {
    const { times } = await files.weather(ray);
    const shared = { ...run, ...(await files.absorbers(ray)), edition: ray.edition, frequenciesGHz: [frequencyGHz] };
    const steps: Step[] = [];
    const faults: (readonly [time: string, error: InputError])[] = [];
    for (let done = 0; done < times.length; done += TIMES_AT_ONCE) {
      onProgress?.({ done, total: times.length });
      const paths = new Map<string, SweepPath>();
      for (const time of times.slice(done, done + TIMES_AT_ONCE)) {
        run.signal?.throwIfAborted();
        try {
          paths.set(time, await pathOf({ ...ray, weatherTime: time }, files));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          faults.push([time, error]);
        }
      }
      const sweeps = await settledSweeps(engine, { ...shared, paths: [...paths.values()] });
      [...paths].forEach(([time, path], i) => {
        const sweep = sweeps[i];
        if (sweep instanceof InputError) faults.push([time, sweep]);
        else steps.push({ time, sweep: asShown(ray, path, sweep) });
      });
    }
    if (steps.length === 0) throw faults[0][1];
    const origin = steps.map(({ sweep }): RunResult => sweep).reduce(joinedResult);
    const leftOut = faults
      .slice(0, 1)
      .map(
        ([time, { message }]) =>
          `${faults.length} of ${times.length} times are left out, such as ${timeText(time)}: ${message}`,
      );
    return { ...origin, warnings: [...origin.warnings, ...leftOut], steps };
  };
}

function seriesFigure(steps: readonly Step[], reason: string | undefined, options: PictureOptions): Figure {
  const times = steps.map(({ time }) => time);
  const { axis, positions } = timeAxis(times, Math.max(2, (options.width ?? 0) / PIXELS_A_TICK));
  const losses = lossesOf(
    (part) => steps[0].sweep[`${part}Db`] && steps.map(({ sweep }) => sweep[`${part}Db`]?.[0] ?? NaN),
  );
  const series = gasSeries(positions, losses, options);
  const picture = timeSeriesPlot({ ...options, x: axis, y: { label: 'Attenuation (dB)' }, series });
  const read = series.map(({ label, y, colour }) => ({ label, unit: 'dB', values: y, colour }));
  const figure = figureOf(picture, { unit: '', at: positions, times }, { unit: '' }, read);
  return { ...figure, blank: reason && `No value: ${reason}` };
}

async function seriesOf({ panel, settings }: Subject, asked: Ray, words: string, tools: Tools): Promise<Result> {
  const { frequencyGHz } = settings;
  const ray = { ...asked, brightness: false, opacity: false };
  // Picking another time moves the marker, and needs no computing.
  const inputs = [panel, { ...pick(settings, PANELS[panel].uses), weatherTime: undefined }];
  const result = await tools.calculate(inputs, everyStep(ray, frequencyGHz, tools.files));
  const { steps } = result;
  const [{ sweep: first }] = steps;
  const reason = steps.some(({ sweep }) => sweep.status[0] === 'ok') ? undefined : whyBlank(ray, first);
  const flags = { frequencyGHz, ...(await rayFlags(ray, tools.files)), time: 'all', ...engineFlags(settings) };
  const hasLow = steps.some(({ sweep }) => isTooLow(ray, sweep));
  return {
    summary: {
      title: `${frequencyGHz} GHz at every time: ${words}`,
      readouts: [],
      // The command knows no least elevation for one path, and would give a value.
      commands: hasLow ? [] : [{ label: 'Every time', line: commandLine('slant', flags) }],
      origin: result,
      elapsedMs: result.elapsedMs,
    },
    draw: (options) => seriesFigure(steps, reason, options),
    table: () => ({
      columns: ['time', ...shownColumns(first).map(([name]) => name)],
      rows: steps.map(({ time, sweep }) => [time, ...shownColumns(sweep).map(([, cell]) => cell(0, 0))]),
      origin: result,
    }),
  };
}

export const series: Compute = (subject, tools) => {
  const words = curveText({ ...subject.settings, weatherTime: undefined }, tools.files.about);
  return seriesOf(subject, subject.settings, words, tools);
};

/** The same at the chosen place of the map. A satellite is aimed at from the ground of the first time. */
export const placeSeries: Compute = async (subject, tools) => {
  const settings = { ...subject.settings, weatherTime: undefined };
  const path = placeRayText(settings, tools.files.about);
  const words = `${placeText(settings.latitudeDeg, settings.longitudeDeg)}, ${path}`;
  return seriesOf(subject, await placeRay(settings, tools.files), words, tools);
};
