import { checkedChoice } from '../quantities/options.js';
import { earlyGlobalGas, globalGas, type Gas } from './global.js';
import { midLatitudeSummer, type Season } from './seasonal.js';

/** The editions of P.835 that can be asked for. The newest is the default. */
export const P835_EDITIONS = [3, 4, 5, 6, 7] as const;
/** An edition of P.835. */
export type P835Edition = (typeof P835_EDITIONS)[number];

/** What differs between the editions of P.835. Editions 5 and 7 were not checked against their texts. */
export interface AtmosphereEdition {
  readonly number: P835Edition;
  readonly globalGas: (heightKm: number) => Gas;
  readonly globalTopKm: number;
  readonly midLatitudeSummer: Season;
  /** Places a latitude on a scale where 0 is the low, 1 the mid and 2 the high-latitude atmosphere. */
  readonly zone: (absoluteLatitudeDeg: number) => number;
}

const earlyMesosphereK = (h: number): number => 275 + 20 * (1 - Math.exp(0.06 * (h - 53)));

const EDITION_3: AtmosphereEdition = {
  number: 3,
  globalGas: earlyGlobalGas,
  globalTopKm: 85,
  midLatitudeSummer: midLatitudeSummer(215.5, 10, earlyMesosphereK),
  zone: (a) => (a < 22 ? 0 : a <= 45 ? 1 : 2),
};
const EDITION_4: AtmosphereEdition = { ...EDITION_3, number: 4 };
const EDITION_5: AtmosphereEdition = {
  ...EDITION_4,
  number: 5,
  midLatitudeSummer: midLatitudeSummer(215.15, 15, earlyMesosphereK),
};
const EDITION_6: AtmosphereEdition = { ...EDITION_5, number: 6, globalGas, globalTopKm: 100 };
const EDITION_7: AtmosphereEdition = {
  ...EDITION_6,
  number: 7,
  midLatitudeSummer: midLatitudeSummer(215.15, 15, (h) => 275 + 111.57755 * (1 - Math.exp(0.0237 * (h - 53)))),
  zone: (a) => (a < 45 ? Math.max(0, (a - 15) / 30) : Math.min(2, 1 + (a - 45) / 15)),
};

const EDITIONS = { 3: EDITION_3, 4: EDITION_4, 5: EDITION_5, 6: EDITION_6, 7: EDITION_7 };

export function atmosphereEdition(edition: unknown = 7): AtmosphereEdition {
  return EDITIONS[checkedChoice('P.835 edition', edition, P835_EDITIONS, 'edition')];
}
