/** The editions of the Recommendations behind a result. One that played no part is absent. */
export interface Editions {
  readonly p676?: number;
  readonly p835?: number;
  readonly p453?: number;
  readonly p840?: number;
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

/** `result` as computed from what `source` gave: with the editions and warnings of both. */
export function drawnFrom<T extends Provenance>(source: Pick<Provenance, 'editions' | 'warnings'>, result: T): T {
  const { p676, p835, p453, ...others } = { ...source.editions, ...result.editions };
  return { ...result, editions: { p676, p835, p453, ...others }, warnings: [...source.warnings, ...result.warnings] };
}

/** Of warnings that differ only in their figures, the first. */
export function oneOfEachKind(warnings: Iterable<string>): string[] {
  const byKind = new Map<string, string>();
  for (const warning of warnings) {
    const kind = warning.replace(/-?\d[\d.]*/g, '');
    if (!byKind.has(kind)) byKind.set(kind, warning);
  }
  return [...byKind.values()];
}
