import { InputError, shown } from '../input/errors.js';
import type { LatLonGrid } from '../formats/grids/types.js';
import { numberAttribute, type Dataset, type Variable } from '../formats/netcdf/types.js';
import { axisOf, axisValues, layoutOf, pressuresOf, timesOf, type Layout } from './axes.js';
import type { StoredField } from './fields.js';
import { conversionOf, playsRole, ROLES, type RoleName } from './roles.js';
import { withStackedLevels } from './stacked.js';

/** Coordinates that differ by less than this are the same. */
const SAME_DEG = 1e-3;

/** A variable that holds one of the fields we need, with its coordinates in the file's order. */
export interface Entry {
  readonly role: RoleName;
  readonly fileName: string;
  readonly variable: Variable;
  readonly layout: Layout;
  readonly latitudesDeg: Float64Array;
  readonly longitudesDeg: Float64Array;
  readonly times: readonly (string | undefined)[];
  /** Empty for a field at the surface. Words, if its levels are not pressures. */
  readonly levelsHPa: Float64Array | string;
}

async function entriesOf(dataset: Dataset, variable: Variable): Promise<Entry[]> {
  const layout = layoutOf(dataset, variable);
  if (!layout) return [];
  const axis = (kind: 'latitude' | 'longitude' | 'level'): Variable =>
    axisOf(dataset, variable.dimensions[layout[kind]], kind) as Variable;
  const isPressure = layout.level >= 0 && typeof (await pressuresOf(dataset, axis('level'))) !== 'string';
  const hasLevels = isPressure || variable.shape[layout.level] > 1;
  const role = (Object.keys(ROLES) as RoleName[]).find((name) => playsRole(variable, name, hasLevels));
  if (!role) return [];
  return [
    {
      role,
      variable,
      layout,
      fileName: dataset.name,
      latitudesDeg: await axisValues(dataset, axis('latitude')),
      longitudesDeg: await axisValues(dataset, axis('longitude')),
      times: await timesOf(dataset, variable, layout),
      levelsHPa: hasLevels ? await pressuresOf(dataset, axis('level')) : new Float64Array(),
    },
  ];
}

/** Every field in the files that we have a use for. */
export async function catalogueOf(datasets: readonly Dataset[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const dataset of datasets.map(withStackedLevels))
    for (const variable of dataset.variables) entries.push(...(await entriesOf(dataset, variable)));
  return entries;
}

const turn = (deg: number): number => deg - 360 * Math.round(deg / 360);

/** A field's own grid, north first and west first. */
export function gridOf({ fileName, latitudesDeg, longitudesDeg }: Entry): LatLonGrid {
  const wrong =
    latitudesDeg.find((deg) => !(Math.abs(deg) <= 90 + SAME_DEG)) ??
    longitudesDeg.find((deg) => !(Math.abs(deg) <= 720));
  if (wrong !== undefined)
    throw new InputError(`${fileName} has a latitude or longitude of ${shown(wrong)}; are its axes in degrees?`);
  const eastward =
    turn(longitudesDeg[1] - longitudesDeg[0]) < 0 && turn(longitudesDeg[1] - longitudesDeg[0]) > -180
      ? longitudesDeg.toReversed()
      : longitudesDeg.slice();
  for (let j = 1; j < eastward.length; j++) while (eastward[j] < eastward[j - 1]) eastward[j] += 360;
  return {
    latitudesDeg: latitudesDeg
      .map((deg) => Math.max(-90, Math.min(90, deg)))
      .sort()
      .reverse(),
    longitudesDeg: eastward,
  };
}

/** The index in `own` of each of `wanted`, or -1. Neighbours are tried first, since both are in some order. */
function indicesOf(wanted: Float64Array, own: Float64Array): Int32Array {
  let last = 0;
  return Int32Array.from(wanted, (deg) => {
    const same = (i: number): boolean => Math.abs(turn(own[i] - deg)) < SAME_DEG;
    return last < 0 ? -1 : (last = [last + 1, last - 1].find(same) ?? own.findIndex((_, i) => same(i)));
  });
}

/** The field of an entry, on the source's grid. Its own grid may be larger, or run another way. */
export function fieldOf(entry: Entry, grid: LatLonGrid): Omit<StoredField, 'at' | 'levels'> {
  const { fileName, variable, layout, role } = entry;
  if (layout.extra >= 0) {
    const dimension = variable.dimensions[layout.extra];
    throw new InputError(
      `${fileName} holds ${variable.shape[layout.extra]} values of ${dimension} for each ${ROLES[role].label}; ` +
        `keep one: ncks -d ${dimension},0 ${fileName} out.nc`,
    );
  }
  const rows = indicesOf(grid.latitudesDeg, entry.latitudesDeg);
  const longitudes = indicesOf(grid.longitudesDeg, entry.longitudesDeg);
  if (rows.includes(-1) || longitudes.includes(-1)) {
    throw new InputError(
      `the grid of ${variable.name} in ${fileName} (${entry.latitudesDeg.length} x ${entry.longitudesDeg.length}) lacks ` +
        `points of the temperature's (${rows.length} x ${longitudes.length}); get both for the same area and step`,
    );
  }
  const { scale, offset } = conversionOf(fileName, variable, role);
  const coding = {
    scale: scale * (numberAttribute(variable, 'scale_factor') ?? 1),
    offset: offset + scale * (numberAttribute(variable, 'add_offset') ?? 0),
    // MERRA-2's fill value is the smallest of the large ones in use, and is not always declared.
    min: -1e14,
    max: 1e14,
    marks: ['_FillValue', 'missing_value'].flatMap((name) => numberAttribute(variable, name) ?? []),
  };
  const axes = { row: layout.latitude, column: layout.longitude, level: layout.level };
  return { variable, axes, rows, columns: longitudes, coding };
}
