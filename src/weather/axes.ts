import { InputError, shown } from '../input/errors.js';
import { isoTime } from '../formats/netcdf/time.js';
import { numberAttribute, textAttribute, type Dataset, type Variable } from '../formats/netcdf/types.js';
import { PRESSURE_UNITS, unitsOf } from './units.js';

const MAX_AXIS_LENGTH = 2_000_000;

/** Which of a variable's dimensions is which. -1 for one that it lacks. */
export interface Layout {
  readonly latitude: number;
  readonly longitude: number;
  readonly time: number;
  readonly level: number;
  /** A further dimension that holds more than one value, such as an ensemble's members. */
  readonly extra: number;
}

const described = (axis: Variable): string =>
  `${axis.name} ${textAttribute(axis, 'standard_name')} ${textAttribute(axis, 'long_name')}`.toLowerCase();

const horizontal = (name: RegExp, units: RegExp, standard: string) => (axis: Variable) =>
  name.test(axis.name) || units.test(textAttribute(axis, 'units')) || textAttribute(axis, 'standard_name') === standard;

const isLatitude = horizontal(/^(g\d+_)?lat(itude)?s?(_?\d+)?$/i, /^degrees?[_ ]?n(orth)?$/i, 'latitude');
const isLongitude = horizontal(/^(g\d+_)?lon(gitude)?s?(_?\d+)?$/i, /^degrees?[_ ]?e(ast)?$/i, 'longitude');
const isTime = (axis: Variable): boolean =>
  /time|^date$/i.test(axis.name) || / since /i.test(textAttribute(axis, 'units'));
const isVertical = (axis: Variable): boolean =>
  /lev|^lv_|isobaric|^pres|hybrid|sigma|height|altitude/.test(described(axis)) ||
  unitsOf(axis) in PRESSURE_UNITS ||
  textAttribute(axis, 'axis') === 'Z' ||
  textAttribute(axis, 'positive') !== '';

const TESTS = { latitude: isLatitude, longitude: isLongitude, time: isTime, level: isVertical };

/** The variable that gives a dimension's coordinates of one kind. A forecast's valid time comes before its start. */
export function axisOf(dataset: Dataset, dimension: string, kind: keyof typeof TESTS): Variable | undefined {
  const along = dataset.variables.filter(({ dimensions }) => dimensions.length === 1 && dimensions[0] === dimension);
  const named = (name: string): Variable | undefined => along.find((variable) => variable.name === name);
  const own = named('valid_time') ?? named(dimension);
  return (own ? [own] : along).find(TESTS[kind]);
}

/** Undefined unless the variable lies on a grid of latitudes and longitudes. */
export function layoutOf(dataset: Dataset, { dimensions, shape }: Variable): Layout | undefined {
  const taken: number[] = [];
  const [latitude, longitude, time, level] = (['latitude', 'longitude', 'time', 'level'] as const).map((kind) => {
    const matches = dimensions.flatMap((name, d) =>
      !taken.includes(d) && (axisOf(dataset, name, kind) ?? (kind === 'time' && /time/i.test(name))) ? [d] : [],
    );
    const found = matches.find((d) => shape[d] > 1) ?? matches[0] ?? -1;
    taken.push(found);
    return found;
  });
  if (latitude < 0 || longitude < 0) return undefined;
  return { latitude, longitude, time, level, extra: shape.findIndex((length, d) => length > 1 && !taken.includes(d)) };
}

/** Float32 coordinates become the decimals that were meant: 0.1, not 0.10000000149. */
export async function axisValues(dataset: Dataset, axis: Variable): Promise<Float64Array> {
  if (axis.shape[0] > MAX_AXIS_LENGTH) {
    throw new InputError(
      `${dataset.name} has ${axis.shape[0]} values of ${axis.name}; the limit is ${MAX_AXIS_LENGTH}`,
    );
  }
  const stored = await axis.read(
    axis.shape.map(() => 0),
    axis.shape,
  );
  const scale = numberAttribute(axis, 'scale_factor') ?? 1;
  const offset = numberAttribute(axis, 'add_offset') ?? 0;
  return Float64Array.from(stored, (value) => {
    const short = Number(value.toPrecision(7));
    return (
      offset +
      scale * (!Number.isInteger(value) && axis.bytesPerValue === 4 && Math.fround(short) === value ? short : value)
    );
  });
}

/** The times along a dimension, or the file's only time. Undefined where the file does not tell. */
export async function timesOf(dataset: Dataset, variable: Variable, { time }: Layout): Promise<(string | undefined)[]> {
  const scalar = (name: string): Variable | undefined =>
    dataset.variables.find((v) => v.name === name && v.shape.length === 0);
  const axis = time < 0 ? (scalar('valid_time') ?? scalar('time')) : axisOf(dataset, variable.dimensions[time], 'time');
  if (!axis) return Array.from({ length: variable.shape[time] ?? 1 }, () => undefined);
  const [units, calendar] = [textAttribute(axis, 'units'), textAttribute(axis, 'calendar')];
  return Array.from(await axisValues(dataset, axis), (value) => {
    const date = axis.name === 'date' && /^(\d{4})(\d\d)(\d\d)$/.exec(String(value));
    return date ? `${date[1]}-${date[2]}-${date[3]}T00:00:00Z` : isoTime(value, units, calendar);
  });
}

/** A vertical axis in hPa, or in words what it is instead. */
export async function pressuresOf(dataset: Dataset, axis: Variable): Promise<Float64Array | string> {
  const values = await axisValues(dataset, axis);
  const units = unitsOf(axis);
  const highest = values.reduce((a, b) => Math.max(a, b), 0);
  const counts = values.length > 1 && values.every((value, i) => i === 0 || Math.abs(value - values[i - 1]) === 1);
  if (
    counts ||
    /model|hybrid|sigma|\beta\b/.test(described(axis)) ||
    axis.attributes.formula_terms ||
    /^(layer|level)$/.test(units) ||
    (units === '' && highest < 10)
  ) {
    return `${values.length} model levels`;
  }
  const factor = units === '' ? (highest > 1200 ? 0.01 : 1) : PRESSURE_UNITS[units]?.scale;
  if (factor === undefined) return `levels in ${shown(textAttribute(axis, 'units'))}`;
  const hPa = values.map((value) => Number((value * factor).toPrecision(7)));
  const wrong = hPa.find((value) => !(value > 0 && value <= 1200));
  return wrong === undefined ? hPa : `a level of ${shown(wrong)} hPa (are the units of ${axis.name} right?)`;
}
