/** The editions of the Recommendations behind a result. One that played no part is absent. */
export interface Editions {
  readonly p676?: number;
  readonly p835?: number;
  readonly p453?: number;
}

/** What every result says about where it came from. */
export interface Provenance {
  readonly backend: string;
  readonly device: string;
  readonly editions: Editions;
  readonly warnings: readonly string[];
}

export const P453_EDITION = 14;

/** The back end and device of everything that is computed synchronously. */
export const BY_REFERENCE = { backend: 'reference', device: 'CPU, float64' } as const;
