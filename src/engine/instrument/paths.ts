// The paths of one call of `sweeps`: those that are listed, times the values of each axis.
import type { AtmosphereOption } from '../../atmosphere/reference.js';
import { InputError, shown } from '../../quantities/errors.js';
import { checkOptions, combinations, refuseOptions } from '../../quantities/options.js';
import { checkedList } from '../../quantities/ranges.js';
import { INPUTS } from '../../quantities/inputs.js';
import { RUN_OPTIONS, type RunOptions } from '../types.js';
import { INSTRUMENT_SWEEP_OPTIONS, type InstrumentSweepOptions } from './sweep.js';

/** What one of many sweeps has of its own, such as its `atmosphere`. */
export type SweepPath = Partial<Omit<InstrumentSweepOptions, keyof RunOptions>>;

/**
 * The options of a sweep, which hold for every path that does not give its own. There is a sweep for every combination of the
 * lists below, and a later list varies faster.
 */
export interface SweepsOptions extends Partial<InstrumentSweepOptions> {
  /** Such as a station's soundings, or the steps that `mapAtmospheresAt` gives. */
  readonly atmospheres?: readonly AtmosphereOption[];
  readonly toHeightsKm?: ArrayLike<number>;
  readonly heightsKm?: ArrayLike<number>;
  readonly sidebandsGHz?: ArrayLike<number>;
  readonly bandwidthsGHz?: ArrayLike<number>;
  /** Anything else that differs, such as the frequencies and the width of each kind of channel. */
  readonly paths?: readonly SweepPath[];
}

/** Each list, and the option that its values stand for. */
const AXES = {
  atmospheres: 'atmosphere',
  toHeightsKm: 'toHeightKm',
  heightsKm: 'heightKm',
  sidebandsGHz: 'sidebandGHz',
  bandwidthsGHz: 'bandwidthGHz',
} as const;

const LISTS = Object.keys(AXES) as (keyof typeof AXES)[];
const MAX_PATHS = 1_000_000;

function checkedArray<T>(list: readonly T[], option: string, items: string): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new InputError(`${option} must be a list of one or more ${items}, not ${shown(list)}`, option);
}

/** The whole options of each path. */
export function listedPaths(options: SweepsOptions): InstrumentSweepOptions[] {
  checkOptions('sweeps', options, ['paths', ...LISTS, ...INSTRUMENT_SWEEP_OPTIONS]);
  const { paths = [{}], ...rest } = options;
  const ofPath = INSTRUMENT_SWEEP_OPTIONS.filter((key) => !(RUN_OPTIONS as readonly string[]).includes(key));
  for (const path of checkedArray(paths, 'paths', 'objects of options')) checkOptions('a path', path, ofPath);
  const shared = Object.fromEntries(Object.entries(rest).filter(([key]) => !(key in AXES)));

  const lists: Record<string, ArrayLike<unknown>> = {};
  for (const list of LISTS.filter((name) => options[name] !== undefined)) {
    const key = AXES[list];
    for (const own of [options, ...paths]) refuseOptions(own, [key], `with ${list}`);
    lists[key] =
      key === 'atmosphere'
        ? checkedArray(options.atmospheres as readonly unknown[], list, 'atmospheres')
        : checkedList(INPUTS[key], options[list], list, MAX_PATHS);
  }
  const count = Object.values(lists).reduce((product, { length }) => product * length, paths.length);
  if (count > MAX_PATHS)
    throw new InputError(`the lists make ${shown(count)} paths, more than the limit of ${MAX_PATHS}; split the work`);

  const owns = paths.map((path) => Object.fromEntries(Object.entries(path).filter(([, value]) => value !== undefined)));
  return combinations<Record<string, unknown>>(lists).flatMap((values) =>
    owns.map((own) => ({ ...shared, ...values, ...own }) as unknown as InstrumentSweepOptions),
  );
}
