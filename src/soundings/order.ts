import { counted, InputError } from '../input/errors.js';
import { aboveGround } from './ground.js';
import { vapourPressureOfHPa } from './humidity.js';
import type { Level } from './types.js';

const { abs, max, min, sign } = Math;

/** Fewer rows than this, going one way, may be chance. */
const MIN_SWEEP_ROWS = 4;

export const greatest = (values: readonly number[]): number => values.reduce((a, b) => (b > a ? b : a), -Infinity);
export const least = (values: readonly number[]): number => values.reduce((a, b) => (b < a ? b : a), Infinity);

/** Of the values that are present. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}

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
function onePass(levels: Level[], up: number[], placeName: string, warnings: string[]): Level[] {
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
    throw new InputError(
      `the levels start again at ${placeName} ${levels[sweeps[1][0]].place}, as if of another sounding; ` +
        'give each sounding its own file or its own value in a time column, or sort the rows if they are of one',
    );
  }
  return levels;
}

/** Two soundings whose rows are shuffled together zigzag: from one level to the next the air changes as no air can. */
function checkOneSounding(sorted: readonly Level[], placeName: string): void {
  const odd = sorted.filter((level, i) => {
    const below = sorted[i - 1];
    if (!below) return false;
    const risesKm = [abs(level.heightKm - below.heightKm), 8 * Math.log(below.pressureHPa / level.pressureHPa)];
    const coolingK = below.temperatureK - level.temperatureK;
    const isTwin =
      level.heightKm === below.heightKm || (level.pressureHPa === below.pressureHPa && level.pressureHPa > 300);
    const [e, eBelow] = isTwin ? [level, below].map(vapourPressureOfHPa) : [];
    return (
      (level.pressureHPa > 300 && abs(Math.log(e / eBelow)) > 0.15) ||
      (isTwin ? abs(coolingK) : coolingK - 15 * greatest(risesKm)) > 1
    );
  });
  if (odd.length < 3 || odd.length < sorted.length / 8) return;
  throw new InputError(
    `the air zigzags at ${counted(odd.length, 'level')}, the lowest at ${placeName} ${odd[0].place}, as if rows of several ` +
      'soundings were mixed; give each sounding its own file or its own value in a time column',
  );
}

/** The longest series of levels whose heights ascend, so that one wrong height costs one level. */
function longestAscent(levels: Level[]): Set<Level> {
  const ends: number[] = [];
  const before = new Int32Array(levels.length);
  levels.forEach(({ heightKm }, i) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (levels[ends[middle]].heightKm < heightKm) low = middle + 1;
      else high = middle;
    }
    if (levels[ends[low]]?.heightKm === heightKm) return;
    before[i] = ends[low - 1] ?? -1;
    ends[low] = i;
  });
  const kept = new Set<Level>();
  for (let i = ends.at(-1) ?? -1; i >= 0; i = before[i]) kept.add(levels[i]);
  return kept;
}

/** The levels from the lowest up, by pressure or else by height, without repeats and without heights that go back. */
export function orderedUpward(
  given: Level[],
  by: 'pressureHPa' | 'heightKm',
  placeName: string,
  warnings: string[],
): Level[] {
  const upOf = (level: Level): number => (by === 'heightKm' ? level.heightKm : -level.pressureHPa);
  const pass = aboveGround(onePass(given, given.map(upOf), placeName, warnings), by, placeName, warnings);
  const sorted = pass.toSorted((a, b) => upOf(a) - upOf(b) || a.heightKm - b.heightKm || 0);
  checkOneSounding(sorted, placeName);
  const distinct = sorted.filter(
    (level, i) => i === 0 || (upOf(level) !== upOf(sorted[i - 1]) && level.heightKm !== sorted[i - 1].heightKm),
  );
  if (distinct.length < sorted.length) {
    warnings.push(`dropped ${counted(sorted.length - distinct.length, 'repeated level')}`);
  }
  const withHeight = distinct.filter(({ heightKm }) => !Number.isNaN(heightKm));
  const ascent = longestAscent(withHeight);
  const stray = withHeight.filter((level) => !ascent.has(level));
  if (stray.length === 0) return distinct;
  const where = `${counted(stray.length, 'level')}, the first at ${placeName} ${stray[0].place}`;
  if (stray.length > max(min(1, withHeight.length - 3), withHeight.length / 4)) {
    throw new InputError(
      `pressure does not fall as height rises at ${where}; are the columns mixed up, or their numbers written in two ways?`,
    );
  }
  warnings.push(`pressure does not fall as height rises, so dropped ${where}`);
  return distinct.filter((level) => ascent.has(level) || Number.isNaN(level.heightKm));
}
