import { availabilityAdvice } from '../../climate/quantities.js';
import { shown } from '../../quantities/errors.js';
import { warn } from '../output/terminal.js';

/** Hardly anyone wants only the loss that is exceeded nearly all the time. */
const LEAST_AVAILABILITY_PERCENT = 95;

/** Warns of percentages that are allowed, but that all look like a link's availability. Call it once they have been used. */
export function warnOfAvailability(percents: Iterable<number> = []): void {
  const all = [...percents];
  if (all.length === 0 || all.some((percent) => percent < LEAST_AVAILABILITY_PERCENT || percent === 100)) return;
  warn(
    `--percent ${shown(all[0])} gives a loss that is nearly always exceeded, and looks like ${availabilityAdvice(all[0])}`,
  );
}
