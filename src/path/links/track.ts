import { EARTH_RADIUS_KM, RAD_PER_DEG } from '../leg.js';
import { chordElevationDeg, NO_GEOMETRY, type RayGeometry } from '../ray.js';
import type { Status } from '../status.js';
import type { Course, Segment } from './course.js';

/** Where the far end of a link, or a gate, lies. */
export interface Reach<Value> {
  /** From the station, along the sphere of sea level. */
  readonly distanceKm: Value;
  /** From the station, along the ray. */
  readonly rangeKm: Value;
  /** Above sea level. */
  readonly toHeightKm: Value;
}

export interface LinkResults<Value> extends Reach<Value> {
  /** The spreading loss between the ends of a link, 20 log10(4 pi range / wavelength). It is not part of `totalDb`. */
  readonly freeSpaceDb: Value;
}

export type StopGeometry = RayGeometry & Reach<number>;

export const NO_REACH: Reach<number> = { distanceKm: NaN, rangeKm: NaN, toHeightKm: NaN };

/** A place along a ray to which the loss is wanted: a link's far end, or a gate. */
export interface Stop {
  readonly status: Status;
  readonly geometry: StopGeometry;
  readonly warnings: readonly string[];
  /** It lies past this many whole segments, and `rest` of the next. */
  readonly segments: number;
  readonly rest?: Segment;
}

/** What the brightness of a link is seen along. */
export interface View {
  /** From the observer of `downwellingK` to the top of the air. */
  readonly sky: readonly Segment[];
  /** True if that observer is the far end. */
  readonly isFromFarEnd: boolean;
  /** True if there is a surface under that observer, which the other end sees. */
  readonly hasSurface: boolean;
}

/** A ray through the cells between nodes, and its stops in any order. */
export interface Track {
  /** From the station to the furthest stop. */
  readonly segments: readonly Segment[];
  readonly stops: readonly Stop[];
  /** Present if it was asked for, and the ray goes on to space. */
  readonly view?: View;
}

/** What has added up along a ray from the station. */
export class Tally {
  rangeKm = 0;
  angleRad = 0;
  bendingRad = 0;
  excessPathKm = 0;
  /** Where the ray has got to, and w there, which is negative if it sinks. */
  heightKm: number;
  w = NaN;
  /** The height at which it last turned from sinking to rising. */
  grazingKm = NaN;

  constructor(
    private readonly course: Course,
    private readonly stationKm: number,
    private readonly elevationDeg: number,
  ) {
    this.heightKm = stationKm;
  }

  add({ cell, fromKm, riseKm, toW, lengthKm, angleRad, meanShare }: Segment): this {
    const { heightsKm, levelsKm, slopes } = this.course.nodes;
    const upKm = meanShare * (heightsKm[cell + 1] - heightsKm[cell]);
    const nu =
      (levelsKm[cell] - heightsKm[cell] + (slopes[cell] - 1) * upKm) / (EARTH_RADIUS_KM + heightsKm[cell] + upKm);
    this.rangeKm += lengthKm;
    this.angleRad += angleRad;
    // The horizon turns with the angle, and the elevation by the slope of n r over n times as much.
    this.bendingRad += angleRad * (1 - slopes[cell] / (1 + nu));
    this.excessPathKm += lengthKm * nu;
    if (riseKm > 0 && (this.w < 0 || Object.is(this.w, -0))) this.grazingKm = fromKm;
    this.heightKm = fromKm + riseKm;
    this.w = riseKm < 0 ? -toW : toW;
    return this;
  }

  copyOf(other: Tally): this {
    this.rangeKm = other.rangeKm;
    this.angleRad = other.angleRad;
    this.bendingRad = other.bendingRad;
    this.excessPathKm = other.excessPathKm;
    this.heightKm = other.heightKm;
    this.w = other.w;
    this.grazingKm = other.grazingKm;
    return this;
  }

  /** The geometry of a stop here. What is `known` of it is given back as it is, and not as it was added up. */
  geometry(known: Partial<Reach<number>>): StopGeometry {
    const { elevationDeg, rangeKm, angleRad } = this;
    const toHeightKm = known.toHeightKm ?? this.heightKm;
    const endDeg = rangeKm > 0 ? Math.atan2(this.w, this.course.invariantKm) / RAD_PER_DEG : elevationDeg;
    return {
      elevationDeg,
      freeSpaceElevationDeg: rangeKm > 0 ? chordElevationDeg(this.stationKm, toHeightKm, angleRad) : elevationDeg,
      reciprocalElevationDeg: 0 - endDeg,
      bendingDeg: this.bendingRad / RAD_PER_DEG,
      excessPathM: 1e3 * this.excessPathKm,
      grazingHeightKm: this.grazingKm,
      trappedAtKm: NaN,
      distanceKm: known.distanceKm ?? EARTH_RADIUS_KM * angleRad,
      rangeKm: known.rangeKm ?? rangeKm,
      toHeightKm,
    };
  }
}

export function failedStop(status: Status, known: Partial<StopGeometry>, warnings: readonly string[]): Stop {
  return { status, geometry: Object.assign({}, NO_GEOMETRY, NO_REACH, known), warnings, segments: 0 };
}

/** The nodes whose air some tracks depend on, from the first up to the end. */
export function spanOf(tracks: readonly Track[], airCells: number): [first: number, end: number] {
  let [first, last] = [Infinity, -1];
  for (const { segments, view } of tracks) {
    for (const { cell } of view?.sky ?? segments) {
      if (cell < first) first = cell;
      if (cell > last) last = cell;
    }
  }
  return first < airCells ? [first, Math.min(last + 1, airCells) + 1] : [0, 0];
}
