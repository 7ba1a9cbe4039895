/** A list of heights, or the ground alone. */
export type Heights = Float64Array | 'ground';

/** The heights that --height stands for: the ground, unless it lists others. */
export function heightsOver({ groundKm }: { readonly groundKm: number }, heights: Heights = 'ground'): Float64Array {
  return heights === 'ground' ? Float64Array.of(groundKm) : heights;
}

export const countOf = (values?: Heights): number => (values === undefined || values === 'ground' ? 1 : values.length);
