import { InputError, shown } from '../input/errors.js';
import type { Dataset } from '../formats/netcdf/types.js';
import { layoutOf } from './axes.js';
import { readersOf } from './band.js';
import { BlockCache } from './blocks.js';
import { catalogueOf, fieldOf, gridOf, type Entry } from './catalogue.js';
import { chooseStep } from './choose-step.js';
import type { StepFields, StoredField } from './fields.js';
import { HUMIDITY_ROLES, ROLES, type RoleName } from './roles.js';
import type { WeatherOptions, WeatherSource, WeatherStep } from './types.js';

const MAX_PRESSURE_LEVELS = 1000;
const SURFACE = Int32Array.of(0);

type Usable = Entry & { readonly levelsHPa: Float64Array };

function whyNoTemperature(name: string, datasets: readonly Dataset[], entries: readonly Entry[]): string {
  const other = entries.find(({ role }) => role === 'temperature');
  if (other) {
    return `${name} has its temperature on ${other.levelsHPa}, not on pressure levels; download the pressure-level product, or convert it: cdo ml2pl`;
  }
  const gridded = datasets.flatMap((dataset) => dataset.variables.filter((variable) => layoutOf(dataset, variable)));
  if (gridded.length === 0) {
    return `${name} has nothing on axes of latitude and longitude; a projected grid must be regridded (cdo remapbil), and a sounding is read as a profile`;
  }
  const held = gridded
    .slice(0, 12)
    .map((variable) => variable.name)
    .join(', ');
  return `${name} has no temperature on pressure levels, only ${held}; a file of surface fields goes beside one of levels`;
}

/** The temperature sets the source's grid, levels and times. */
function temperatureOf(name: string, usable: readonly Usable[]): Usable | undefined {
  const [first, ...others] = usable.filter(({ role }) => role === 'temperature');
  const rival = others.find(({ fileName }) => fileName !== first.fileName);
  if (rival)
    throw new InputError(`${first.fileName} and ${rival.fileName} both hold temperature on levels; give one of them`);
  const count = first?.levelsHPa.length;
  if (count < 2 || count > MAX_PRESSURE_LEVELS) {
    throw new InputError(
      `${name} has ${count} pressure level${count === 1 ? '' : 's'}; a column needs 2 to ${MAX_PRESSURE_LEVELS}`,
    );
  }
  if (first?.variable.shape.includes(0)) throw new InputError(`${name} is empty: ${first.variable.name} has no values`);
  return first;
}

/** Which step of `entry` goes with step `index` of the temperature, or -1. The ground's height does not change. */
function stepIn(entry: Entry, temperature: Entry, index: number): number {
  if (entry.role === 'surfaceHeight') return 0;
  const time = temperature.times[index];
  if (time !== undefined && entry.times[0] !== undefined)
    return entry.times[index] === time ? index : entry.times.indexOf(time);
  return entry.times.length === temperature.times.length ? index : entry.times.length === 1 ? 0 : -1;
}

/** The source whose fields are spread over these files. */
export async function pressureLevelSource(
  datasets: readonly Dataset[],
  options: WeatherOptions,
): Promise<Omit<WeatherSource, 'close'>> {
  const entries = await catalogueOf(datasets);
  // GFS has a temperature on several kinds of pressure axis; the one with most levels is the profile.
  const usable = entries
    .filter((entry): entry is Usable => typeof entry.levelsHPa !== 'string')
    .sort((a, b) => b.levelsHPa.length - a.levelsHPa.length);
  const names = datasets.map((dataset) => dataset.name);
  const name = names.length > 4 ? `${names[0]} and ${names.length - 1} more` : names.join(' + ');
  const temperature = temperatureOf(name, usable);
  if (!temperature) throw new InputError(whyNoTemperature(name, datasets, entries));
  const idle = names.find((fileName) => !usable.some((entry) => entry.fileName === fileName));
  if (idle)
    throw new InputError(`${idle} holds no surface pressure, surface geopotential, height or humidity on the grid`);

  const has = (role: RoleName): boolean => usable.some((entry) => entry.role === role);
  const humidity = options.dryAir ? undefined : HUMIDITY_ROLES.find(has);
  if (!humidity && !options.dryAir) {
    throw new InputError(
      `${name} has no humidity on pressure levels; download specific humidity too, or ask for dry air (dryAir)`,
      'dryAir',
    );
  }
  const statedHPa = options.surfacePressureHPa;
  const hasPressure = statedHPa !== undefined || has('surfacePressure');
  if (!has('height') && !hasPressure) {
    throw new InputError(
      `${name} has no geopotential, so its levels have no heights; download it too, add a file of surface pressure, ` +
        'or state the surface pressure (surfacePressureHPa)',
      'surfacePressureHPa',
    );
  }
  if (has('height') && statedHPa !== undefined) {
    throw new InputError(
      `surfacePressureHPa does not apply to ${name}, which has heights; give the station's height instead`,
      'surfacePressureHPa',
    );
  }

  const grid = gridOf(temperature);
  const levelsHPa = Float64Array.from(new Set(temperature.levelsHPa)).sort().reverse();
  const times = temperature.times.map((time, i) => time ?? `step ${i + 1}`);
  const fields = new Map<Entry, ReturnType<typeof fieldOf>>();
  const cache = new BlockCache();

  function sliceOf(role: RoleName | undefined, index: number): StoredField | undefined {
    const candidates = usable.filter((entry) => entry.role === role);
    if (role === undefined || candidates.length === 0) return undefined;
    const entry = candidates.find((candidate) => stepIn(candidate, temperature as Entry, index) >= 0);
    if (!entry)
      throw new InputError(
        `${candidates[0].fileName} has no ${ROLES[role].label} at ${times[index]}; get the same times in every file`,
      );
    const field = fields.get(entry) ?? fieldOf(entry, grid);
    fields.set(entry, field);
    const levels = ROLES[role].onLevels ? Int32Array.from(levelsHPa, (hPa) => entry.levelsHPa.indexOf(hPa)) : SURFACE;
    if (levels.every((level) => level < 0))
      throw new InputError(`${entry.fileName} has its ${ROLES[role].label} on none of the temperature's levels`);
    const step = stepIn(entry, temperature as Entry, index);
    return { ...field, levels, at: entry.variable.shape.map((_, d) => (d === entry.layout.time ? step : 0)) };
  }

  function stepAt(index: number, warnings: string[]): WeatherStep {
    const [t, z, q, sp, zs] = (
      [
        'temperature',
        'height',
        humidity,
        statedHPa === undefined ? 'surfacePressure' : undefined,
        'surfaceHeight',
      ] as const
    ).map((role) => sliceOf(role, index));
    const humidTop = q?.levels.findLastIndex((level) => level >= 0) ?? Infinity;
    if (humidTop < levelsHPa.length - 1)
      warnings.push(`humidity is assumed above ${shown(levelsHPa[humidTop])} hPa, the last level that has it`);
    warnings.push(
      `the air is assumed above ${shown(levelsHPa.at(-1))} hPa, where the levels end: it follows the global atmosphere of P.835`,
    );
    const stated = statedHPa === undefined ? '' : `, from ${shown(statedHPa)} hPa at the station`;
    if (!z) warnings.push(`${name} has no geopotential; heights come from the hypsometric equation${stated}`);
    if (!q) warnings.push('the air is taken as dry, as asked: there is no loss by water vapour');
    const hasGround = Boolean(zs ?? (z && sp));
    const measure = humidity === 'relativeHumidity' ? 'relativeOverWater' : humidity;
    const stored: StepFields = {
      pressure: { kind: 'fixed', levelsHPa },
      temperatureK: t as StoredField,
      height: z && { km: z, isGeometric: false },
      humidity: q && measure && { values: q, measure },
      surfaceHPa: statedHPa ?? sp,
      surfaceHeightKm: zs,
    };
    return {
      time: times[index],
      maxLevels: levelsHPa.length,
      hasGround,
      hasHeights: Boolean(z),
      warnings,
      ...readersOf(stored, grid, cache),
    };
  }

  stepAt(0, []); // Whatever is wrong with the fields is said at once, not at the first use.
  return {
    name,
    times,
    ...grid,
    step(choice = {}) {
      const { index, warnings } = chooseStep(name, times, choice);
      return stepAt(index, warnings);
    },
  };
}
