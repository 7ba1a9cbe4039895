import type { Editions } from '../quantities/provenance.js';

/** Such as `P.676-13`, always in one order. A Recommendation that played no part is left out. */
export function editionNames({ p676, p835, p453, ...others }: Editions): string[] {
  return Object.entries({ p676, p835, p453, ...others }).flatMap(([name, edition]) =>
    edition ? `P.${name.slice(1)}-${edition}` : [],
  );
}
