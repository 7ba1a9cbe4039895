import { ZERO_CELSIUS_K } from '../air/humidity.js';
import { USUAL_OZONE_DU } from '../absorption/trace-gases.js';
import type { AtmosphereName } from '../atmosphere/reference.js';
import { stepText } from '../map/gridded.js';
import type { Status } from '../path/status.js';
import type { FileLookup } from './protocol.js';
import { cloudIn, commonReading, DEFAULTS, type AirSettings, type CurveSettings } from './settings/settings.js';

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

/** The name by which settings know some files. A slash is in no file's own name. */
export const nameOfFiles = (files: readonly File[]): string =>
  files
    .map(({ name }) => name)
    .sort()
    .join('/');

export function filesText(joined = ''): string {
  const names = joined.split('/');
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more files` : names.join(' + ');
}

/** Every way in which a file is not read as it comes. */
export function readingText(air: AirSettings, kind: 'profile' | 'weather'): string {
  const { over, dryAir, surfacePressureHPa } = commonReading(air, kind);
  const own =
    kind === 'weather'
      ? [air.member !== undefined && `member ${air.member}`, air.fields]
      : [
          air.surfaceHeightKm !== undefined && `surface at ${plainNumber(air.surfaceHeightKm)} km`,
          air.aboveGround && 'heights above ground',
          air.columns,
        ];
  return listed(
    dryAir && 'dry air',
    over && `RH over ${over === 'mixed' ? 'mixed phase' : over}`,
    surfacePressureHPa !== undefined && `surface at ${plainNumber(surfacePressureHPa)} hPa`,
    ...own,
  );
}

/** The time that is picked, or else the file's only one. */
export function fileTimeText(air: AirSettings, kind: 'profile' | 'weather', about: FileLookup): string {
  const { times = [], stations } = about(kind, air[kind]) ?? {};
  const own = new Map<string | undefined, readonly string[]>(stations).get(air.station) ?? times;
  return stepText(air[`${kind}Time`] ?? (own.length === 1 ? own[0] : ''));
}

export const editionText = ({ edition }: Pick<CurveSettings, 'edition'>): string | false =>
  edition !== DEFAULTS.edition && `P.676-${edition}`;

export const atmosphereEditionText = ({ atmosphereEdition }: AirSettings): string | false =>
  atmosphereEdition !== DEFAULTS.atmosphereEdition && `P.835-${atmosphereEdition}`;

/** `isRescaled` says that a station's vapour stands in place of the atmosphere's own. */
export function airText(air: AirSettings, about: FileLookup, isRescaled = false): string {
  const { atmosphere, latitudeDeg } = air;
  if (atmosphere === 'profile' || atmosphere === 'weather') {
    const place = atmosphere === 'profile' ? air.station : placeText(latitudeDeg, air.longitudeDeg);
    return listed(
      filesText(air[atmosphere]),
      place,
      fileTimeText(air, atmosphere, about),
      readingText(air, atmosphere),
    );
  }
  return listed(
    atmosphere === 'seasonal'
      ? `${monthName(air.month)} at ${latitudeText(latitudeDeg)}`
      : ATMOSPHERE_LABELS[atmosphere],
    atmosphere === 'global' && !isRescaled && `${air.surfaceVapourDensityGM3} g/m³`,
    atmosphereEditionText(air),
  );
}

/** What absorbs besides oxygen and water vapour. A table of cases may give each row its own ozone. */
export function absorbersText(curve: CurveSettings, about: FileLookup, hasOwnOzone = false): string {
  const { lines, columnarOzoneDU = USUAL_OZONE_DU } = curve;
  const [liquid, base, top] = [curve.columnarLiquidKgM2, curve.cloudBaseKm, curve.cloudTopKm].map(plainNumber);
  const clouds = { none: '', uniform: `${liquid} mm of cloud at ${base}–${top} km`, file: "the file's cloud" };
  return listed(
    clouds[cloudIn(curve)],
    lines !== undefined && `lines of ${filesText(lines)}`,
    about('lines', lines)?.hasOzone && !hasOwnOzone && `${plainNumber(columnarOzoneDU)} DU of ozone`,
  );
}

export const fogText = (liquidGM3: number): string => `${plainNumber(liquidGM3)} g/m³ of fog`;

export function curveText(curve: CurveSettings, about: FileLookup): string {
  const isLink = curve.aim === 'ends';
  return listed(
    airText(curve, about, (curve.stationHumidityPercent ?? curve.columnarVapourKgM2) !== undefined),
    isLink ? `a link of ${plainNumber(curve.distanceKm)} km` : `${plainNumber(curve.elevationDeg)}° elevation`,
    curve.heightKm === undefined ? isLink && 'from the ground' : `from ${plainNumber(curve.heightKm)} km`,
    curve.toHeightKm !== undefined && `to ${plainNumber(curve.toHeightKm)} km`,
    curve.stationTemperatureK !== undefined && celsiusText(curve.stationTemperatureK),
    curve.stationHumidityPercent !== undefined && `${plainNumber(curve.stationHumidityPercent)} % humidity`,
    curve.stationPressureHPa !== undefined && `${plainNumber(curve.stationPressureHPa)} hPa`,
    curve.columnarVapourKgM2 !== undefined && `${plainNumber(curve.columnarVapourKgM2)} mm of vapour`,
    absorbersText(curve, about),
    editionText(curve),
  );
}
