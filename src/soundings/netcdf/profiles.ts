import { stridesOf, textAttribute } from '../../formats/netcdf/types.js';
import { InputError } from '../../quantities/errors.js';
import { greatest, least } from '../ranks.js';
import type { NetcdfFile, Stored } from './file.js';
import { valueReader } from './values.js';

// The layouts of CF 1.11 section 9.3: one profile, a row of an array for each, or ragged arrays, contiguous or indexed.

export interface Layout {
  /** The dimension along which levels run, and the one that counts profiles, if there is one. */
  readonly levels: string;
  readonly instances?: string;
  /** For each profile, its places along `levels`. */
  readonly profiles: readonly (readonly number[])[];
}

const upTo = (length: number, start = 0): number[] => Array.from({ length }, (_, i) => start + i);

/** The dimensions that are more than one long. */
export const axesOf = ({ dimensions, shape }: Pick<Stored, 'dimensions' | 'shape'>): string[] =>
  dimensions.filter((_, d) => shape[d] > 1);

/** Whether a variable has one value for each profile, or one for them all. */
export const isOfProfile = (variable: Pick<Stored, 'dimensions' | 'shape'>, { instances }: Layout): boolean =>
  axesOf(variable).every((axis) => axis === instances);

/** Where a variable keeps its value for one level of one profile. */
export function indexer(
  { dimensions, shape }: Pick<Stored, 'dimensions' | 'shape'>,
  layout: Omit<Layout, 'profiles'>,
): (profile: number, level: number) => number {
  const strides = stridesOf(shape);
  const [across, along] = [layout.instances, layout.levels].map((name) => strides[dimensions.indexOf(name ?? '')] ?? 0);
  return (profile, level) => profile * across + level * along;
}

function ragged(file: NetcdfFile, levels: string, length: number): Layout | undefined {
  const counts = file.variables.find((one) => textAttribute(one, 'sample_dimension') === levels);
  if (counts) {
    const sizes = Array.from(counts.values());
    if (sizes.some((size) => !(size >= 0)) || sizes.reduce((a, b) => a + b, 0) > length)
      throw new InputError(`the sizes in ${counts.name} do not add up to its ${length} levels`);
    let start = 0;
    return {
      levels,
      instances: counts.dimensions[0],
      profiles: sizes.map((size) => upTo(size, (start += size) - size)),
    };
  }
  const owners = file.variables.find(
    (one) => textAttribute(one, 'instance_dimension') && String(one.dimensions) === levels,
  );
  if (!owners) return undefined;
  const profiles: number[][] = [];
  Array.from(owners.values()).forEach((owner, level) => {
    if (owner >= 0 && owner < length) (profiles[owner] ??= []).push(level);
  });
  return {
    levels,
    instances: textAttribute(owners, 'instance_dimension'),
    profiles: Array.from(profiles, (one) => one ?? []),
  };
}

/** How the file lays out the profiles of `guide`. Of two dimensions, the levels' is the one along which it varies more. */
export function layoutOf(file: NetcdfFile, guide: Stored): Layout {
  const axes = axesOf(guide);
  const lengthOf = (name: string): number => guide.shape[guide.dimensions.indexOf(name)];
  if (axes.length === 1)
    return ragged(file, axes[0], lengthOf(axes[0])) ?? { levels: axes[0], profiles: [upTo(lengthOf(axes[0]))] };
  const read = valueReader(guide, file);
  const [first, second] = [axes, axes.toReversed()].map(([instances, levels]) => {
    const at = indexer(guide, { levels, instances });
    const places = upTo(lengthOf(levels));
    const count = lengthOf(instances);
    const ranges = upTo(Math.min(count, 20)).map((k) => {
      const values = places.map((level) => read(at(Math.floor((k * count) / Math.min(count, 20)), level)));
      return Math.max(0, greatest(values) - least(values));
    });
    return { layout: { levels, instances, profiles: upTo(count).map(() => places) }, range: greatest(ranges) };
  });
  return (second.range > first.range ? second : first).layout;
}
