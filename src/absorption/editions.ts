import { checkedChoice } from '../quantities/options.js';
import type { LineTable } from './absorber.js';
import { OXYGEN_LINES, WATER_LINES_10, WATER_LINES_11, type LineRow } from './line-tables.js';

/** The editions of P.676 that can be asked for. The newest is the default. */
export const P676_EDITIONS = [10, 11, 12, 13] as const;
/** An edition of P.676. */
export type P676Edition = (typeof P676_EDITIONS)[number];

/** What differs between the editions of P.676 Annex 1. */
export interface Spectroscopy {
  readonly edition: P676Edition;
  readonly oxygen: readonly LineRow[];
  readonly water: readonly LineRow[];
  /** Where the sum over oxygen lines stops starting at the first. */
  readonly oxygenStep?: LineTable['step'];
}

const EDITION_11: Spectroscopy = { edition: 11, oxygen: OXYGEN_LINES, water: WATER_LINES_11 };

const EDITIONS: Record<P676Edition, Spectroscopy> = {
  10: {
    edition: 10,
    oxygen: OXYGEN_LINES,
    water: WATER_LINES_10,
    // The sum starts at line 38, leaving out the 60 GHz band. The threshold is as printed, 9 kHz above that line.
    oxygenStep: { aboveGHz: 118.750343, firstLine: 37 },
  },
  11: EDITION_11,
  12: { ...EDITION_11, edition: 12 },
  13: { ...EDITION_11, edition: 13 },
};

export function spectroscopyOf(edition: unknown = 13): Spectroscopy {
  return EDITIONS[checkedChoice('P.676 edition', edition, P676_EDITIONS, 'edition')];
}
