import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { InstrumentSweep as Sweep } from '../../engine/instrument/sweep.js';
import { RESULTS } from '../../quantities/results.js';
import { sweepColumns, sweepTable, type SweepColumn } from '../../report/sweep.js';
import { InputError, messageOf } from '../../quantities/errors.js';
import { GEOSTATIONARY_HEIGHT_KM, geostationaryElevationDeg } from '../../path/geostationary.js';
import { stationAtmosphere } from '../../path/station-atmosphere.js';
import type { Readout, Subject } from '../protocol.js';
import {
  commonReading,
  CURVE_NAMES,
  DEFAULT_CURVE,
  NOT_MEASURED,
  pick,
  type CurveSettings,
  type Settings,
} from '../settings/settings.js';
import { textOf } from '../settings/fields.js';
import { airText, curveText, editionText, listed, longitudeText, placeText, plainNumber } from '../wording.js';
import type { Timed } from './calculator.js';
import { airFlags, commandLine, engineFlags, readingFlags } from './command-line.js';
import { lossesOf, lossReadouts } from './parts.js';
import type { Compute, Result, Tools } from './result.js';
import { samplingOf, type Sampling } from './sampling.js';
import {
  brightnessFigure,
  lossFigure,
  PIN_QUANTITIES,
  transmissionFigure,
  type Curves,
  type Pin,
} from './spectrum-figure.js';

/** A ray that is aimed at a satellite has a free-space elevation, in place of its apparent one. */
interface Ray extends CurveSettings, Pick<Settings, (typeof READINGS)[number]> {
  readonly freeSpaceElevationDeg?: number;
  /** A satellite that appears lower than this is out of reach. */
  readonly leastElevationDeg?: number;
}

const READINGS = ['brightness', 'radiometer', 'opacity'] as const;

function fittedToStation(atmosphere: Atmosphere, ray: Ray): Atmosphere {
  const measured = {
    temperatureK: ray.stationTemperatureK,
    relativeHumidityPercent: ray.stationHumidityPercent,
    totalPressureHPa: ray.stationPressureHPa,
    columnarVapourKgM2: ray.columnarVapourKgM2,
  };
  if (Object.values(measured).every((value) => value === undefined)) return atmosphere;
  // The command has one --over, for the file and the station.
  const kind = ray.atmosphere;
  const isShared = (kind === 'profile' || kind === 'weather') && measured.relativeHumidityPercent !== undefined;
  const over = isShared ? commonReading(ray, kind).over : undefined;
  return stationAtmosphere({ ...measured, over, atmosphere, heightKm: ray.heightKm });
}

async function sweepOf(ray: Ray, { frequenciesGHz }: Sampling, tools: Tools): Promise<Timed<Sweep>> {
  const { elevationDeg, freeSpaceElevationDeg: aimDeg, heightKm, toHeightKm, edition, brightness, opacity } = ray;
  const readings = { brightness, radiometer: (brightness && ray.radiometer) || undefined, opacity };
  const lowestKm = heightKm === undefined ? undefined : Math.min(heightKm, toHeightKm ?? Infinity);
  const atmosphere = fittedToStation(await tools.files.atmosphere(ray, lowestKm), ray);
  const aim = aimDeg === undefined ? { elevationsDeg: [elevationDeg] } : { freeSpaceElevationsDeg: [aimDeg] };
  return tools.calculate([pick(ray, CURVE_NAMES), aimDeg, readings, [...frequenciesGHz]], (engine, run) =>
    engine.sweep({ ...run, ...aim, frequenciesGHz, atmosphere, heightKm, toHeightKm, edition, ...readings }),
  );
}

/** Pins are computed anew for each band. One that cannot be is left out, with a warning. */
async function pinsOf({ settings }: Subject, at: Sampling, tools: Tools): Promise<[Pin[], string[]]> {
  const pins: Pin[] = [];
  const warnings: string[] = [];
  for (const [index, pin] of settings.pins.entries()) {
    const label = curveText(pin, tools.files.about);
    try {
      const sweep = await sweepOf({ ...pin, ...pick(settings, READINGS) }, at, tools);
      pins.push({ index, label, sweep });
      if (sweep.status[0] !== 'ok') warnings.push(`pin ${index + 1} has no value: its status is ${sweep.status[0]}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`pin ${index + 1} is left out: ${messageOf(error)}`);
    }
  }
  return [pins, warnings];
}

/** The columns that hold what any of the plots draws of a pin. */
const PIN_COLUMNS = PIN_QUANTITIES.map((key) => RESULTS[key].column);

const pinColumns = ({ index, sweep }: Pin): SweepColumn[] =>
  sweepColumns(sweep).flatMap(([name, cell]) =>
    PIN_COLUMNS.includes(name) ? [[`pin${index + 1}_${name}`, cell]] : [],
  );

/** A sweep with no values, as the map has none for a satellite that stands too low. */
function belowHorizon(sweep: Timed<Sweep>): Timed<Sweep> {
  const losses = lossesOf(sweep, 'Db').map(({ key, values }) => [key, values.map(() => NaN)]);
  return { ...sweep, ...Object.fromEntries(losses), status: ['below-horizon'] };
}

interface Traced extends Curves {
  readonly sweep: Timed<Sweep>;
  /** One of the sweep's quantities at the marker. */
  readonly marked: (values?: Float64Array) => number;
  readonly result: (title: string, readouts: Readout[], draw: typeof lossFigure) => Result;
}

async function trace(subject: Subject, ray: Ray, tools: Tools): Promise<Traced> {
  const { settings } = subject;
  const at = samplingOf(subject);
  const whole = await sweepOf(ray, at, tools);
  const { leastElevationDeg: leastDeg = -Infinity } = ray;
  const isLow = whole.elevationDeg[0] < leastDeg;
  const isHidden = ray.freeSpaceElevationDeg !== undefined && whole.status[0] === 'hits-ground';
  const sweep = isLow || isHidden ? belowHorizon(whole) : whole;
  const reason = isLow ? `the satellite's elevation is under ${leastDeg}°` : undefined;
  const [pins, warnings] = await pinsOf(subject, at, tools);
  const command = (freq: string | number): string =>
    commandLine('slant', {
      frequencyGHz: freq,
      elevationDeg: ray.freeSpaceElevationDeg === undefined && ray.elevationDeg,
      freeSpaceElevationDeg: ray.freeSpaceElevationDeg,
      heightKm: ray.heightKm,
      toHeightKm: ray.toHeightKm,
      temperatureK: textOf('stationTemperatureK', ray.stationTemperatureK) || undefined,
      relativeHumidityPercent: ray.stationHumidityPercent,
      totalPressureHPa: ray.stationPressureHPa,
      columnarVapourKgM2: ray.columnarVapourKgM2,
      ...readingFlags(ray),
      ...airFlags(ray),
      ...engineFlags(settings),
    });
  const curves = { settings, sweep, pins, isStacked: ray.brightness || ray.opacity, reason };
  return {
    ...curves,
    marked: (values) => values?.[at.frequenciesGHz.indexOf(settings.frequencyGHz)] ?? NaN,
    result: (title, readouts, draw) => ({
      summary: {
        title,
        notes: pins.map(({ index, label }) => `Pin ${index + 1}: ${label}`),
        readouts,
        // The command knows no least elevation for one path, and would give a value.
        commands: isLow
          ? []
          : [
              { label: 'At the marker', line: command(settings.frequencyGHz) },
              { label: 'The spectrum', line: command(at.text) },
            ],
        origin: { ...sweep, warnings: [...sweep.warnings, ...warnings] },
        elapsedMs: sweep.elapsedMs,
      },
      draw: (options) => draw(curves, options),
      table: () => sweepTable(sweep, [...sweepColumns(sweep), ...pins.flatMap(pinColumns)]),
    }),
  };
}

export const spectrum: Compute = async (subject, tools) => {
  const { settings } = subject;
  const traced = await trace(subject, settings, tools);
  const readouts = [
    ...lossReadouts(lossesOf(traced.sweep, 'Db'), `Total at ${settings.frequencyGHz} GHz`, traced.marked),
    { label: 'Ray bending', value: traced.sweep.bendingDeg[0], unit: '°' },
    { label: 'Excess path', value: traced.sweep.excessPathM[0], unit: 'm' },
  ];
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
  const { latitudeDeg, longitudeDeg, satelliteLongitudeDeg } = settings;
  const { surfaceVapourDensityGM3, toHeightKm } = DEFAULT_CURVE;
  let ray: Ray = {
    ...settings,
    atmosphere: settings.mapAir,
    surfaceVapourDensityGM3,
    toHeightKm,
    ...NOT_MEASURED,
    brightness: false,
    opacity: false,
  };
  if (settings.pointing === 'satellite') {
    const heightKm = ray.heightKm ?? (await tools.files.atmosphere(ray)).groundKm;
    const aimDeg = geostationaryElevationDeg({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg, heightKm });
    ray = {
      ...ray,
      freeSpaceElevationDeg: Number(aimDeg.toFixed(6)),
      toHeightKm: GEOSTATIONARY_HEIGHT_KM,
      leastElevationDeg: settings.minElevationDeg,
    };
  }
  const traced = await trace({ ...subject, settings }, ray, tools);
  const where = placeText(latitudeDeg, longitudeDeg);
  const readouts = [
    ...lossReadouts(lossesOf(traced.sweep, 'Db'), `${settings.frequencyGHz} GHz at ${where}`, traced.marked),
    { label: 'Apparent elevation', value: traced.sweep.elevationDeg[0], unit: '°' },
  ];
  const path = listed(
    airText(ray, tools.files.about).replace(`, ${where}`, ''),
    settings.pointing === 'satellite'
      ? `to a satellite at ${longitudeText(satelliteLongitudeDeg)}`
      : `${plainNumber(ray.elevationDeg)}° elevation`,
    ray.heightKm !== undefined && `from ${plainNumber(ray.heightKm)} km`,
    editionText(ray),
  );
  return traced.result(`Spectrum at ${where}: ${path}`, readouts, lossFigure);
};
