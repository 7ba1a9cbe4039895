// Which of a variable's dimensions is which.
import { InputError } from '../../quantities/errors.js';
import { timeUnitMs } from '../../formats/netcdf/time.js';
import { numberAttribute, product, textAttribute, type Dataset, type Variable } from '../../formats/netcdf/types.js';
import { conversionIn, PRESSURE_UNITS, statedUnits } from '../units.js';

const MAX_AXIS_LENGTH = 2_000_000;

/** HRRR's grid has 1.9 million. */
const MAX_NODES = 20_000_000;

/** Indices of dimensions, and -1 for one that the variable lacks. */
export interface Layout {
  readonly row: number;
  readonly column: number;
  readonly level: number;
  readonly time: number;
  /** A forecast's time since its start. */
  readonly lead: number;
  readonly member: number;
  /** Any further dimension that holds more than one value. */
  readonly extra: number;
  /** Each lies along one dimension, or both lie along `row` and `column`. */
  readonly latitudes: Variable;
  readonly longitudes: Variable;
}

/** All that a variable's names say of it, in lower case. */
export const described = (variable: Variable): string =>
  [variable.name, ...['standard_name', 'long_name', 'description'].map((key) => textAttribute(variable, key))]
    .join(' ')
    .toLowerCase();

const horizontal = (name: RegExp, units: RegExp, standard: string) => (axis: Variable) =>
  !/^grid_l|rotated/.test(textAttribute(axis, 'standard_name') || textAttribute(axis, 'long_name')) &&
  (name.test(axis.name) ||
    units.test(textAttribute(axis, 'units')) ||
    textAttribute(axis, 'standard_name') === standard);

const MEMBER_NAME = /^(number|member|realization|ens(emble)?(_?member)?\d*)$/i;
const VERTICAL_NAME = /lev|^lv_|isobaric|^pres|hybrid|sigma|height|altitude|^bottom_top/i;

export const isLead = (axis: Variable): boolean =>
  textAttribute(axis, 'standard_name') === 'forecast_period' ||
  (/step|lead|forecast/i.test(axis.name) && timeUnitMs(textAttribute(axis, 'units')) !== undefined);

const TESTS = {
  latitude: horizontal(/^(g\d+_|x|grid|nav_)?lat(itude)?s?(_?\d+|_m)?$/i, /^degrees?[_ ]?n(orth)?$/i, 'latitude'),
  longitude: horizontal(/^(g\d+_|x|grid|nav_)?lon(g|gitude)?s?(_?\d+|_m)?$/i, /^degrees?[_ ]?e(ast)?$/i, 'longitude'),
  lead: isLead,
  time: (axis: Variable) => /time|^date$/i.test(axis.name) || / since /i.test(textAttribute(axis, 'units')),
  member: (axis: Variable) => MEMBER_NAME.test(axis.name) || textAttribute(axis, 'standard_name') === 'realization',
  level: (axis: Variable) =>
    VERTICAL_NAME.test(described(axis)) ||
    conversionIn(PRESSURE_UNITS, statedUnits(axis)) !== undefined ||
    textAttribute(axis, 'axis') === 'Z' ||
    textAttribute(axis, 'positive') !== '' ||
    /^(layer|level)$/.test(statedUnits(axis)),
};

type AxisKind = keyof typeof TESTS;

/** For a dimension that has no coordinates. */
const BARE_NAMES: Partial<Record<AxisKind, RegExp>> = { time: /time/i, member: MEMBER_NAME, level: VERTICAL_NAME };

/** The variables that may give a dimension's coordinates of one kind. */
export function axesOf(dataset: Dataset, dimension: string, kind: AxisKind): Variable[] {
  const along = dataset.variables.filter(({ dimensions }) => dimensions.length === 1 && dimensions[0] === dimension);
  const own = along.find(({ name }) => name === dimension);
  return (own ? [own] : along).filter(TESTS[kind]);
}

export const axisOf = (dataset: Dataset, dimension: string, kind: AxisKind): Variable | undefined =>
  axesOf(dataset, dimension, kind).at(0);

/** Latitudes and longitudes over two of a variable's dimensions. WRF repeats them for each time. */
function planeCoordinates(dataset: Dataset, { dimensions }: Variable): (Variable | undefined)[] {
  const within = dataset.variables.filter(
    (other) =>
      (other.shape.length === 2 || (other.shape.length === 3 && /time/i.test(other.dimensions[0]))) &&
      other.dimensions.every((name) => dimensions.includes(name)),
  );
  const latitudes = within.find(TESTS.latitude);
  const alike = within.filter((other) => other.dimensions.join() === latitudes?.dimensions.join());
  return [latitudes, alike.find(TESTS.longitude)];
}

/** Undefined unless the variable lies on a grid whose latitudes and longitudes are given. */
export function layoutOf(dataset: Dataset, variable: Variable): Layout | undefined {
  const { dimensions, shape } = variable;
  if (shape.length < 2) return undefined;
  const taken: number[] = [];
  function take(kind: AxisKind): number {
    const fits = (name: string): unknown => axisOf(dataset, name, kind) ?? BARE_NAMES[kind]?.test(name);
    const matches = dimensions.flatMap((name, d) => (!taken.includes(d) && fits(name) ? [d] : []));
    const found = matches.find((d) => shape[d] > 1) ?? matches[0] ?? -1;
    taken.push(found);
    return found;
  }
  let [row, column] = [take('latitude'), take('longitude')];
  const isRegular = row >= 0 && column >= 0;
  const [latitudes, longitudes] = isRegular
    ? [axisOf(dataset, dimensions[row], 'latitude'), axisOf(dataset, dimensions[column], 'longitude')]
    : planeCoordinates(dataset, variable);
  if (!latitudes || !longitudes || variable === latitudes || variable === longitudes) return undefined;
  if (!isRegular) {
    [row, column] = latitudes.dimensions.slice(-2).map((name) => dimensions.indexOf(name));
    taken.splice(0, 2, row, column);
  }
  const [lead, time, member, level] = (['lead', 'time', 'member', 'level'] as const).map(take);
  const extra = shape.findIndex((length, d) => length > 1 && !taken.includes(d));
  return { row, column, level, time, lead, member, extra, latitudes, longitudes };
}

/** The unpacked values of a box of coordinates, which is all of them unless one is given. */
export async function coordinateValues(
  dataset: Dataset,
  axis: Variable,
  start: readonly number[] = axis.shape.map(() => 0),
  count: readonly number[] = axis.shape,
): Promise<Float64Array> {
  const limit = count === axis.shape ? MAX_AXIS_LENGTH : MAX_NODES;
  if (product(count) > limit)
    throw new InputError(`${dataset.name} has ${product(count)} values of ${axis.name}; the limit is ${limit}`);
  const scale = numberAttribute(axis, 'scale_factor') ?? 1;
  const offset = numberAttribute(axis, 'add_offset') ?? 0;
  return new Float64Array(await axis.read(start, count)).map((value) => offset + scale * value);
}

const knownAxes = new WeakMap<Variable, Promise<Float64Array>>();

/** Float32 coordinates become the decimals that were meant: 0.1, not 0.10000000149. Do not change the result. */
export function axisValues(dataset: Dataset, axis: Variable): Promise<Float64Array> {
  const meant = (value: number): number => {
    const short = axis.type === 'float32' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value;
    return Math.fround(short) === value ? short : value;
  };
  const values = knownAxes.get(axis) ?? coordinateValues(dataset, axis).then((stored) => stored.map(meant));
  knownAxes.set(axis, values);
  return values;
}
