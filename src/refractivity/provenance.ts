import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';

/** The provenance of a result that needs P.453 alone. */
export function byP453(warnings: readonly string[] = []): Provenance {
  return { ...BY_REFERENCE, editions: { p453: P453_EDITION }, warnings };
}
