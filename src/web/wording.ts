import { ZERO_CELSIUS_K } from '../air/humidity.js';
import type { AtmosphereName } from '../atmosphere/reference.js';
import type { Status } from '../path/status.js';
import { DEFAULTS, type AirSettings, type CurveSettings } from './settings/settings.js';

export const ATMOSPHERE_LABELS: Readonly<Record<AtmosphereName, string>> = {
  global: 'Global mean',
  dry: 'Dry',
  'low-latitude': 'Low latitude',
  'mid-latitude-summer': 'Mid-latitude summer',
  'mid-latitude-winter': 'Mid-latitude winter',
  'high-latitude-summer': 'High-latitude summer',
  'high-latitude-winter': 'High-latitude winter',
};

export const STATUS_LABELS: Readonly<Record<Exclude<Status, 'ok'>, string>> = {
  'hits-ground': 'the ray hits the ground',
  trapped: 'a duct traps the ray',
  'not-reached': 'the ray never reaches the end height',
  'below-horizon': 'the satellite is below the horizon',
  'out-of-range': 'the path is outside the range of the method',
  'no-data': 'there is no air to trace here',
};

const MONTH_NAMES = 'January February March April May June July August September October November December'.split(' ');

export const monthName = (month: number): string => MONTH_NAMES[month - 1];

/** An ISO time as short as it can be, for a list. Any other text stays as it is. */
export const timeText = (time: string): string => time.replace(/^(.+)T(\d\d:\d\d)(?::00)?(.*)Z$/, '$1 $2$3');

/** Five significant digits, which float32 back ends can stand behind. */
export function numberText(value: number): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size === 0) return '0';
  const text =
    size < 1e-4 || size >= 1e6 ? value.toExponential(4) : size >= 1e5 ? value.toFixed(0) : value.toPrecision(5);
  return text.replace('e+', 'e').replace(/^-/, '−');
}

/** A position on an axis, without the noise of binary fractions. */
export const plainNumber = (value: number): string => String(Number(value.toPrecision(10))).replace(/^-/, '−');

export const celsiusText = (kelvin: number): string =>
  `${plainNumber(Number((kelvin - ZERO_CELSIUS_K).toFixed(6)))} °C`;

export const withUnit = (text: string, unit = ''): string => (/^(°|$)/.test(unit) ? text + unit : `${text} ${unit}`);

const angle = (deg: number, signs: string): string => `${Math.abs(Number(deg.toFixed(2)))}°${signs[deg < 0 ? 1 : 0]}`;
export const latitudeText = (deg: number): string => angle(deg, 'NS');
export const longitudeText = (deg: number): string => angle(deg - 360 * Math.round(deg / 360), 'EW');
export const placeText = (latitudeDeg: number, longitudeDeg: number): string =>
  `${latitudeText(latitudeDeg)} ${longitudeText(longitudeDeg)}`;

export const listed = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** An address joins the names of a source's files with a slash. */
export function filesText(joined = ''): string {
  const names = joined.split('/');
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more files` : names.join(' + ');
}

/** `isRescaled` says that a station's vapour stands in place of the atmosphere's own. */
export function airText(air: AirSettings, isRescaled = false): string {
  const { atmosphere, latitudeDeg } = air;
  if (atmosphere === 'profile') return listed(air.profile, air.station, air.profileTime);
  if (atmosphere === 'weather')
    return listed(filesText(air.weather), air.weatherTime, placeText(latitudeDeg, air.longitudeDeg));
  return listed(
    atmosphere === 'seasonal'
      ? `${monthName(air.month)} at ${latitudeText(latitudeDeg)}`
      : ATMOSPHERE_LABELS[atmosphere],
    atmosphere === 'global' && !isRescaled && `${air.surfaceVapourDensityGM3} g/m³`,
    air.atmosphereEdition !== DEFAULTS.atmosphereEdition && `P.835-${air.atmosphereEdition}`,
  );
}

export function curveText(curve: CurveSettings): string {
  return listed(
    airText(curve, (curve.stationHumidityPercent ?? curve.columnarVapourKgM2) !== undefined),
    `${plainNumber(curve.elevationDeg)}° elevation`,
    curve.heightKm !== undefined && `from ${plainNumber(curve.heightKm)} km`,
    curve.toHeightKm !== undefined && `to ${plainNumber(curve.toHeightKm)} km`,
    curve.stationTemperatureK !== undefined && celsiusText(curve.stationTemperatureK),
    curve.stationHumidityPercent !== undefined && `${plainNumber(curve.stationHumidityPercent)} % humidity`,
    curve.stationPressureHPa !== undefined && `${plainNumber(curve.stationPressureHPa)} hPa`,
    curve.columnarVapourKgM2 !== undefined && `${plainNumber(curve.columnarVapourKgM2)} mm of vapour`,
    curve.edition !== DEFAULTS.edition && `P.676-${curve.edition}`,
  );
}
