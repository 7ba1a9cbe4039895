import { counted, InputError } from '../quantities/errors.js';
import { aboveGround, type Vertical } from './ground.js';
import { checkOneSounding, checkOneStart, onePass } from './passes.js';
import type { Level } from './types.js';

const { max, min } = Math;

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
export function orderedUpward(given: Level[], by: Vertical, placeName: string, warnings: string[]): Level[] {
  const upOf = (level: Level): number => (by === 'heightKm' ? level.heightKm : -level.pressureHPa);
  const pass = aboveGround(onePass(given, given.map(upOf), placeName, warnings), by, placeName, warnings);
  checkOneStart(pass, by, placeName);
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
