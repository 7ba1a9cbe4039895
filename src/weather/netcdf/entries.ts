// The fields of a NetCDF file or a Zarr store that might be of use.
import { counted, InputError, shown } from '../../quantities/errors.js';
import { textAttribute, type Dataset, type Variable } from '../../formats/netcdf/types.js';
import { exponentialOf, middleOf } from '../derived.js';
import { memberError, SURFACE, type Entry, type FieldGrid, type Levels, type Storage } from '../entry.js';
import { AS_STORED } from '../fields.js';
import type { Contents, Listing, UnreadGround } from '../format.js';
import { curvilinearGrid } from '../grids/curvilinear.js';
import { isOfCloud, ROLES, type RoleName } from '../roles.js';
import type { WeatherOptions } from '../types.js';
import { conversionIn, statedUnits, unitsIn } from '../units.js';
import { axisOf, axisValues, coordinateValues, layoutOf, type Layout } from './axes.js';
import { codingOf } from './coding.js';
import { withMergedVersions } from './expver.js';
import { levelsOf } from './levels.js';
import { groundPartOf, isGeometricHeight, mixedPhaseModelOf, readingsOf, type Reading } from './names.js';
import { withStackedLevels } from './stacked.js';
import { stepsOf, type Steps } from './times.js';
import { withWrfFields } from './wrf.js';

/** No air has a relative humidity of this many times saturation, and no column is under this many per cent throughout. */
const MOST_AS_FRACTION = 2;

/** The commands that a refusal advises. Each turns IN into OUT. */
export interface Remedies {
  keepFirst(dimension: string): string;
  /** It gives a projected grid the latitudes and longitudes of its nodes. */
  readonly addPlaces?: string;
}

/** What the variables of one dataset share. */
interface Context {
  readonly dataset: Dataset;
  readonly options: WeatherOptions;
  readonly remedies: Remedies;
  /** By their latitudes. */
  readonly grids: Map<Variable, FieldGrid | InputError>;
  /** By the dimensions of time and of lead. */
  readonly steps: Map<string, Steps>;
}

async function gridOf(
  { dataset, remedies }: Context,
  { latitudes, longitudes }: Layout,
): Promise<FieldGrid | InputError> {
  const { shape, dimensions } = latitudes;
  if (shape.length === 1) {
    const latitudesDeg = await axisValues(dataset, latitudes);
    return { kind: 'regular', latitudesDeg, longitudesDeg: await axisValues(dataset, longitudes) };
  }
  const [rows, columns] = shape.slice(-2);
  const read = (axis: Variable, step: number, count: number[]): Promise<Float64Array> =>
    coordinateValues(dataset, axis, [step, 0, 0].slice(-shape.length), count.slice(-shape.length));
  for (const axis of shape.length > 2 ? [latitudes, longitudes] : []) {
    const corners = await read(axis, 0, [shape[0], 1, 1]);
    if (corners.every((deg) => deg === corners[0])) continue;
    return new InputError(
      `the grid of ${dataset.name} moves with time; keep one step: ${remedies.keepFirst(dimensions[0])}`,
    );
  }
  const count = [1, rows, columns];
  return curvilinearGrid(dataset.name, await read(latitudes, 0, count), await read(longitudes, 0, count), columns);
}

/** The index of the chosen member of an ensemble. */
async function memberOf(
  dataset: Dataset,
  { dimensions, shape }: Variable,
  d: number,
  chosen?: number,
): Promise<number | InputError> {
  if (d < 0 || (chosen === undefined && shape[d] === 1)) return 0;
  const axis = axisOf(dataset, dimensions[d], 'member');
  const members = axis ? Array.from(await axisValues(dataset, axis)) : [...Array(shape[d]).keys()];
  const index = members.indexOf(chosen ?? NaN);
  return index < 0 ? memberError(dataset.name, members, chosen) : index;
}

/**
 * Where a variable lies, if it can play the role there: its levels, or the index of the one level that holds a surface
 * field. ECMWF keeps the surface's geopotential and pressure on model level 1, with the other levels empty.
 */
async function placeFor(
  { role, isCertain }: Reading,
  levels: Levels,
  storage: Storage,
): Promise<{ levels: Levels; index: number } | undefined> {
  const { onLevels } = ROLES[role];
  if (levels.kind === 'surface') return onLevels ? undefined : { levels, index: 0 };
  const { length } = levels.values;
  const first = levels.kind === 'model' && levels.words.includes('model') ? levels.values.indexOf(1) : -1;
  const mayBeOnFirst = first >= 0 && ['height', 'surfaceHeight', 'logSurfacePressure'].includes(role);
  const isOnFirst =
    mayBeOnFirst &&
    (length === 1 || (await middleOf(storage, 1)).every((value, k) => Number.isNaN(value) !== (k === first)));
  if (onLevels) return isOnFirst || (length === 1 && levels.kind === 'model') ? undefined : { levels, index: 0 };
  const isSurface = isOnFirst || (length === 1 && (isCertain || role === 'logSurfacePressure'));
  return isSurface ? { levels: SURFACE, index: Math.max(0, first) } : undefined;
}

/** A relative humidity without units is told by its values. */
async function unitsOf(variable: Variable, role: RoleName, storage: Storage): Promise<string> {
  const stated = statedUnits(variable);
  if (stated || role !== 'relativeHumidity') return stated || ROLES[role].usualUnits(variable.name);
  return (await middleOf(storage, 64)).some((value) => value > MOST_AS_FRACTION) ? '%' : 'fraction';
}

async function entryOf(context: Context, variable: Variable, layout: Layout): Promise<Entry | undefined> {
  const { dataset, options, remedies, grids } = context;
  const { name, dimensions, shape } = variable;
  const readings = readingsOf(variable, options.fields);
  if (readings.length === 0) return undefined;
  if (shape.includes(0)) throw new InputError(`${dataset.name} is empty: ${name} has no values`);
  const { row, column, level, time, lead, extra } = layout;
  const member = await memberOf(dataset, variable, layout.member, options.member);
  const origin = shape.map((_, d) => (d === layout.member && typeof member === 'number' ? member : 0));
  const unpacked = { variable, axes: { row, column, level }, at: origin, coding: codingOf(variable) };
  const own = level < 0 ? SURFACE : await levelsOf(dataset, dimensions[level], shape[level]);

  for (const reading of readings) {
    const place = await placeFor(reading, own, unpacked);
    if (!place) continue;
    const { label, units: table, onLevels } = ROLES[reading.role];
    const isLogarithm = reading.role === 'logSurfacePressure';
    const units = isLogarithm ? 'ln Pa' : await unitsOf(variable, reading.role, unpacked);
    const conversion = conversionIn(table, units);
    const coded = isLogarithm
      ? { variable: exponentialOf(unpacked), coding: AS_STORED }
      : { variable, coding: codingOf(variable, conversion) };
    const grid = grids.get(layout.latitudes) ?? (await gridOf(context, layout));
    if (layout.latitudes.shape.length > 1) grids.set(layout.latitudes, grid);
    const key = [time, lead].map((d) => `${dimensions[d]} ${shape[d]}`).join();
    const steps = context.steps.get(key) ?? (await stepsOf(dataset, variable, layout));
    context.steps.set(key, steps);
    const { times, calendar, warnings, indicesOf } = steps;
    const lost = own.kind === 'pressure' ? own.values.filter(Number.isNaN).length : 0;
    const faults = [
      grid,
      member,
      extra >= 0 &&
        `${dataset.name} holds ${shape[extra]} values of ${dimensions[extra]} for each ${label}; ` +
          `keep one: ${remedies.keepFirst(dimensions[extra])}`,
      !conversion &&
        `${dataset.name} gives ${label} (${name}) in ${shown(units)}, not in one of ${unitsIn(table).join(', ')}`,
    ];
    return {
      ...reading,
      name,
      units,
      times,
      calendar,
      fileName: dataset.name,
      isGeometric: isGeometricHeight(variable),
      mixedPhaseModel: mixedPhaseModelOf(dataset, variable),
      isMember: layout.member >= 0,
      grid: grid instanceof InputError ? undefined : grid,
      levels: place.levels,
      refusal: faults
        .map((fault) => (typeof fault === 'string' ? new InputError(fault) : fault))
        .find((fault) => fault instanceof InputError),
      warnings: [...warnings, ...(lost ? [`${dataset.name} has ${counted(lost, 'level')} of 0 hPa, left out`] : [])],
      storage(step) {
        const [atTime, atLead] = indicesOf(step);
        const at = origin.map((i, d) => (d === time ? atTime : d === lead ? atLead : d === level ? place.index : i));
        return { ...coded, at, axes: { row, column, level: onLevels ? level : -1 } };
      },
    };
  }
  return undefined;
}

function whyNoGrid({ variables }: Dataset, { addPlaces }: Remedies): string {
  const lack = 'has nothing on a grid of latitudes and longitudes';
  if (addPlaces && variables.some((variable) => textAttribute(variable, 'grid_mapping')))
    return `${lack}; add them to its projected grid: ${addPlaces}`;
  const isColumn = variables.some(({ name, shape }) => /^lat(itude)?$/i.test(name) && shape.length < 2);
  return isColumn && addPlaces
    ? `${lack}; if it is a sounding or a model's single column, give it as a profile (--profile)`
    : `${lack}; a projected grid needs those of its nodes, as variables named lat and lon`;
}

async function listingOf(file: Dataset, options: WeatherOptions, remedies: Remedies): Promise<Listing> {
  const dataset = await withWrfFields(withMergedVersions(withStackedLevels(file)));
  const context: Context = { dataset, options, remedies, grids: new Map(), steps: new Map() };
  const [entries, names, unreadGrounds]: [Entry[], string[], UnreadGround[]] = [[], [], []];
  for (const variable of dataset.variables) {
    const layout = layoutOf(dataset, variable);
    if (!layout) continue;
    names.push(variable.name);
    const entry = await entryOf(context, variable, layout).catch((error: unknown) => {
      // Water that cannot be listed must not spoil a run that has no use for it.
      const isWater = readingsOf(variable, options.fields).every(({ role }) => isOfCloud(ROLES[role].part));
      if (!(isWater && error instanceof InputError)) throw error;
    });
    if (entry) entries.push(entry);
    const part = entry || variable.shape[layout.level] > 1 ? undefined : groundPartOf(variable);
    if (part) unreadGrounds.push({ name: variable.name, fileName: dataset.name, part, canBeChosen: true });
  }
  return { entries, names, unreadGrounds, whyNoGrid: names.length > 0 ? undefined : whyNoGrid(dataset, remedies) };
}

export async function datasetContents(
  datasets: readonly Dataset[],
  options: WeatherOptions,
  remedies: Remedies,
): Promise<Contents> {
  const listings: Listing[] = [];
  for (const dataset of datasets) listings.push(await listingOf(dataset, options, remedies));
  return { held: listings.map(({ entries }) => entries), listings: () => listings };
}
