// The ray between two ends.
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from '../leg.js';
import { chordElevationDeg } from '../ray.js';
import type { Route } from '../route.js';
import { reversed, type Segment } from './course.js';
import { CEILING_KM, type Nodes } from './nodes.js';
import { findRay, type FoundRay } from './search.js';
import { failedStop, Tally, type Track, type View } from './track.js';

const SEVERAL_RAYS =
  'more than one ray joins the ends, through a duct or a sharp layer; this is the one that turns least, and the ' +
  'others may lose more or less';
const IN_SHADOW = 'a duct bends rays to either side of the far end and none to it, which leaves it in a radio hole';
const ON_GROUND =
  'an end is on the ground, which hides whatever is not above its horizon; give each end its height above sea level. ' +
  "A station's measured air puts the ground at the station, so a level link in it is for specific --distance";

/** The ray's segments from the lower end to the higher. */
function segmentsOf({ course, startsDown, turns }: FoundRay, { lowKm, highKm, groundKm }: Route): Segment[] {
  const along = (fromKm: number, toKm: number): Segment[] => {
    const segments: Segment[] = [];
    course.follow(fromKm, toKm, segments);
    return segments;
  };
  const rise = along(lowKm, highKm);
  if (turns === 0) return rise;
  const andBack = (out: Segment[]): Segment[] => out.concat(reversed(out));
  const dip = startsDown || turns > 1 ? andBack(along(lowKm, groundKm)) : [];
  const arch = !startsDown || turns > 1 ? andBack(along(highKm, CEILING_KM)) : [];
  const fall = turns > 1 ? reversed(rise) : [];
  const stretches = startsDown ? [] : [rise];
  for (let turn = 0; turn < turns; turn++) {
    if (startsDown === (turn % 2 === 0)) stretches.push(turn > 0 ? fall : [], dip, rise);
    else stretches.push(arch);
  }
  return ([] as Segment[]).concat(...stretches);
}

/** As for a ray that is given by its elevation, the sky is seen from the lower end, or from the station if the ray dips. */
function viewOf(ray: FoundRay, route: Route, upward: Segment[], fromStation: Segment[]): View | undefined {
  const { course, startsDown, turns } = ray;
  if (turns > (startsDown ? 1 : 0)) return undefined;
  const sky = turns === 0 ? upward.slice() : fromStation.slice();
  if (course.follow(turns === 0 ? route.highKm : route.toKm, CEILING_KM, sky).turnKm < Infinity) return undefined;
  const hasSurface = turns === 0 && route.lowKm < route.atmosphere.topKm;
  return { sky, isFromFarEnd: turns === 0 && route.toKm < route.fromKm, hasSurface };
}

/** The ray from the station to the far end of a route, which lies `distanceKm` away along the sphere of sea level. */
export function traceLink(nodes: Nodes, route: Route, distanceKm: number, needsView: boolean): Track {
  const { fromKm, toKm, lowKm, highKm, groundKm } = route;
  const angleRad = distanceKm / EARTH_RADIUS_KM;
  const { ray, hasOthers, hasGap } = findRay(nodes, { lowKm, highKm, groundKm, angleRad });
  // Two satellites whose link dips into the air are meant to be that high.
  const warnings = route.heightWarnings(
    lowKm < SPACE_KM || (ray !== undefined && ray.course.invariantKm > EARTH_RADIUS_KM + SPACE_KM),
  );
  if (!ray) {
    if (hasGap) warnings.push(IN_SHADOW);
    else if (lowKm === groundKm) warnings.push(ON_GROUND);
    const known = { distanceKm, toHeightKm: toKm, freeSpaceElevationDeg: chordElevationDeg(fromKm, toKm, angleRad) };
    return { segments: [], stops: [failedStop('below-horizon', known, warnings)] };
  }
  if (hasOthers) warnings.push(SEVERAL_RAYS);

  const { course, startsDown, turns } = ray;
  const upward = segmentsOf(ray, route);
  const segments = toKm < fromKm ? reversed(upward) : upward;
  const sinks = toKm < fromKm ? startsDown === (turns % 2 === 1) : startsDown;
  const tally = new Tally(course, fromKm, ((sinks ? -1 : 1) * course.elevationAtRad(fromKm)) / RAD_PER_DEG);
  for (const segment of segments) tally.add(segment);
  const geometry = tally.geometry({ distanceKm, toHeightKm: toKm });
  return {
    segments,
    stops: [{ status: 'ok', geometry, warnings, segments: segments.length }],
    view: needsView ? viewOf(ray, route, upward, segments) : undefined,
  };
}
