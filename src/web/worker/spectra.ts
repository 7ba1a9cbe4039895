import type { InstrumentSweep } from '../../engine/instrument/sweep.js';
import { RESULTS } from '../../quantities/results.js';
import { sweepColumns, sweepTable, type SweepColumn } from '../../report/sweep.js';
import { InputError, messageOf } from '../../quantities/errors.js';
import type { Readout, Subject } from '../protocol.js';
import { CURVE_NAMES, pick, type Settings } from '../settings/settings.js';
import { curveText, placeText } from '../wording.js';
import type { Timed } from './calculator.js';
import { commandLine, engineFlags } from './command-line.js';
import { lossesOf, lossReadouts } from './parts.js';
import {
  asShown,
  isTooLow,
  pathOf,
  placeRay,
  placeRayText,
  rayFlags,
  READINGS,
  shownColumns,
  whyBlank,
  type Ray,
  type Shown,
} from './ray.js';
import type { Compute, Result, Tools } from './result.js';
import { peaksOf, samplingOf, type Peak, type Sampling } from './sampling.js';
import {
  brightnessFigure,
  lossFigure,
  PIN_QUANTITIES,
  transmissionFigure,
  type Curves,
  type Pin,
} from './spectrum-figure.js';

type Sweep = Shown<Timed<InstrumentSweep>>;

async function sweepOf(ray: Ray, { frequenciesGHz }: Sampling, { files, calculate }: Tools): Promise<Sweep> {
  const path = await pathOf(ray, files);
  const options = { ...path, ...(await files.absorbers(ray)), edition: ray.edition, frequenciesGHz };
  const inputs = [pick(ray, [...CURVE_NAMES, ...READINGS, 'freeSpaceElevationDeg']), [...frequenciesGHz]];
  return asShown(ray, path, await calculate(inputs, (engine, run) => engine.sweep({ ...run, ...options })));
}

/** Pins are computed anew for each band. One that cannot be is left out, with a warning. */
async function pinsOf({ settings }: Subject, at: Sampling, tools: Tools): Promise<[Pin[], string[]]> {
  const pins: Pin[] = [];
  const warnings: string[] = [];
  for (const [index, pin] of settings.pins.entries()) {
    const label = curveText(pin, tools.files.about);
    try {
      const ray = { ...pin, ...pick(settings, READINGS) };
      const sweep = await sweepOf(ray, at, tools);
      const reason = whyBlank(ray, sweep);
      pins.push({ index, label, sweep });
      if (reason) warnings.push(`pin ${index + 1} has no value: ${reason}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`pin ${index + 1} is left out: ${messageOf(error)}`);
    }
  }
  return [pins, warnings];
}

/** A pin whose lines have yet to be dropped has none. */
async function pinPeaks({ pins, band }: Settings, { files }: Tools): Promise<Peak[]> {
  const held = pins.filter(({ lines }) => files.about('lines', lines));
  return (await Promise.all(held.map((pin) => files.absorbers(pin)))).flatMap(({ lines }) => peaksOf(lines, band));
}

/** The columns that hold what any of the plots draws of a pin. */
const PIN_COLUMNS = PIN_QUANTITIES.map((key) => RESULTS[key].column);

const pinColumns = ({ index, sweep }: Pin): SweepColumn[] =>
  sweepColumns(sweep).flatMap(([name, cell]) =>
    PIN_COLUMNS.includes(name) ? [[`pin${index + 1}_${name}`, cell]] : [],
  );

interface Traced extends Curves {
  readonly sweep: Sweep;
  /** One of the sweep's quantities at the marker. */
  readonly marked: (values?: Float64Array) => number;
  readonly result: (title: string, readouts: Readout[], draw: typeof lossFigure) => Result;
}

async function trace(subject: Subject, ray: Ray, tools: Tools): Promise<Traced> {
  const { settings } = subject;
  const peaks = peaksOf((await tools.files.absorbers(ray)).lines, settings.band);
  const at = samplingOf(subject, [...peaks, ...(await pinPeaks(subject.settings, tools))]);
  const sweep = await sweepOf(ray, at, tools);
  const [pins, warnings] = await pinsOf(subject, at, tools);
  const flags = { ...(await rayFlags(ray, tools.files)), ...engineFlags(settings) };
  const command = (freq: string | number): string => commandLine('slant', { frequencyGHz: freq, ...flags });
  const isStacked = ray.brightness || ray.opacity;
  const curves = { settings, sweep, pins, peaks, isStacked, reason: whyBlank(ray, sweep) };
  return {
    ...curves,
    marked: (values) => values?.[at.frequenciesGHz.indexOf(settings.frequencyGHz)] ?? NaN,
    result: (title, readouts, draw) => ({
      summary: {
        title,
        notes: pins.map(({ index, label }) => `Pin ${index + 1}: ${label}`),
        readouts,
        // The command knows no least elevation for one path, and would give a value.
        commands: isTooLow(ray, sweep)
          ? []
          : [
              { label: 'At the marker', line: command(settings.frequencyGHz) },
              { label: 'The spectrum', line: command(at.text) },
            ],
        origin: { ...sweep, warnings: [...sweep.warnings, ...warnings] },
        elapsedMs: sweep.elapsedMs,
      },
      draw: (options) => draw(curves, options),
      table: () => sweepTable(sweep, [...shownColumns(sweep), ...pins.flatMap(pinColumns)]),
    }),
  };
}

/** The losses at the marker, under `heading`, and the liquid that a file's cloud was found to hold. */
function absorberReadouts({ sweep, marked }: Traced, heading: string): Readout[] {
  const losses = lossReadouts(lossesOf(sweep, 'Db'), heading, marked);
  return sweep.liquidKgM2 === undefined
    ? losses
    : [...losses, { label: 'Liquid water', value: sweep.liquidKgM2, unit: 'mm' }];
}

/** What is told of the ray itself, after its losses. */
function rayReadouts({ sweep, marked }: Traced): Readout[] {
  const { rangeKm, freeSpaceDb, elevationDeg, bendingDeg, excessPathM } = sweep;
  if (!rangeKm)
    return [
      { label: 'Ray bending', value: bendingDeg[0], unit: '°' },
      { label: 'Excess path', value: excessPathM[0], unit: 'm' },
    ];
  return [
    { label: 'Length of the ray', value: rangeKm[0], unit: 'km' },
    { label: 'Apparent elevation', value: elevationDeg[0], unit: '°' },
    { label: 'Free space, not in the total', value: marked(freeSpaceDb), unit: 'dB' },
  ];
}

export const spectrum: Compute = async (subject, tools) => {
  const { settings } = subject;
  const traced = await trace(subject, settings, tools);
  const readouts = [...absorberReadouts(traced, `Total at ${settings.frequencyGHz} GHz`), ...rayReadouts(traced)];
  return traced.result(curveText(settings, tools.files.about), readouts, lossFigure);
};

export const brightness: Compute = async (subject, tools) => {
  const { sweep, marked, result } = await trace(subject, subject.settings, tools);
  const label = sweep.downwellingTbK ? 'Sky brightness, Tb' : 'Sky brightness';
  const readouts = [{ label, value: marked(sweep.downwellingTbK ?? sweep.downwellingK), unit: 'K' }];
  return result(`Sky brightness: ${curveText(subject.settings, tools.files.about)}`, readouts, brightnessFigure);
};

export const transmission: Compute = async (subject, tools) => {
  const { sweep, marked, result } = await trace(subject, subject.settings, tools);
  const readouts = [
    { label: 'Opacity', value: marked(sweep.opacityNp), unit: 'Np' },
    { label: 'Transmission', value: marked(sweep.transmission) },
  ];
  return result(`Transmission: ${curveText(subject.settings, tools.files.about)}`, readouts, transmissionFigure);
};

/** The spectrum at the chosen place of the map, through the map's own air and along its own ray. */
export const place: Compute = async (subject, tools) => {
  const settings = { ...subject.settings, pins: [] };
  const traced = await trace({ ...subject, settings }, await placeRay(settings, tools.files), tools);
  const where = placeText(settings.latitudeDeg, settings.longitudeDeg);
  const readouts = [
    ...absorberReadouts(traced, `${settings.frequencyGHz} GHz at ${where}`),
    { label: 'Apparent elevation', value: traced.sweep.elevationDeg[0], unit: '°' },
  ];
  return traced.result(`Spectrum at ${where}: ${placeRayText(settings, tools.files.about)}`, readouts, lossFigure);
};
