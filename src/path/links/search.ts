// Finds the ray between two ends. It is sought from the lower end, so the answer is the same whichever end comes first.
// A ray is known by its elevation at the tightest place between the two heights, where n r is least. It rises from the lower
// height to the higher; it may also dip below the one, or be turned back by a duct above the other, or do both by turns.
import { airMemory } from '../../air/memory.js';
import { EARTH_RADIUS_KM } from '../leg.js';
import { chordElevationDeg } from '../ray.js';
import { Course, SharedCourse } from './course.js';
import { CEILING_KM, cellAt, leastLevelKm, levelAtKm, type Nodes } from './nodes.js';

const { abs, asin, ceil, max, min, PI, sqrt } = Math;

export interface Ends {
  readonly lowKm: number;
  readonly highKm: number;
  /** No ray passes below this. */
  readonly groundKm: number;
  /** Between the ends, at the Earth's centre. */
  readonly angleRad: number;
}

export interface FoundRay {
  readonly course: Course;
  /** As it leaves the lower end. */
  readonly startsDown: boolean;
  /** How often it changes between rising and sinking. */
  readonly turns: number;
}

export interface Finding {
  /** Of the rays with the fewest turns, the one that bends least. */
  readonly ray?: FoundRay;
  readonly hasOthers: boolean;
  /** True if rays fall short of the far end and others pass beyond it, with a gap between them. */
  readonly hasGap: boolean;
}

/** A ray in a duct is followed through this many turns at most. */
export const MAX_TURNS = 1000;

/** A ray is taken to hit the far end if its angle is this close, as a share; and where it cannot be brought so close. */
const [CLOSE, CLOSE_ENOUGH] = [1e-9, 1e-6];

/** The place between a and b where `miss` is 0: by secants, or by halving where they do not gain. */
function rootOf(miss: (x: number) => number, a: number, missA: number, b: number, missB: number): number {
  if (missA === 0 || missB === 0) return missA === 0 ? a : b;
  let [last, missLast, x, missX] = [b, missB, a, missA];
  for (let turn = 0, mustHalve = false; turn < 200; turn++) {
    let next = x - (missX * (x - last)) / (missX - missLast);
    if (mustHalve || !(next > a && next < b)) next = (a + b) / 2;
    if (next === a || next === b) break;
    const missNext = miss(next);
    if (missNext === 0) return next;
    if (missNext < 0 === missA < 0) a = next;
    else b = next;
    mustHalve = !mustHalve && abs(missNext) > abs(missX) / 2;
    [last, missLast, x, missX] = [x, missX, next, missNext];
  }
  return x;
}

/** The angles that a ray spans between the two heights, and beyond each as far as it turns. NaN if it does not turn. */
interface Spans {
  readonly between: number;
  readonly below: number;
  readonly above: number;
}

/** A ray that leaves the lower end downward turns below first; any other, above. */
function angleOf({ between, below, above }: Spans, startsDown: boolean, turns: number): number {
  const [first, second] = [ceil(turns / 2), turns >> 1];
  const [dips, arches] = startsDown ? [first, second] : [second, first];
  const crossings = 1 + 2 * (startsDown ? (turns - 1) >> 1 : turns >> 1);
  return crossings * between + (dips && 2 * dips * below) + (arches && 2 * arches * above);
}

/** The simplest ray of each kind. The others of a kind have whole cycles more, of two turns each. */
const KINDS = [
  { startsDown: true, turns: 1 },
  { startsDown: false, turns: 1 },
  { startsDown: true, turns: 2 },
  { startsDown: false, turns: 2 },
] as const;

interface Trial extends Spans {
  readonly elevationRad: number;
}

/** Two trials, of which one falls short of the far end and the other passes it, after the same turns. */
interface Bracket extends Omit<FoundRay, 'course'> {
  readonly a: Trial;
  readonly b: Trial;
  /** True if they also hold a ray that has a cycle more. */
  readonly holdsMore: boolean;
}

function bracketOf(
  { startsDown, turns }: (typeof KINDS)[number],
  a: Trial,
  b: Trial,
  angleRad: number,
): Bracket | undefined {
  // For a ray that cannot make a whole cycle, only the sign matters.
  const cyclesLeft = (spans: Spans): number => {
    const cycleRad = 2 * (spans.between + spans.below + spans.above);
    return (angleRad - angleOf(spans, startsDown, turns)) / (Number.isNaN(cycleRad) ? 1e3 : cycleRad);
  };
  const [leftA, leftB] = [cyclesLeft(a), cyclesLeft(b)];
  const [cycles, most] = [max(0, ceil(min(leftA, leftB))), max(leftA, leftB)];
  if (!(cycles <= most && turns + 2 * cycles <= MAX_TURNS)) return undefined;
  return { startsDown, turns: turns + 2 * cycles, a, b, holdsMore: cycles + 1 <= most };
}

/** A node at which rays may turn, with its `levelsKm`. Past a gap, they turn much further on, or not at all. */
interface Mark {
  readonly node: number;
  readonly levelKm: number;
  readonly isGap: boolean;
}

/** Where the slope of n r steepens by this much, the rays that turn just beyond fall short of those before them. */
const FOLD = 1.05;

/** The noise of a finely sampled sounding can make thousands. */
const MAX_MARKS = 400;

/** Where the rays between two marks are tried, as a share of the way. Their spans change fastest just past a mark. */
const TRIED = [1 / 16, 6 / 16];

/** Before the far end is said to lie in a gap, they are tried at all of these. */
const TRIED_CLOSELY = Array.from({ length: 23 }, (_, k) => ((k + 1) / 24) ** 2);

/** Rays are tried this far to either side of a mark. */
const MARGIN_KM = 1e-10;

class Search {
  private readonly tightestKm: number;
  /** The least n r down to the ground, and up to space. A ray whose invariant is over one of these turns on that side. */
  private readonly leastKm: readonly [below: number, above: number];

  constructor(
    private readonly nodes: Nodes,
    private readonly ends: Ends,
  ) {
    const { lowKm, highKm, groundKm } = ends;
    this.tightestKm = leastLevelKm(nodes, lowKm, highKm);
    this.leastKm = [leastLevelKm(nodes, groundKm, lowKm), nodes.leastAboveKm[cellAt(nodes, highKm) + 1]];
  }

  private courseAt(elevationRad: number): Course {
    return new Course(this.nodes, this.tightestKm, elevationRad);
  }

  private trialOf(course: Course, elevationRad: number): Trial {
    const { lowKm, highKm, groundKm } = this.ends;
    const toTurn = (fromKm: number, toKm: number, leastKm: number): number => {
      if (course.turnLevelKm < leastKm) return NaN;
      const { angleRad, turnKm } = course.follow(fromKm, toKm);
      return Number.isNaN(turnKm) ? NaN : angleRad;
    };
    return {
      elevationRad,
      between: course.follow(lowKm, highKm).angleRad,
      below: toTurn(lowKm, groundKm, this.leastKm[0]),
      above: toTurn(highKm, CEILING_KM, this.leastKm[1]),
    };
  }

  private trialAt(elevationRad: number): Trial {
    return this.trialOf(this.courseAt(elevationRad), elevationRad);
  }

  /** The ray that turns where `levelsKm` is `levelKm`. Those that belong to the marks are the same for all links. */
  private trialTurning(levelKm: number, isShared: boolean): Trial {
    const { nodes, tightestKm } = this;
    const elevationRad = 2 * asin(sqrt((tightestKm - levelKm) / (2 * (EARTH_RADIUS_KM + tightestKm))));
    if (!isShared) return this.trialAt(elevationRad);
    const course = airMemory.recall(nodes, levelKm, SharedCourse.sizeIn(nodes), () => new SharedCourse(nodes, levelKm));
    return this.trialOf(course, elevationRad);
  }

  private isClose(angleRad: number, share: number): boolean {
    return abs(angleRad - this.ends.angleRad) <= share * this.ends.angleRad + 1e-15;
  }

  /** The steeper a ray that only rises, the less it spans, so there is one at most. */
  private directRay(): FoundRay | undefined {
    const { lowKm, highKm, angleRad } = this.ends;
    const spanAt = (elevationRad: number): number => this.courseAt(elevationRad).follow(lowKm, highKm).angleRad;
    const widestRad = spanAt(0);
    if (widestRad < angleRad) return undefined;
    // The straight line to where the ray arrives has nearly the ray's own elevation, so secants need few steps.
    const wantedDeg = chordElevationDeg(lowKm, highKm, angleRad);
    const missOf = (spanRad: number): number =>
      this.isClose(spanRad, CLOSE) ? 0 : chordElevationDeg(lowKm, highKm, spanRad) - wantedDeg;
    const elevationRad = rootOf((x) => missOf(spanAt(x)), 0, missOf(widestRad), PI / 2, missOf(0));
    return { course: this.courseAt(elevationRad), startsDown: false, turns: 0 };
  }

  /** Adds the marks from one end outward, as far as rays turn. Returns the steepest slope of n r on the way. */
  private addMarks(fromKm: number, step: 1 | -1, leastKm: number, marks: Mark[]): number {
    const { levelsKm, slopes } = this.nodes;
    let [reachedKm, steepest, flattest] = [this.tightestKm, 0, Infinity];
    for (let cell = cellAt(this.nodes, fromKm); reachedKm > leastKm && cell >= 0; cell += step) {
      steepest = max(steepest, abs(slopes[cell]));
      const node = step > 0 ? cell + 1 : cell;
      const levelKm = max(leastKm, levelsKm[node]);
      if (levelKm >= reachedKm) continue;
      reachedKm = levelKm;
      flattest = min(flattest, -step * slopes[cell]);
      const beyond = -step * slopes[cell + step];
      const isGap = levelKm === leastKm || beyond <= 0;
      if (!isGap && beyond <= FOLD * flattest) continue;
      marks.push({ node, levelKm, isGap });
      flattest = Infinity;
    }
    return steepest;
  }

  /** Rays that turn, from the flattest on. Each says whether a gap lies between it and the one before. */
  private *trials(shares: readonly number[]): Generator<readonly [trial: Trial, isPastGap: boolean]> {
    const { nodes, leastKm } = this;
    const { lowKm, highKm, angleRad } = this.ends;
    let marks: Mark[] = [];
    let steepest = max(this.addMarks(lowKm, -1, leastKm[0], marks), this.addMarks(highKm, 1, leastKm[1], marks));
    for (let cell = cellAt(nodes, lowKm), last = cellAt(nodes, highKm); cell <= last; cell++)
      steepest = max(steepest, abs(nodes.slopes[cell]));
    // A ray's elevation changes by the slope of n r times the angle that it spans, and one that turns is level on the way.
    const endLevelsKm = [levelAtKm(nodes, lowKm), levelAtKm(nodes, highKm)];
    const leastElevationRad = (end: number, levelKm: number): number =>
      sqrt((2 * (endLevelsKm[end] - levelKm)) / (EARTH_RADIUS_KM + endLevelsKm[end]));
    const isTooSteep = (levelKm: number): boolean =>
      leastElevationRad(0, levelKm) + leastElevationRad(1, levelKm) > 1.001 * steepest * angleRad;
    if (marks.length === 0 || isTooSteep(this.tightestKm)) return;

    for (let stride = 2; marks.length > MAX_MARKS; stride *= 2)
      marks = marks.filter(({ node, levelKm }) => node % stride === 0 || leastKm.includes(levelKm));
    let fromKm = this.tightestKm;
    yield [this.trialAt(0), false];
    for (const { levelKm, isGap } of marks.sort((a, b) => b.levelKm - a.levelKm)) {
      const toKm = levelKm + MARGIN_KM;
      if (toKm < fromKm) {
        for (const share of shares)
          yield [this.trialTurning(fromKm + share * (toKm - fromKm), fromKm < this.tightestKm), false];
        yield [this.trialTurning(toKm, true), false];
      }
      fromKm = min(fromKm, isGap ? levelKm - MARGIN_KM : toKm);
      if (isTooSteep(fromKm)) return;
      if (isGap) yield [this.trialTurning(fromKm, true), true];
    }
  }

  /** How far a bracket's ray bends, less the angle between the ends: its first elevation less its last. */
  private bendingOf({ startsDown, turns, a, b }: Bracket): number {
    const course = this.courseAt((a.elevationRad + b.elevationRad) / 2);
    const [first, last] = [course.elevationAtRad(this.ends.lowKm), course.elevationAtRad(this.ends.highKm)];
    return (startsDown ? -1 : 1) * (first - (turns % 2 === 0 ? last : -last));
  }

  /** Undefined if the bracket holds a gap that was not marked. */
  private rayIn({ startsDown, turns, a, b }: Bracket): FoundRay | undefined {
    const missOf = (spans: Spans): number => {
      const spanRad = angleOf(spans, startsDown, turns);
      return this.isClose(spanRad, CLOSE) ? 0 : spanRad - this.ends.angleRad;
    };
    const elevationRad = rootOf((x) => missOf(this.trialAt(x)), a.elevationRad, missOf(a), b.elevationRad, missOf(b));
    if (!this.isClose(angleOf(this.trialAt(elevationRad), startsDown, turns), CLOSE_ENOUGH)) return undefined;
    return { course: this.courseAt(elevationRad), startsDown, turns };
  }

  run(shares: readonly number[]): Finding {
    const direct = this.directRay();
    const brackets: Bracket[] = [];
    let [last, hasGap]: [Trial | undefined, boolean] = [undefined, false];
    for (const [trial, isPastGap] of this.ends.angleRad > 0 ? this.trials(shares) : []) {
      for (const kind of KINDS) {
        const bracket = last && bracketOf(kind, last, trial, this.ends.angleRad);
        if (bracket && isPastGap) hasGap = true;
        else if (bracket) brackets.push(bracket);
      }
      if (direct && brackets.length > 0) break;
      last = trial;
    }
    if (direct) return { ray: direct, hasOthers: brackets.length > 0, hasGap };

    brackets.sort((a, b) => a.turns - b.turns || this.bendingOf(a) - this.bendingOf(b));
    for (const [i, bracket] of brackets.entries()) {
      const ray = this.rayIn(bracket);
      if (ray) return { ray, hasOthers: bracket.holdsMore || i + 1 < brackets.length, hasGap };
    }
    return { hasOthers: false, hasGap: hasGap || brackets.length > 0 };
  }
}

export function findRay(nodes: Nodes, ends: Ends): Finding {
  const search = new Search(nodes, ends);
  const finding = search.run(TRIED);
  return finding.hasGap && !finding.ray ? search.run(TRIED_CLOSELY) : finding;
}
