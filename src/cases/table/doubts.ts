// What a header leaves open: a column's unit, whether it is an angle or a height, and which of two columns is right.
import { resolveAir, type AirOptions } from '../../air/parcel.js';
import { InputError, shown } from '../../quantities/errors.js';
import { meaningOf } from '../../tables/meaning.js';
import { converter, type Unit } from '../../tables/units.js';
import { areRivals, INPUT_KEYS, INPUTS, rangeOf, type InputKey } from '../../quantities/inputs.js';
import { Doubt } from './advice.js';
import { unitOfInput, type Column } from './columns.js';
import { medianOf, type Sample } from './sample.js';

const EARTH_RADIUS_KM = 6371;

/** Whether a height is that of the point which a table's range and elevation reach, as in a listing of a satellite's pass. */
function isFarEnd(height: Column, all: readonly Column[], sample: Sample): boolean {
  const aim = all.find(({ key }) => key === 'elevationDeg' || key === 'freeSpaceElevationDeg');
  const index = sample.described.findIndex((name) => meaningOf(name)?.holds === 'range');
  if (!aim || index < 0 || height.isOwn) return false;
  const toKm = converter('distance', meaningOf(sample.described[index])?.unit ?? 'km');
  const rangeKm = toKm(parseFloat(sample.firstValue(index).replace(',', '.')));
  const [[deg], [heightKm]] = [aim, { ...height, unit: height.unit ?? 'km' }].map((one) => sample.valuesOf(one));
  const rise = 2 * EARTH_RADIUS_KM * rangeKm * Math.sin((deg * Math.PI) / 180);
  const reachedKm = Math.sqrt(EARTH_RADIUS_KM ** 2 + rangeKm ** 2 + rise) - EARTH_RADIUS_KM;
  return heightKm > 100 && Math.abs(Math.log(heightKm / reachedKm)) < 0.3;
}

/** Settles a bare "elevation" or "altitude", each of which is an angle to some and a height to others. */
function settled(
  column: Column,
  all: readonly Column[],
  sample: Sample,
  inputs: readonly InputKey[],
  has: (key: string) => boolean,
): Column {
  if (column.isTold) return column;
  if (column.key === 'heightKm' && isFarEnd(column, all, sample))
    return { ...column, key: 'toHeightKm', unit: column.unit ?? 'km' };
  const isAltitude = /^alt(?:itude)?$/i.test(column.name);
  if (column.unit || !(isAltitude || /^\W*elev(?:ation)?\W*$/i.test(column.name))) return column;
  const height = { ...column, key: 'heightKm' as const };
  if (!inputs.includes('elevationDeg') || sample.says(column.index, /\d\s?(?:k?m|ft)$/i)) return height;
  const others = all.filter((other) => other !== column).map(({ key }) => key);
  const isAimed = INPUT_KEYS.some((key) => areRivals(key, 'elevationDeg') && (has(key) || others.includes(key)));
  // To astronomers, the altitude beside an azimuth is an angle.
  if (isAltitude) {
    const isAngle = !isAimed && sample.names.some((name) => /^\s*az(?:i|imuth)?(?![a-z])/i.test(name));
    return isAngle ? { ...column, key: 'elevationDeg', unit: 'deg' } : column;
  }
  const hasHeight = has('heightKm') || others.includes('heightKm');
  const numbers = sample.bareNumbers(column.index);
  const isSite = !hasHeight && others.includes('latitudeDeg');
  if (!isAimed && (numbers.length === 0 || (!isSite && medianOf(numbers) <= 90))) return column;
  const mayBeAngle = !isAimed && medianOf(numbers) <= 90;
  throw new Doubt(`column ${shown(column.name)} could be an angle or a height`, [
    ...(mayBeAngle ? [{ column, key: 'elevationDeg' as const, unit: 'deg' as const }] : hasHeight ? [{ column }] : []),
    ...(hasHeight ? [] : (['m', 'ft'] as const).map((unit) => ({ column, key: height.key, unit }))),
    ...(isAimed && !hasHeight && medianOf(numbers) <= 90 ? [{ column }] : []),
  ]);
}

/** The columns with their angles and heights told apart. The place beside a satellite's height is under the satellite, and no station's. */
export function settledAll(
  all: readonly Column[],
  sample: Sample,
  inputs: readonly InputKey[],
  has: (key: string) => boolean,
): Column[] {
  const columns = all.map((column) => settled(column, all, sample, inputs, has));
  const isPass = columns.some(({ key }, i) => key === 'toHeightKm' && all[i].key === 'heightKm');
  return columns.filter(({ key, isTold }) => !isPass || isTold || !/^l..+itudeDeg$/.test(key));
}

/** The units that bare numbers could be in, where the flag's own is not the only one that people use. */
function likelyUnits(key: InputKey, own: Unit, numbers: readonly number[], isLog: boolean, barometer?: Unit): Unit[] {
  const [middle, most] = [medianOf(numbers), numbers[numbers.length - 1]];
  if (numbers.length === 0) return [own];
  if (key === 'relativeHumidityPercent') return most > 0 && most <= 1 ? ['fraction', '%'] : [own];
  // Loggers write whole tenths of a degree, and hardly ever whole kelvins.
  const mayBeTenths = isLog && most > 135 && numbers.every(Number.isInteger);
  if (own === 'K') return mayBeTenths ? ['0.1C', own] : middle > 150 ? [own] : ['C', 'F'];
  if (key === 'vapourPressureHPa') return barometer === 'kPa' || barometer === 'Pa' ? [barometer, own] : [own];
  if (own === 'hPa') {
    if (middle > 2000) return ['Pa'];
    return middle >= 200 ? [own] : [middle > 50 ? 'kPa' : middle > 16 ? 'inHg' : middle > 2 ? 'psi' : 'bar', own];
  }
  if (key === 'columnarLiquidKgM2' && most > 0) return most > 20 ? ['g/m2'] : [own, 'g/m2'];
  if (own !== 'km' || key === 'scaleHeightKm' || numbers.every((value) => value === 0)) return [own];
  if (key === 'distanceKm' || key === 'rangeKm') return ['km', 'm'];
  return most < 20 || key === 'toHeightKm' ? ['km', 'm', 'ft'] : ['m', 'ft'];
}

/** A column with its unit: the header's, else the only one that its numbers could be in. `barometer` is the unit of the table's pressure. */
export function withUnit(
  column: Column,
  sample: Sample,
  inputs: readonly InputKey[],
  isAimed: boolean,
  barometer?: Unit,
): Column {
  const { key, name, unit, isTold, isOwn } = column;
  const own = unitOfInput(key);
  if (!own) return column;
  const numbers = sample.bareNumbers(column.index);
  const mayBeSatellite = key === 'heightKm' && !isOwn && !isTold && medianOf(numbers) > 100;
  const asSatellite = inputs.includes('toHeightKm')
    ? [{ column, key: 'toHeightKm' as const, unit: 'km' as const }]
    : [];
  if (unit === 'km' && mayBeSatellite) {
    throw new Doubt(
      `column ${shown(name)} lies above the air, so it may be the height of a satellite`,
      [{ column }, ...asSatellite],
      'head it height_km, if the path starts there',
    );
  }
  // A spreadsheet holds 96 % as 0.96, and may export it so.
  const isFraction = key === 'relativeHumidityPercent' && !isOwn && !isTold && numbers.length > 1;
  if (unit && !(isFraction && unit === '%')) return column;
  const units = likelyUnits(key, own, numbers, sample.hasTimes, barometer);
  if (units.length === 1) return { ...column, unit: units[0] };
  const fault = unit ? 'is nowhere above 1 %' : 'has no unit';
  throw new Doubt(
    `column ${shown(name)} ${fault}, and its ${shown(medianOf(numbers))} could be in ${units.join(' or ')}`,
    [
      ...(mayBeSatellite && isAimed && sample.hasTimes ? asSatellite : []),
      ...units.map((one) => ({ column, key, unit: one })),
    ],
  );
}

function vapourPressuresHPa(humidity: Column, sample: Sample, temperature?: Column): number[] {
  const temperaturesK = temperature ? sample.valuesOf(temperature) : [];
  return sample.valuesOf(humidity).map((value, i) => {
    const air: AirOptions = { totalPressureHPa: 1000, temperatureK: temperaturesK[i], [humidity.key]: value };
    try {
      return resolveAir(air).vapourPressureHPa;
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  });
}

/** Whether two columns say the same, within what a log's rounding allows. */
export function agree(a: Column, b: Column, sample: Sample, temperature?: Column): boolean {
  const isHumidity = INPUTS[a.key].group === 'humidity' && a.key !== b.key;
  if (!isHumidity && (a.key !== b.key || !rangeOf(a.key))) return false;
  const [first, second] = [a, b].map((one) =>
    isHumidity ? vapourPressuresHPa(one, sample, temperature) : sample.valuesOf(one),
  );
  const gaps = first.map((value, i) => Math.abs(value - second[i]) / (Math.abs(value) || 1)).filter((gap) => gap >= 0);
  const allowed = isHumidity ? 0.08 : a.unit === b.unit ? 0 : rangeOf(a.key)?.unit === 'km' ? 0.01 : 0.002;
  return gaps.length > 0 && gaps.filter((gap) => gap <= allowed).length >= 0.9 * gaps.length;
}
