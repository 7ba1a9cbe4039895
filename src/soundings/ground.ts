import { counted } from '../quantities/errors.js';
import type { Level } from './types.js';

/** Archives list these pressures whether or not the ground is above them. */
const STANDARD_HPA = [1000, 925, 850, 700];

/** A sonde that waits is carried about by this much, and its readings wander by the second. */
const CARRIED_M = 30;
const WANDER_M = 4;

/** What puts levels in order. */
export type Vertical = 'pressureHPa' | 'heightKm';

/** A height that is good enough to compare levels by. */
export const metresOf = (level: Level, by: Vertical): number =>
  by === 'heightKm' ? 1e3 * level.heightKm : -8e3 * Math.log(level.pressureHPa);

export const underGround = (levels: readonly Level[], placeName: string): string =>
  `dropped ${counted(levels.length, 'level')} under the ground, the first at ${placeName} ${levels[0].place}`;

/** How many of the first levels were measured before the sonde left the ground. */
function countWaiting(metres: readonly number[]): number {
  let launch = 0;
  let stalls = 0;
  for (let i = 1; Math.abs(metres[i] - metres[0]) <= CARRIED_M; i++) {
    if (metres[i] > metres[i - 1] || metres[i] - metres[0] > WANDER_M) continue;
    launch = i;
    stalls++;
  }
  return stalls >= 2 && launch < metres.length - 1 ? launch : 0;
}

/** The levels just after the surface observation that are listed though they lie under it. */
function buried([surface, ...rest]: readonly Level[]): Level[] {
  const isUnder = ({ pressureHPa, heightKm }: Level): boolean =>
    STANDARD_HPA.includes(pressureHPa)
      ? pressureHPa > surface.pressureHPa || (heightKm < surface.heightKm && surface.pressureHPa - pressureHPa < 25)
      : pressureHPa <= surface.pressureHPa && heightKm < surface.heightKm && surface.heightKm - heightKm < 0.1;
  const count = rest.findIndex((level) => !isUnder(level));
  const isOrdered = rest.slice(count).every(({ pressureHPa }) => pressureHPa < surface.pressureHPa);
  return count > 0 && isOrdered ? rest.slice(0, count) : [];
}

/** The levels of one pass through the air, in the file's order, without those on the ground before it or under the ground. */
export function aboveGround(levels: Level[], by: Vertical, placeName: string, warnings: string[]): Level[] {
  if (levels.length < 3) return levels;
  const falls = metresOf(levels[0], by) > metresOf(levels[levels.length - 1], by);
  const upward = falls ? levels.toReversed() : levels;
  const waiting = countWaiting(upward.map((level) => metresOf(level, by)));
  if (waiting > 0) {
    const places = [upward[0].place, upward[waiting - 1].place].sort((a, b) => a - b);
    warnings.push(
      `dropped ${counted(waiting, 'level')} on the ground ${falls ? 'at the end' : 'before launch'}, from ${placeName} ${places[0]} to ${places[1]}`,
    );
  }
  const flown = upward.slice(waiting);
  const under = buried(flown);
  if (under.length > 0) warnings.push(underGround(under, placeName));
  const kept = flown.toSpliced(1, under.length);
  return falls ? kept.reverse() : kept;
}
