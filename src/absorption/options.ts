import type { Absorber } from './absorber.js';
import { spectroscopyOf, type P676Edition } from './editions.js';
import { gasesOf } from './gases.js';

/** The options that say what absorbs. */
export interface AbsorberOptions {
  /** Edition of P.676. 13 by default. */
  readonly edition?: P676Edition;
}

export const ABSORBER_OPTIONS = ['edition'] as const;

export interface Absorption {
  readonly edition: P676Edition;
  readonly absorbers: readonly Absorber[];
}

/** The one place where the absorbers of a call are chosen. */
export function resolveAbsorption(options: AbsorberOptions): Absorption {
  const { edition } = spectroscopyOf(options.edition);
  return { edition, absorbers: gasesOf(edition) };
}
