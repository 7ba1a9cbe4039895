// A model's single column comes with the pressure at its surface, and may have levels on either side of it.
import { textAttribute } from '../../formats/netcdf/types.js';
import { shown } from '../../quantities/errors.js';
import { least } from '../ranks.js';
import { STAND_IN, type Meaning } from '../table/names.js';
import { converted } from '../table/scales.js';
import type { NetcdfFile, Stored } from './file.js';
import { pressureUnitOf } from './meaning.js';
import { indexer, isOfProfile, type Layout } from './profiles.js';
import { valueReader } from './values.js';

const SURFACE_PRESSURE = /^((surface|sfc)[_ ](air[_ ])?pres(sure)?|(air_)?pressure_surface|p_?s(fc|urf)?|sp)$/i;

/** A level that is this near to the ground stands for it. */
const NEAR_GROUND_KM = 0.03;

/** As in a weather column, the lowest segment is continued downward no further than this. */
const MAX_EXTENSION_KM = 1;

const SCALE_HEIGHT_KM = 8;

const isSurfacePressure = (variable: Stored): boolean =>
  [variable.name, textAttribute(variable, 'standard_name'), textAttribute(variable, 'long_name')].some((name) =>
    SURFACE_PRESSURE.test(name),
  );

/** The values of one profile, with NaN for what is missing, and each level's number in the file. */
interface Columns {
  readonly values: readonly (readonly number[])[];
  readonly places: readonly number[];
}

/** Pressures at or near the ground are in Pa or in hPa, which their size tells apart if no unit is stated. */
function pressuresHPa(values: readonly number[], unit: Meaning['unit']): number[] {
  return converted(values, 'pressure', unit ?? (values.some((value) => value > 2000) ? 'Pa' : 'hPa'));
}

/** Every column's value at the surface, linear in ln P. Below the lowest level, only heights and temperatures change. */
function valuesAtSurface(
  { values }: Columns,
  meanings: readonly (Meaning | undefined)[],
  levelsHPa: readonly number[],
  surfaceHPa: number,
): number[] {
  const upward = [...levelsHPa.keys()].filter((i) => levelsHPa[i] > 0).sort((a, b) => levelsHPa[b] - levelsHPa[a]);
  return values.map((column, k) => {
    const known = upward.filter((i) => Number.isFinite(column[i]));
    const above = Math.max(
      1,
      known.findIndex((i) => levelsHPa[i] < surfaceHPa),
    );
    const [a, b] = [known[above - 1], known[above]];
    const t = Math.log(surfaceHPa / levelsHPa[a]) / Math.log(levelsHPa[b] / levelsHPa[a]);
    const holds = meanings[k]?.holds;
    if (holds === 'pressure') return column[a] * (column[b] / column[a]) ** t;
    return t >= 0 || holds === 'height' || holds === 'temperature'
      ? column[a] + t * (column[b] - column[a])
      : column[a];
  });
}

/**
 * The levels above the ground, and one on it unless the lowest is as good. Undefined if the surface lies above the
 * levels or too far below them to be reached.
 */
function fromSurface(
  columns: Columns,
  surface: readonly number[],
  levelsHPa: readonly number[],
  surfaceHPa: number,
): Columns | undefined {
  const aboveKm = levelsHPa.map((hPa) => SCALE_HEIGHT_KM * Math.log(surfaceHPa / hPa));
  // A level on the ground may differ from the surface pressure by its rounding.
  const kept = [...aboveKm.keys()].filter((i) => !(aboveKm[i] < -NEAR_GROUND_KM / 10));
  const known = kept.filter((i) => Number.isFinite(aboveKm[i]));
  const lowest = known.reduce((a, b) => (aboveKm[b] < aboveKm[a] ? b : a), known[0]);
  if (!(aboveKm[lowest] <= MAX_EXTENSION_KM)) return undefined;
  const isWhole = kept.length === levelsHPa.length;
  const needsGround = aboveKm[lowest] > (isWhole ? NEAR_GROUND_KM : NEAR_GROUND_KM / 10);
  const at = kept.indexOf(lowest) + Number(lowest !== known[0]);
  const withGround = (all: readonly number[], ground: number): number[] => {
    const own = kept.map((i) => all[i]);
    return needsGround ? own.toSpliced(at, 0, ground) : own;
  };
  return {
    values: columns.values.map((column, k) => (column.length > 0 ? withGround(column, surface[k]) : column)),
    places: withGround(columns.places, columns.places[lowest]),
  };
}

/**
 * CF's `height` counts from the ground, but is often put for the altitude. It is believed where it starts near 0. A
 * description that says the same is believed unless the height at the surface pressure shows it to be wrong.
 */
function withDatum(
  variable: Stored,
  meaning: Meaning | undefined,
  lowest: number,
  isAtSurface: boolean,
): Meaning | undefined {
  if (!meaning?.unit || meaning.holds !== 'height') return meaning;
  const startsAtGround = converted([lowest], 'height', meaning.unit)[0] < NEAR_GROUND_KM;
  if (startsAtGround && textAttribute(variable, 'standard_name') === 'height')
    return { ...meaning, aboveGround: true, rank: meaning.rank + 2 * STAND_IN };
  return isAtSurface && !startsAtGround ? { ...meaning, aboveGround: false } : meaning;
}

interface Grounded extends Columns {
  readonly meanings: (Meaning | undefined)[];
  readonly warnings: string[];
}

/** Gives a function that starts one profile's columns on the ground, by the file's surface pressure if it has one. */
export function grounder(
  file: NetcdfFile,
  layout: Layout,
  series: readonly Stored[],
  meanings: readonly (Meaning | undefined)[],
): (profile: number, columns: Columns) => Grounded {
  const asGiven = (columns: Columns, ...warnings: string[]): Grounded => ({
    ...columns,
    warnings,
    meanings: series.map((variable, k) => withDatum(variable, meanings[k], least(columns.values[k]), false)),
  });
  const ranks = meanings.map((meaning) => (meaning?.holds === 'pressure' ? meaning.rank : Infinity));
  const pressure = ranks.findIndex((rank) => rank < Infinity && rank === least(ranks));
  const stated = file.variables.find((variable) => isOfProfile(variable, layout) && isSurfacePressure(variable));
  if (!stated || pressure < 0) return (_, columns) => asGiven(columns);
  const [read, at] = [valueReader(stated, file), indexer(stated, layout)];

  return (profile, columns) => {
    const [surfaceHPa] = pressuresHPa([read(at(profile, 0))], pressureUnitOf(stated));
    if (!(surfaceHPa > 0)) return asGiven(columns, `${stated.name} is missing, so the air starts at the lowest level`);
    const source = `${stated.name}, ${shown(Number(surfaceHPa.toPrecision(6)))} hPa`;
    const levelsHPa = pressuresHPa(columns.values[pressure], meanings[pressure]?.unit);
    const surface = valuesAtSurface(columns, meanings, levelsHPa, surfaceHPa);
    const grounded = fromSurface(columns, surface, levelsHPa, surfaceHPa);
    if (!grounded)
      return asGiven(columns, `the levels do not reach ${source}, so the air starts at the lowest of them`);
    const own = series.map((variable, k) => withDatum(variable, meanings[k], surface[k], true));
    const mislabelled = series.filter((_, k) => meanings[k]?.aboveGround && !own[k]?.aboveGround);
    const warnings = mislabelled.map(({ name }) => `${name} is not 0 at ${source}, so it is taken from sea level`);
    if (levelsHPa.some((hPa) => hPa > surfaceHPa + 0.5))
      warnings.push(`the levels under the ground are left out: the air starts at ${source}`);
    return { ...grounded, meanings: own, warnings };
  };
}
