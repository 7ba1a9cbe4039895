import { parseClassicHeader } from '../../formats/netcdf/classic-header.js';
import { isoTime } from '../../formats/netcdf/time.js';
import { textAttribute } from '../../formats/netcdf/types.js';
import { checkRowCount, MAX_TABLE_BYTES } from '../../tables/table.js';
import { InputError } from '../../quantities/errors.js';
import { statedVapourKgM2 } from '../precipitable.js';
import { quantityOf } from '../table/columns.js';
import type { Meaning } from '../table/names.js';
import { converted } from '../table/scales.js';
import { soundingsOfTable } from '../table/soundings.js';
import type { LevelTable } from '../table/types.js';
import type { Content, Format, ProfileOptions } from '../types.js';
import { classicFile, refuseGrid, type NetcdfFile, type Stored } from './file.js';
import { headerOf, meaningsOf } from './meaning.js';
import { axesOf, indexer, isOfProfile, layoutOf, type Layout } from './profiles.js';
import { grounder } from './surface.js';
import { valueReader } from './values.js';

const CLOCKS = ['launch_time', 'time_offset', 'time'];
const STATION_ATTRIBUTES =
  /^(?:g\.General\.SiteCode|g\.Site\.Key|station(?:_?name|_?id)?|site(?:_?name|_?id)?|SondeId)$/i;

export const isHdf5 = (head: string): boolean => /^.HDF\n/.test(head);

function fileOf(content: Content): NetcdfFile {
  if (content.netcdf) return content.netcdf();
  if (isHdf5(content.head)) {
    throw new InputError(
      'this is NetCDF-4 or HDF5, which cannot be read without waiting; pass its bytes through "await loadProfileInput(bytes)" first',
    );
  }
  const [start] = content.pieces();
  const header = parseClassicHeader(start);
  refuseGrid(
    header?.variables.map(({ name, dimensions }) => ({
      name,
      dimensions: dimensions.map((dimension) => dimension.name),
      shape: dimensions.map(({ length }) => length || (header.recordCount ?? 1)),
    })) ?? [],
  );
  return classicFile(content.bytes(MAX_TABLE_BYTES));
}

type Meanings = ReadonlyMap<Stored, Meaning | undefined>;

/** The variable that shows how the levels are laid out: the largest of the temperatures, or else of pressures and heights. */
function guideOf(meanings: Meanings): Stored {
  const [guide] = ['temperature', 'pressure', 'height']
    .flatMap((holds) =>
      [...meanings].flatMap(([variable, meaning]) =>
        meaning?.holds === holds && axesOf(variable).length > 0 ? variable : [],
      ),
    )
    .sort((a, b) => axesOf(b).length - axesOf(a).length);
  const isVertical = (variable: Stored): boolean =>
    /^(?:pressure|height)$/.test(meanings.get(variable)?.holds ?? '') && axesOf(variable).length > 0;
  if (guide && [...meanings.keys()].some(isVertical)) return guide;
  throw new InputError('this NetCDF file is no sounding: it has no series of pressures or heights');
}

/** Gives each profile's station, time and place, from the variables that have one value for it and from the file's attributes. */
function describer(file: NetcdfFile, layout: Layout, meanings: Meanings): (profile: number) => Partial<LevelTable> {
  const isOwn = (variable: Pick<Stored, 'dimensions' | 'shape'>): boolean => isOfProfile(variable, layout);
  function first(variable?: Stored): (profile: number) => number | undefined {
    if (!variable) return () => undefined;
    const [read, at] = [valueReader(variable, file), indexer(variable, layout)];
    return (profile) => {
      const level = layout.profiles[profile].find((one) => !Number.isNaN(read(at(profile, one))));
      return level === undefined ? undefined : read(at(profile, level));
    };
  }
  const holding = (holds: string): Stored | undefined =>
    file.variables.find((one) => isOwn(one) && meanings.get(one)?.holds === holds);
  const clocks = file.variables.filter((one) => / since /.test(textAttribute(one, 'units')));
  const clock = CLOCKS.map((name) => clocks.find((one) => one.name === name)).find(Boolean) ?? clocks[0];
  // A height in metres is the surer: models' geopotentials are not always in the unit that they state.
  const heights = file.variables.filter((one) => isOwn(one) && meanings.get(one)?.holds === 'height');
  const ground = heights.find((one) => meanings.get(one)?.unit !== 'm2/s2') ?? heights.at(0);
  const groundUnit = ground && meanings.get(ground)?.unit;
  const [when, north, east, height] = [clock, holding('latitude'), holding('longitude'), ground].map(first);
  const names = file.texts.find(
    (one) => isOwn(one) && (textAttribute(one, 'cf_role') || /^(?:station|site|sounding|profile)/i.test(one.name)),
  );
  const arm = ['site_id', 'facility_id']
    .map((name) => textAttribute(file, name))
    .join(' ')
    .trim();
  const station =
    arm || textAttribute(file, Object.keys(file.attributes).find((key) => STATION_ATTRIBUTES.test(key)) ?? '');
  const lines = Object.entries(file.attributes).map(([key, value]) => `${key}: ${String(value)}`);
  const vapourKgM2 = layout.profiles.length === 1 ? statedVapourKgM2(lines) : undefined;
  return (profile) => ({
    station:
      names?.strings[indexer(names, layout)(profile, 0)] ||
      station ||
      (layout.profiles.length > 1 && !clock ? `profile ${profile + 1}` : undefined),
    time: clock && isoTime(when(profile) ?? NaN, textAttribute(clock, 'units'), textAttribute(clock, 'calendar')),
    latitudeDeg: north(profile),
    longitudeDeg: east(profile),
    groundKm:
      groundUnit && height(profile) !== undefined
        ? converted([height(profile) ?? NaN], 'height', groundUnit)[0]
        : undefined,
    statedVapourKgM2: vapourKgM2,
  });
}

function* tablesOf(file: NetcdfFile, options: ProfileOptions): Generator<LevelTable> {
  const meanings = meaningsOf(file.variables);
  const layout = layoutOf(file, guideOf(meanings));
  const series = file.variables.filter((variable) => {
    const axes = axesOf(variable);
    return (
      axes.includes(layout.levels) &&
      axes.every((axis) => axis === layout.levels || axis === layout.instances) &&
      !/^(qc_|time)/.test(variable.name)
    );
  });
  // Other variables are worth their conversion to text only if one of them may have to be named.
  const known = series.flatMap((variable) => meanings.get(variable) ?? []).map(quantityOf);
  const needsAll = options.columns !== undefined || !known.includes('temperature') || !known.includes('humidity');
  const readers = series.map((variable) => {
    if (!needsAll && !meanings.get(variable)) return undefined;
    const [read, at] = [valueReader(variable, file), indexer(variable, layout)];
    return (profile: number, level: number) => read(at(profile, level));
  });
  const describe = describer(file, layout, meanings);
  const ground = grounder(
    file,
    layout,
    series,
    series.map((variable) => meanings.get(variable)),
  );
  for (const [profile, levels] of layout.profiles.entries()) {
    if (levels.length === 0) continue;
    checkRowCount(levels.length, series.length);
    const { values, places, ...grounded } = ground(profile, {
      values: readers.map((read) => (read ? levels.map((level) => read(profile, level)) : [])),
      places: levels.map((_, i) => i + 1),
    });
    yield {
      ...grounded,
      names: series.map((variable) => headerOf(variable)),
      rows: places.map((place, i) => ({
        cells: values.map((column) => (Number.isFinite(column[i]) ? String(column[i]) : '')),
        place,
      })),
      placeName: 'level',
      ...describe(profile),
    };
  }
}

/** Soundings in NetCDF, by their CF attributes or their names: ARM's, GRUAN's, ASPEN's, and any with one value a level. */
export const netcdf: Format = {
  title: 'NetCDF',
  takes: 'columns',
  recognises: (head) => isHdf5(head) || (head.startsWith('CDF') && [1, 2, 5].includes(head.charCodeAt(3))),
  *soundings(content, options) {
    const file = fileOf(content);
    const isArm = file.variables.some(({ name }) => name === 'time_offset');
    for (const table of tablesOf(file, options)) yield* soundingsOfTable(table, isArm ? 'arm' : 'netcdf', options);
  },
};
