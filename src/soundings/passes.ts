import { counted, InputError } from '../quantities/errors.js';
import { metresOf, type Vertical } from './ground.js';
import { vapourPressureOfHPa } from './humidity.js';
import { greatest, least } from './ranks.js';
import type { Level } from './types.js';

// Signs that a file's rows are of more than one pass through the air.

const { abs, log, sign } = Math;

/** Fewer rows than this, going one way, may be chance. */
const MIN_SWEEP_ROWS = 4;

/** The weather moves the pressure at one station by less than this height is worth. */
const SAME_GROUND_M = 300;

const startsAgain = ({ place }: Level, placeName: string): InputError =>
  new InputError(
    `the levels start again at ${placeName} ${place}, as if of another sounding; ` +
      'give each sounding its own file or its own value in a time column, or sort the rows if they are of one',
  );

/** The rows at which the file turns from going up to going down, or back, by more than a quarter of its range. */
export function turningPoints(up: readonly number[]): number[] {
  const swing = (greatest(up) - least(up)) / 4;
  const turns = [0];
  let direction = 0;
  let extreme = 0;
  up.forEach((value, i) => {
    const move = value - up[extreme];
    if (move * direction > 0) extreme = i;
    else if (abs(move) > swing) {
      if (direction !== 0) turns.push(extreme);
      direction = sign(move);
      extreme = i;
    }
  });
  return [...turns, extreme];
}

/** Sorting would shuffle two passes through the air into one jagged profile. A descent is dropped; the rest is refused. */
export function onePass(levels: Level[], up: number[], placeName: string, warnings: string[]): Level[] {
  const turns = turningPoints(up);
  const peak = turns[1];
  const after = up.slice(peak + 1);
  const falls = after.filter((value, i) => value < up[peak + i]).length;
  const rises = after.filter((value, i) => value > up[peak + i]).length;
  if (up[peak] > up[0] && peak >= MIN_SWEEP_ROWS && falls >= MIN_SWEEP_ROWS && rises <= falls / 10) {
    warnings.push(
      `the descent after ${placeName} ${levels[peak].place} is left out (${counted(after.length, 'level')})`,
    );
    return levels.slice(0, peak + 1);
  }
  const sweeps = turns.slice(1).flatMap((end, i) => (end - turns[i] + 1 >= MIN_SWEEP_ROWS ? [[turns[i], end]] : []));
  const sweptRows = sweeps.reduce((sum, [start, end]) => sum + end - start + 1, 0);
  if (sweeps.length > 1 && sweptRows >= 0.9 * up.length && sweeps.length >= (turns.length - 1) / 2) {
    throw startsAgain(levels[sweeps[1][0]], placeName);
  }
  return levels;
}

/** A short ascent beside a whole one hardly turns the file's direction, but it too starts from the ground. */
export function checkOneStart(levels: readonly Level[], by: Vertical, placeName: string): void {
  const given = levels.map((level) => metresOf(level, by));
  const falls = given.filter((metres, i) => metres < given[i - 1]).length > given.length / 2;
  const [upward, metres] = falls ? [levels.toReversed(), given.toReversed()] : [levels, given];
  const backs = [...metres.keys()].filter((i) => metres[i] < metres[i - 1] - 100);
  // Rows in no order go back all the time.
  if (backs.length > 1 + metres.length / 20) return;
  const groundM = least(metres);
  const isKnown = (level: Level, others: readonly Level[]): boolean =>
    others.some((one) => one[by] === level[by] && one.temperatureK === level.temperatureK);
  const again = backs.slice(0, 20).find((i) => {
    // One wrong pressure goes back too, but then only that row overlaps the others.
    const overlaps = metres[i + 1] > metres[i] && metres[i + 1] < metres[i - 1] && metres[i - 2] > metres[i];
    return overlaps && metres[i] < groundM + SAME_GROUND_M && !isKnown(upward[i], upward.slice(0, i));
  });
  if (again !== undefined) throw startsAgain(upward[falls ? again - 1 : again], placeName);
}

/** Whether two levels at one height or pressure have different air. */
function conflict(a: Level, b: Level): boolean {
  const wetter = abs(log(vapourPressureOfHPa(a) / vapourPressureOfHPa(b)));
  return abs(a.temperatureK - b.temperatureK) > 1 || (a.pressureHPa > 300 && wetter > 0.15);
}

/**
 * Two soundings whose rows are sorted together zigzag: from one level to the next the air changes as no air can. Or they
 * disagree at the standard levels, which both have.
 */
export function checkOneSounding(sorted: readonly Level[], placeName: string): void {
  const twins: Level[] = [];
  const conflicts: Level[] = [];
  const odd: Level[] = [];
  sorted.slice(1).forEach((level, i) => {
    const below = sorted[i];
    const isSamePressure = level.pressureHPa === below.pressureHPa;
    // Higher up, the rounding of a pressure is worth too much height.
    const isTwin = level.heightKm === below.heightKm || (isSamePressure && level.pressureHPa > 300);
    const isNear = level.pressureHPa >= 100 || abs(level.heightKm - below.heightKm) < 0.05;
    if (isTwin || (isSamePressure && isNear)) {
      twins.push(level);
      if (conflict(level, below)) conflicts.push(level);
    }
    const riseKm = greatest([abs(level.heightKm - below.heightKm), 8 * log(below.pressureHPa / level.pressureHPa)]);
    if (isTwin ? conflicts.at(-1) === level : below.temperatureK - level.temperatureK - 15 * riseKm > 1)
      odd.push(level);
  });
  const signs =
    odd.length >= 3 && odd.length >= sorted.length / 8 ? odd : conflicts.length > twins.length / 8 ? conflicts : [];
  if (signs.length < 3) return;
  throw new InputError(
    `the air zigzags at ${counted(signs.length, 'level')}, the lowest at ${placeName} ${signs[0].place}, as if rows of several ` +
      'soundings were mixed; give each sounding its own file or its own value in a time column',
  );
}
