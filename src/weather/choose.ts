// Which field plays each part at one time. Neither a name alone nor the order in a file decides.
import { InputError, shown } from '../quantities/errors.js';
import type { Catalogue } from './catalogue.js';
import { levelValues, type Entry } from './entry.js';
import { shapeOf, type SourceGrid } from './grids/source-grid.js';
import { checkLevelCount, distinctLevels, sharesLevels } from './pressures.js';
import { ROLE_NAMES, ROLES, spelledPart, type Part } from './roles.js';
import type { WeatherOptions } from './types.js';

/** A field at one of its times. */
export interface Timed {
  readonly entry: Entry;
  readonly step: number;
}

export type Chosen = { readonly [part in Part]?: Timed } & {
  readonly temperature: Timed;
  /** Another measure of humidity, to check the first against. */
  readonly otherHumidity?: Timed;
  /** The name of a field of liquid, even if that was not asked for. */
  readonly liquidName?: string;
  /** Fields that fit, and were not chosen. */
  readonly others: readonly Entry[];
};

/** Nearly all vapour is below this level. */
export const HUMID_TOP_HPA = 300;

/** A humidity that begins further than this above the temperature's lowest level is no profile. */
const MAX_DRY_BASE_HPA = 400;

/**
 * A preferred measure of humidity gives way to one that has more levels, if it has less than this share of them. So GFS's
 * `q` in one layer over the ground is passed over for its `r`.
 */
const LEAST_SHARE = 0.75;

export const partOf = ({ role }: Entry): Part => ROLES[role].part;
const nameWithFile = ({ name, fileName }: Entry): string => `${name} in ${fileName}`;

/** The fields that may play a part, which are those of one name if the user gave it. */
export function candidatesFor({ name, entries, names }: Catalogue, part: Part, { fields }: WeatherOptions): Entry[] {
  const wanted = fields?.[part];
  const found = entries.filter((entry) => partOf(entry) === part && (wanted ?? entry.name) === entry.name);
  if (found.length > 0 || wanted === undefined || wanted === 'none') return found;
  const place = part.startsWith('surface') ? 'at the surface' : 'on levels';
  throw new InputError(
    `${name} has no ${shown(wanted)} ${place} to be the ${spelledPart(part, ' ')}; it holds ${names.slice(0, 40).join(', ')}`,
    'fields',
  );
}

/** Fields that nothing tells apart are the user's to choose from. */
export function onlyOne([first, second]: readonly Entry[], part: Part): Entry {
  if (!second) return first;
  const rivals = `${nameWithFile(first)} and ${nameWithFile(second)} could both be the ${spelledPart(part, ' ')}`;
  throw first.name === second.name
    ? new InputError(`${rivals}; give only one of them`)
    : new InputError(`${rivals}; choose one, as in ${spelledPart(part)}=${first.name}`, 'fields');
}

/** Those that pass, or all if none does. */
function preferring(entries: readonly Entry[], test: (entry: Entry) => boolean): readonly Entry[] {
  return entries.some(test) ? entries.filter(test) : entries;
}

/** The levels in humid air that a humidity shares with the temperature. None, if it is no profile. */
function humidLevels(humidity: Entry, temperature: Entry): number {
  const [own, all] = [levelValues(humidity), distinctLevels(temperature)];
  const shared = all.filter((value) => own.includes(value));
  if (shared.length < 2) return 0;
  if (temperature.levels.kind !== 'pressure') return shared.length;
  if (Math.max(...all) - Math.max(...shared) > MAX_DRY_BASE_HPA) return 0;
  return Math.max(1, shared.filter((hPa) => hPa >= HUMID_TOP_HPA).length);
}

function liesWith(entry: Entry, temperature: Entry): boolean {
  if (entry.levels.kind === 'surface') return true;
  // Beside a field of pressure on all of them, an axis of pressures is only nominal.
  if (entry.role === 'pressure' && entry.levels.kind === 'pressure' && temperature.levels.kind === 'pressure')
    return distinctLevels(temperature).every((value) => levelValues(entry).includes(value));
  if (entry.role === 'liquid' && distinctLevels(entry).length < 2) return false;
  return sharesLevels(entry, temperature) && (partOf(entry) !== 'humidity' || humidLevels(entry, temperature) > 0);
}

/** Which step of a field goes with one of the temperature's, or -1. The ground's height does not change. */
function stepIn(entry: Entry, { entry: temperature, step }: Timed): number {
  const time = temperature.times[step];
  if (time !== undefined && entry.times[0] !== undefined && entry.role !== 'surfaceHeight')
    return entry.times[step] === time ? step : entry.times.indexOf(time);
  if (entry.role === 'surfaceHeight') return 0;
  return entry.times.length === temperature.times.length ? step : entry.times.length === 1 ? 0 : -1;
}

/** So few fields are not indexed by time, since each may have a million times. */
const FEW_FIELDS = 8;

/** The fields that may play one part, by time, since a GRIB file may have thousands. */
class Candidates {
  private readonly timeless: Entry[] = [];
  private readonly byTime = new Map<string | undefined, Set<Entry>>();

  constructor(readonly all: readonly Entry[]) {
    for (const entry of all.length > FEW_FIELDS ? all : []) {
      if (entry.times[0] === undefined) this.timeless.push(entry);
      else for (const time of entry.times) this.byTime.set(time, (this.byTime.get(time) ?? new Set()).add(entry));
    }
  }

  near(time: string | undefined): readonly Entry[] {
    return time === undefined || this.all.length <= FEW_FIELDS
      ? this.all
      : [...(this.byTime.get(time) ?? []), ...this.timeless];
  }
}

export class Chooser {
  private readonly candidates = new Map<Part, Candidates>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly options: WeatherOptions,
    private readonly grid: SourceGrid,
  ) {}

  at(temperature: Timed, cloud = false): Chosen {
    const { dryAir, surfacePressureHPa } = this.options;
    checkReadable(temperature.entry, this.grid);
    checkLevelCount(temperature.entry);
    const wanted: Part[] = ['height', 'surfaceHeight', 'pressure'];
    if (!dryAir) wanted.push('humidity');
    if (surfacePressureHPa === undefined) wanted.push('surfacePressure');
    if (cloud) wanted.push('liquid');
    const timed = (entry: Entry): Timed => ({ entry, step: stepIn(entry, temperature) });
    const chosen: { [part in Part]?: Timed } = {};
    const others: Entry[] = [];
    for (const part of wanted) {
      const fitting = this.fitting(part, temperature);
      if (fitting.length === 0) continue;
      const entry = this.best(fitting, part, temperature.entry);
      checkReadable(entry, this.grid);
      chosen[part] = timed(entry);
      others.push(...fitting.filter(({ name }) => name !== entry.name));
    }
    const other = others.find(
      (entry) => partOf(entry) === 'humidity' && entry.role !== chosen.humidity?.entry.role && this.canRead(entry),
    );
    const isUsers = this.options.fields?.humidity !== undefined;
    const [liquid, rain] = [this.anyOf('liquid', temperature), cloud ? this.anyOf('rain', temperature) : undefined];
    return {
      ...{ ...chosen, temperature, others, rain: rain && timed(rain) },
      otherHumidity: other && !isUsers ? timed(other) : undefined,
      liquidName: (chosen.liquid?.entry ?? liquid)?.name,
    };
  }

  private candidatesOf(part: Part): Candidates {
    const candidates = this.candidates.get(part) ?? new Candidates(candidatesFor(this.catalogue, part, this.options));
    this.candidates.set(part, candidates);
    return candidates;
  }

  /** A field that lies where a part must, at the temperature's time, whether or not it can be used. */
  private anyOf(part: Part, temperature: Timed): Entry | undefined {
    return this.candidatesOf(part)
      .near(temperature.entry.times[temperature.step])
      .find((entry) => liesWith(entry, temperature.entry) && stepIn(entry, temperature) >= 0);
  }

  private canRead({ refusal, grid }: Entry): boolean {
    return !refusal && grid !== undefined && this.grid.placementOf(grid) !== undefined;
  }

  /** The fields that lie where a part must, at the temperature's time. */
  private fitting(part: Part, temperature: Timed): readonly Entry[] {
    const candidates = this.candidatesOf(part);
    const time = temperature.entry.times[temperature.step];
    const fits = (entry: Entry): boolean => liesWith(entry, temperature.entry);
    const now = candidates.near(time).filter((entry) => fits(entry) && stepIn(entry, temperature) >= 0);
    if (now.length > 0) return now;
    if (part === 'surfaceHeight') return candidates.all;
    const [elsewhen, astray] = [candidates.all.find(fits), candidates.all.at(0)];
    if (elsewhen) {
      throw new InputError(
        `${elsewhen.fileName} has no ${ROLES[elsewhen.role].label} at ${time ?? `step ${temperature.step + 1}`}; get the same times in every file`,
      );
    }
    if (astray && this.options.fields?.[part] !== undefined)
      throw new InputError(`${nameWithFile(astray)} is not on enough of the temperature's levels`, 'fields');
    return [];
  }

  private best(fitting: readonly Entry[], part: Part, temperature: Entry): Entry {
    let entries = preferring(fitting, (entry) => this.canRead(entry));
    if (!entries.some((entry) => this.canRead(entry))) return entries[0];
    const count = (entry: Entry): number =>
      part === 'humidity'
        ? humidLevels(entry, temperature)
        : levelValues(temperature).filter((value) => levelValues(entry).includes(value)).length;
    const most = (): number => entries.reduce((top, entry) => Math.max(top, count(entry)), 0);
    const least = (part === 'humidity' ? LEAST_SHARE : 1) * most();
    entries = entries.filter((entry) => count(entry) >= least);
    const role = ROLE_NAMES.find((name) => entries.some((entry) => entry.role === name));
    if (part === 'humidity') entries = entries.filter((entry) => entry.role === role);
    const top = most();
    entries = entries.filter((entry) => count(entry) === top);
    entries = preferring(entries, ({ isCertain }) => isCertain);
    entries = preferring(entries, (entry) => entry.role === role);
    entries = preferring(entries, ({ fileName }) => fileName === temperature.fileName);
    if (part !== 'surfaceHeight' && !(part === 'height' && entries.every(({ isCertain }) => isCertain)))
      return onlyOne(entries, part);
    // The ground's height may come with every file, and a level's as both geopotential and its height.
    const sorted = entries.toSorted((a, b) => nameWithFile(a).localeCompare(nameWithFile(b), 'en'));
    const isSame = (entry: Entry): boolean =>
      part === 'height' ? entry.units !== sorted[0].units : entry.name === sorted[0].name || entry.isCertain;
    return onlyOne([sorted[0], ...sorted.slice(1).filter((entry) => !isSame(entry))], part);
  }
}

function checkReadable({ refusal, grid, name, fileName }: Entry, source: SourceGrid): void {
  if (refusal) throw refusal;
  if (!grid || source.placementOf(grid)) return;
  const [own, wanted] = [grid, source.own].map((some) => shapeOf(some).join(' x '));
  throw new InputError(
    `the grid of ${name} in ${fileName} (${own}) lacks points of the temperature's (${wanted}); get both for the same area and step`,
  );
}
