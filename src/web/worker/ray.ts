// One ray through the air that the settings name: as options of the library, as flags of the command, and in words.
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { SweepPath } from '../../engine/instrument/paths.js';
import type { InstrumentSweep as Sweep } from '../../engine/instrument/sweep.js';
import { liquidOverPathKgM2 } from '../../path/columnar-vapour.js';
import { GEOSTATIONARY_HEIGHT_KM, geostationaryElevationDeg } from '../../path/geostationary.js';
import { stationAtmosphere } from '../../path/station-atmosphere.js';
import { INPUTS } from '../../quantities/inputs.js';
import { sweepColumns, type SweepColumn } from '../../report/sweep.js';
import type { FileLookup } from '../protocol.js';
import { textOf } from '../settings/fields.js';
import {
  cloudIn,
  commonReading,
  DEFAULT_CURVE,
  NOT_MEASURED,
  pick,
  type CurveSettings,
  type Settings,
} from '../settings/settings.js';
import {
  absorbersText,
  airText,
  editionText,
  listed,
  longitudeText,
  placeText,
  plainNumber,
  STATUS_LABELS,
} from '../wording.js';
import { absorberFlags, airFlags, readingFlags, type Flags } from './command-line.js';
import type { FileStore } from './file-store.js';
import { lossesOf } from './parts.js';

export const READINGS = ['brightness', 'radiometer', 'opacity'] as const;

/** A ray that is aimed at a satellite has a free-space elevation, in place of its apparent one. */
export interface Ray extends CurveSettings, Pick<Settings, (typeof READINGS)[number]> {
  readonly freeSpaceElevationDeg?: number;
  /** A satellite that appears lower than this is out of reach. */
  readonly leastElevationDeg?: number;
}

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

/** The one input that aims a ray. */
function aimOf(ray: Ray): Partial<Pick<Ray, 'distanceKm' | 'elevationDeg' | 'freeSpaceElevationDeg'>> {
  if (ray.freeSpaceElevationDeg !== undefined) return pick(ray, ['freeSpaceElevationDeg']);
  return pick(ray, [ray.aim === 'ends' ? 'distanceKm' : 'elevationDeg']);
}

/** A sweep's options for the ray and its air. */
export async function pathOf(ray: Ray, files: FileStore): Promise<SweepPath> {
  const { heightKm, toHeightKm, brightness, opacity } = ray;
  const lowestKm = heightKm === undefined ? undefined : Math.min(heightKm, toHeightKm ?? Infinity);
  const atmosphere = fittedToStation(await files.atmosphere(ray, { lowestKm }), ray);
  const [[key, value]] = Object.entries(aimOf(ray));
  const aim = { [INPUTS[key as keyof ReturnType<typeof aimOf>].plural]: [value] };
  const radiometer = (brightness && ray.radiometer) || undefined;
  return { ...aim, atmosphere, heightKm, toHeightKm, brightness, radiometer, opacity };
}

/** The flags of `slant` for the ray, its air and what absorbs in it. */
export async function rayFlags(ray: Ray, files: FileStore): Promise<Flags> {
  return {
    ...aimOf(ray),
    heightKm: ray.heightKm,
    toHeightKm: ray.toHeightKm,
    temperatureK: textOf('stationTemperatureK', ray.stationTemperatureK) || undefined,
    relativeHumidityPercent: ray.stationHumidityPercent,
    totalPressureHPa: ray.stationPressureHPa,
    columnarVapourKgM2: ray.columnarVapourKgM2,
    ...readingFlags(ray),
    ...airFlags(ray),
    ...absorberFlags(await files.absorbers(ray), ray.lines),
  };
}

export const isTooLow = ({ leastElevationDeg = -Infinity }: Ray, sweep: Sweep): boolean =>
  sweep.elevationDeg[0] < leastElevationDeg;

/** With a file's own cloud, a sweep says how much liquid lies above the lower end of its ray. */
export type Shown<Own extends Sweep = Sweep> = Own & { readonly liquidKgM2?: number };

/** A sweep of `path` as the page shows it. It has no values for a satellite that is hidden or too low, as the map has none. */
export function asShown<Own extends Sweep>(ray: Ray, path: SweepPath, sweep: Own): Shown<Own> {
  const route = pick(path, ['atmosphere', 'heightKm', 'toHeightKm']);
  const whole = { ...sweep, liquidKgM2: cloudIn(ray) === 'file' ? liquidOverPathKgM2(route) : undefined };
  const isHidden = ray.freeSpaceElevationDeg !== undefined && sweep.status[0] === 'hits-ground';
  if (!isHidden && !isTooLow(ray, sweep)) return whole;
  const losses = lossesOf(sweep, 'Db').map(({ key, values }) => [key, values.map(() => NaN)]);
  return { ...whole, ...Object.fromEntries(losses), status: ['below-horizon'] };
}

export function shownColumns(sweep: Shown): SweepColumn[] {
  const { liquidKgM2 } = sweep;
  const columns = sweepColumns(sweep);
  return liquidKgM2 === undefined ? columns : [...columns, [INPUTS.columnarLiquidKgM2.column, () => liquidKgM2]];
}

/** Why a sweep that is shown has no values, if it has none. */
export function whyBlank(ray: Ray, sweep: Sweep): string | undefined {
  const [status] = sweep.status;
  if (status === 'ok') return undefined;
  if (isTooLow(ray, sweep)) return `the satellite's elevation is under ${ray.leastElevationDeg}°`;
  return ray.aim === 'ends' && status === 'below-horizon' ? 'the far end is below the horizon' : STATUS_LABELS[status];
}

/** The ray from the chosen place of the map, through the map's own air. */
export async function placeRay(settings: Settings, files: FileStore): Promise<Ray> {
  const ray: Ray = {
    ...settings,
    atmosphere: settings.mapAir,
    ...pick(DEFAULT_CURVE, ['surfaceVapourDensityGM3', 'aim', 'toHeightKm']),
    ...NOT_MEASURED,
    brightness: false,
    opacity: false,
  };
  if (settings.pointing === 'elevation') return ray;
  const heightKm = ray.heightKm ?? (await files.atmosphere(ray)).groundKm;
  const place = pick(settings, ['latitudeDeg', 'longitudeDeg', 'satelliteLongitudeDeg']);
  return {
    ...ray,
    freeSpaceElevationDeg: Number(geostationaryElevationDeg({ ...place, heightKm }).toFixed(6)),
    toHeightKm: GEOSTATIONARY_HEIGHT_KM,
    leastElevationDeg: settings.minElevationDeg,
  };
}

/** That ray in words, all but its place. */
export function placeRayText(settings: Settings, about: FileLookup): string {
  const curve = { ...settings, atmosphere: settings.mapAir, ...pick(DEFAULT_CURVE, ['surfaceVapourDensityGM3']) };
  return listed(
    airText(curve, about).replace(`, ${placeText(settings.latitudeDeg, settings.longitudeDeg)}`, ''),
    settings.pointing === 'satellite'
      ? `to a satellite at ${longitudeText(settings.satelliteLongitudeDeg)}`
      : `${plainNumber(settings.elevationDeg)}° elevation`,
    settings.heightKm !== undefined && `from ${plainNumber(settings.heightKm)} km`,
    absorbersText(curve, about),
    editionText(settings),
  );
}
