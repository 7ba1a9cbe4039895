import manifest from '../../package.json' with { type: 'json' };
import type { Provenance } from '../quantities/provenance.js';
import { editionNames } from './editions.js';

/** A picture's footer: where its air came from, if that is given, and what made the numbers. */
export function captionOf(
  { editions, method }: Pick<Provenance, 'editions'> & { readonly method?: string },
  source?: string | number,
): string {
  const names = editionNames(editions).map((name) =>
    method === 'annex-2' ? name.replace(/P\.676.*/, '$& Annex 2') : name,
  );
  const maker = `by skyloss ${manifest.version}${names.length > 0 ? ` with ITU-R ${names.join(', ')}` : ''}`;
  return `${source === undefined ? 'Computed' : `Source: ${source}; computed`} ${maker}`;
}
