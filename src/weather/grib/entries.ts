// Sorts the messages of GRIB files, in whatever order and files they come, into fields on levels at one time.
import { counted, InputError } from '../../quantities/errors.js';
import { stackOf } from '../../formats/grib/stack.js';
import type { GribField, GribGrid } from '../../formats/grib/types.js';
import { exponentialOf } from '../derived.js';
import { groupsOf, LONG_PERIOD_MS, memberError, overlapWarning, SURFACE } from '../entry.js';
import type { Entry, FieldGrid, Levels } from '../entry.js';
import { AS_STORED } from '../fields.js';
import type { Listing, UnreadGround } from '../format.js';
import { conformalGrid } from '../grids/conformal.js';
import { rotatedGrid } from '../grids/rotated.js';
import { isOfCloud, ROLES, type RoleName } from '../roles.js';
import { conversionIn } from '../units.js';
import { mixedPhaseModelOf, parameterOf, type Quantity } from './parameters.js';

/** In code table 4.5: the ground, and ICON's levels. */
const [GROUND, GENERAL_VERTICAL] = [1, 150];

function kindOf(field: GribField): Levels['kind'] | undefined {
  const { level, parameter, verticalCoordinates } = field;
  if (parameter.edition === 2 && level.code === GENERAL_VERTICAL) {
    // ICON's HHL is the height of the levels' boundaries. Their number comes first, and the last of them is the ground.
    const isLast = level.value === verticalCoordinates?.[0] && parameterOf(field)?.atGround?.name === 'h';
    return isLast ? 'surface' : 'model';
  }
  if (level.kind === 'hybrid') return 'model';
  // HIRLAM and HARMONIE put the ground's fields at 0 m above it.
  if (level.kind === 'ground' || (level.kind === 'aboveGround' && level.value === 0)) return 'surface';
  return level.kind === 'pressure' && level.value > 0 ? 'pressure' : undefined;
}

/** A mean is a state of the air, but a spread or a maximum is not. */
const isState = ({ statistic, derived }: GribField): boolean =>
  (statistic ?? 'average') === 'average' && (derived ?? 'ensemble mean') === 'ensemble mean';

function timeOf({ validMs, periodStartMs = NaN }: GribField): string | undefined {
  return new Date(validMs - periodStartMs >= LONG_PERIOD_MS ? periodStartMs : validMs).toJSON()?.replace('.000', '');
}

/** Of two messages for one level and time, the better comes first: the plain field, the later run, the final ERA5. */
function compare(a: GribField, b: GribField): number {
  const means = ({ statistic, derived }: GribField): number => Number(Boolean(statistic)) + Number(Boolean(derived));
  return means(a) - means(b) || b.referenceMs - a.referenceMs || (a.experiment ?? '').localeCompare(b.experiment ?? '');
}

function gridOf(grid: GribGrid): FieldGrid | undefined {
  if (grid.kind === 'unread') return undefined;
  if (grid.kind === 'rotated') return rotatedGrid(grid);
  if ('earth' in grid) return conformalGrid(grid);
  return { kind: 'regular', latitudesDeg: grid.latitudesDeg(), longitudesDeg: grid.longitudesDeg() };
}

function levelsOf(fields: readonly GribField[]): Levels {
  const values = Float64Array.from(fields, ({ level }) => level.value);
  if (kindOf(fields[0]) === 'pressure')
    return { kind: 'pressure', values: values.map((pascals) => Number((pascals / 100).toPrecision(7))) };
  const levels = {
    kind: 'model',
    values,
    words: counted(values.length, 'model level'),
    isNumberedAlike: true,
  } as const;
  const { verticalCoordinates: both = new Float64Array(), level } = fields[0];
  const count = both.length / 2;
  if (level.kind !== 'hybrid' || !Number.isInteger(count) || !values.every((n) => n >= 1 && n < count)) return levels;
  return { ...levels, boundaries: { aHPa: both.slice(0, count).map((a) => a / 100), b: both.subarray(count) } };
}

/** A message may come twice, as when downloads overlap. Then it must not matter which is used. */
async function checkTwins(name: string, [used, ...twins]: readonly GribField[]): Promise<void> {
  const values = await used.decode();
  for (const twin of twins) {
    if ((await twin.decode()).every((value, i) => Object.is(value, values[i]))) continue;
    const [one, other] = [used, twin].map(({ fileName, position }) => `field ${position} of ${fileName}`);
    throw new InputError(`${one} and ${other} give different values of ${name} for one level and time; keep only one`);
  }
}

/** `group` holds one quantity at one time, on one grid and one kind of level. */
function entryOf(group: readonly GribField[], grid: FieldGrid | undefined, member?: number): Entry | undefined {
  const rivals = groupsOf(group, ({ level }) => (kindOf(group[0]) === 'surface' ? 0 : level.value)).map((same) =>
    same.sort(compare),
  );
  const fields = rivals.map(([best]) => best);
  const [first] = fields;
  const { onLevels, atGround } = parameterOf(first) ?? {};
  // ECMWF keeps the surface's geopotential and pressure on model level 1.
  const isOnFirst = kindOf(first) === 'model' && fields.length === 1 && first.level.value === 1;
  const isGround = kindOf(first) === 'surface' || (isOnFirst && /^(z|lnsp)$/.test(atGround?.name ?? ''));
  const quantity: Quantity | undefined = isGround ? atGround : onLevels;
  if (!quantity) return undefined;
  const { name, units, role } = quantity;
  const refusal = fields.find((field) => field.refusal)?.refusal;
  const stack = {
    variable: stackOf(fields, first.grid.kind === 'unread' ? { rows: 0, columns: 0 } : first.grid),
    coding: AS_STORED,
  };
  const coded =
    role === 'logSurfacePressure'
      ? { ...stack, variable: exponentialOf(stack) }
      : { ...stack, coding: { ...AS_STORED, ...conversionIn(ROLES[role].units, units) } };
  const storage = { ...coded, at: [0, 0, 0], axes: { level: isGround ? -1 : 0, row: 1, column: 2 } };
  const overlaps = rivals.some(([best, ...rest]) => rest.some(({ referenceMs }) => referenceMs < best.referenceMs));
  return {
    ...quantity,
    grid,
    fileName: first.fileName,
    isCertain: true,
    mixedPhaseModel: mixedPhaseModelOf(first),
    isMember: member !== undefined && first.member === member,
    levels: isGround ? SURFACE : levelsOf(fields),
    times: [timeOf(first)],
    run: new Date(first.referenceMs).toJSON() ?? undefined,
    refusal: refusal === undefined ? undefined : new InputError(refusal),
    warnings: overlaps && role === 'temperature' ? [overlapWarning(first.fileName)] : [],
    storage: () => storage,
    async verify() {
      for (const same of rivals) {
        const twins = same.filter((field) => compare(field, same[0]) === 0);
        if (twins.length > 1) await checkTwins(name, twins);
      }
    },
  };
}

const isUseful = (field: GribField): boolean => Boolean(parameterOf(field) && kindOf(field)) && isState(field);

function roleOf(field: GribField): RoleName | undefined {
  const { onLevels, atGround } = (isUseful(field) && parameterOf(field)) || {};
  return (kindOf(field) === 'surface' ? atGround : (onLevels ?? atGround))?.role;
}

/** What each message that is of use holds, and when. */
export function rolesOf(fields: readonly GribField[]): Pick<Entry, 'role' | 'times'>[] {
  return fields.flatMap((field) => {
    const role = roleOf(field);
    return role ? [{ role, times: [timeOf(field)] }] : [];
  });
}

/** The ground's height or pressure, at a level or in a product that is not taken for the ground. */
function unreadGroundOf(field: GribField): UnreadGround[] {
  const { level, derived, fileName, position } = field;
  const isOdd = (level.kind === 'layer' && level.code === GROUND) || derived?.startsWith('product of template');
  const quantity = isOdd ? parameterOf(field)?.atGround : undefined;
  if (!quantity) return [];
  const part = quantity.role === 'surfaceHeight' ? quantity.role : 'surfacePressure';
  return [{ name: `${quantity.name} (field ${position})`, fileName, part, canBeChosen: false }];
}

function gribEntries(all: readonly GribField[], member?: number): Entry[] {
  const useful = all.filter(isUseful);
  const isOfAir = (field: GribField): boolean => !isOfCloud(ROLES[roleOf(field) ?? 'temperature'].part);
  const aloft = useful.filter((field) => field.member !== undefined && kindOf(field) !== 'surface' && isOfAir(field));
  const members = [...new Set(aloft.map((field) => field.member as number))];
  if (members.length > (member === undefined ? 1 : 0) && !members.includes(member ?? NaN))
    throw memberError(aloft[0].fileName, members, member);
  const chosen = member ?? members[0];
  const isGroundHeight = (field: GribField): boolean => roleOf(field) === 'surfaceHeight';
  const own = useful.filter((field) => (field.member ?? chosen) === (chosen ?? field.member) || isGroundHeight(field));

  const grids = new Map<string, FieldGrid | undefined>();
  const keyOf = (field: GribField): string =>
    [parameterOf(field)?.edition2, kindOf(field), timeOf(field), field.grid.key].join(' ');
  return groupsOf(own, keyOf).flatMap((group) => {
    const { grid } = group[0];
    if (!grids.has(grid.key)) grids.set(grid.key, gridOf(grid));
    return entryOf(group, grids.get(grid.key), member) ?? [];
  });
}

export function gribListing(all: readonly GribField[], member?: number): Listing {
  const entries = gribEntries(all, member);
  const names = entries.length > 0 ? entries.map(({ name }) => name) : ['other GRIB fields'];
  return { entries, names, unreadGrounds: all.flatMap(unreadGroundOf) };
}
