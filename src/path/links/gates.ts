// The gates of a radar: any number of lengths along one ray, in one pass.
import { shown } from '../../quantities/errors.js';
import { RAD_PER_DEG } from '../leg.js';
import type { Route } from '../route.js';
import type { Status } from '../status.js';
import { Course, reversed, type Segment } from './course.js';
import { CEILING_KM, levelAtKm, type Nodes } from './nodes.js';
import { MAX_TURNS } from './search.js';
import { failedStop, Tally, type Stop, type Track } from './track.js';

/** A gate this little past the ground is on it. */
const ROUNDING_KM = 1e-9;

interface Beam {
  readonly segments: Segment[];
  /** What becomes of the gates past the segments. */
  readonly beyond: Status;
  /** The range and the height at which a duct first turns the ray down, if one does. */
  readonly duct?: { readonly rangeKm: number; readonly heightKm: number };
}

/** Follows a ray from the station, through any turns, for at least `rangeKm` if it goes that far. */
function beamOf(course: Course, { fromKm, groundKm }: Route, startsDown: boolean, rangeKm: number): Beam {
  const segments: Segment[] = [];
  let [lengthKm, duct]: [number, Beam['duct']] = [0, undefined];
  const extend = (more: readonly Segment[]): boolean =>
    more.some((segment) => segments.push(segment) > 0 && (lengthKm += segment.lengthKm) >= rangeKm);

  for (let turns = 0, sinks = startsDown; turns < MAX_TURNS; turns++, sinks = !sinks) {
    const out: Segment[] = [];
    const { turnKm } = course.follow(fromKm, sinks ? groundKm : CEILING_KM, out);
    if (extend(out) || Number.isNaN(turnKm)) return { segments, beyond: 'hits-ground', duct };
    if (!sinks) duct ??= { rangeKm: lengthKm, heightKm: turnKm };
    if (extend(reversed(out))) break;
  }
  return { segments, beyond: 'trapped', duct };
}

/** The ranges of some gates, and their places in ascending order of range. */
export interface Gates {
  readonly rangesKm: Float64Array;
  readonly order: ArrayLike<number>;
}

export function gatesAt(rangesKm: Float64Array): Gates {
  const order = new Uint32Array(rangesKm.length).map((_, gate) => gate);
  const ascends = rangesKm.every((km, gate) => gate === 0 || km >= rangesKm[gate - 1]);
  return { rangesKm, order: ascends ? order : order.sort((a, b) => rangesKm[a] - rangesKm[b]) };
}

/** The ray that leaves the station of a route at an apparent elevation, with a stop at each gate. */
export function traceGates(nodes: Nodes, route: Route, elevationDeg: number, { rangesKm, order }: Gates): Track {
  const course = new Course(nodes, levelAtKm(nodes, route.fromKm), elevationDeg * RAD_PER_DEG);
  const { segments, beyond, duct } = beamOf(course, route, elevationDeg < 0, rangesKm[order[order.length - 1]]);
  const plain = route.heightWarnings(elevationDeg >= 0);
  const turned = duct
    ? [...plain, `a duct turns the ray back down at a height of ${shown(Number(duct.heightKm.toFixed(3)))} km`]
    : plain;
  const [whole, toGate] = [0, 1].map(() => new Tally(course, route.fromKm, elevationDeg));
  const stops = new Array<Stop>(rangesKm.length);

  for (let k = 0, passed = 0; k < order.length; k++) {
    const rangeKm = rangesKm[order[k]];
    while (passed < segments.length && whole.rangeKm + segments[passed].lengthKm <= rangeKm)
      whole.add(segments[passed++]);
    const restKm = rangeKm - whole.rangeKm;
    const warnings = duct && rangeKm > duct.rangeKm ? turned : plain;
    if (passed === segments.length && restKm > ROUNDING_KM) {
      const trappedAtKm = duct && beyond === 'trapped' ? duct.heightKm : NaN;
      stops[order[k]] = failedStop(beyond, { elevationDeg, rangeKm, trappedAtKm }, warnings);
      continue;
    }
    const rest = passed < segments.length && restKm > 0 ? course.startOf(segments[passed], restKm) : undefined;
    const geometry = (rest ? toGate.copyOf(whole).add(rest) : whole).geometry({ rangeKm });
    stops[order[k]] = { status: 'ok', geometry, warnings, segments: passed, rest };
  }
  return { segments, stops };
}
