import { checkedHeightKm, type Atmosphere } from '../atmosphere/atmosphere.js';
import { SPECTRA } from '../engine/columns/types.js';
import type { Solver } from '../engine/types.js';
import { columnarVapourKgM2 } from '../path/columnar-vapour.js';
import { traceRay } from '../path/ray.js';
import { resolveRoute } from '../path/route.js';
import { STATUSES } from '../path/status.js';
import { findDucts } from '../refractivity/find-ducts.js';
import { refractivityN } from '../air/refractivity-terms.js';
import { atmospheresOf, givenHeightKm } from './air.js';
import { BELOW_HORIZON, MapDraft, OK } from './draft.js';
import { GEOSTATIONARY_HEIGHT_KM, hiddenBelowDeg, lookElevationDeg } from '../path/geostationary.js';
import type { MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import type { MapResult } from './types.js';

const MAX_RESULTS_A_SWEEP = 2 ** 16;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** The rows of the map that share one atmosphere. */
interface Zone {
  readonly atmosphere: Atmosphere;
  readonly heightKm: number;
  readonly rows: number[];
}

function zonesOf({ options, latitudesDeg }: MapRequest): Zone[] {
  const atmosphereAt = atmospheresOf(options);
  const zones = new Map<string, Zone>();
  latitudesDeg.forEach((latitudeDeg, row) => {
    const atmosphere = atmosphereAt(latitudeDeg);
    const heightKm = checkedHeightKm(atmosphere, givenHeightKm(options) ?? atmosphere.groundKm, 'heightKm');
    if (!zones.has(atmosphere.name)) zones.set(atmosphere.name, { atmosphere, heightKm, rows: [] });
    zones.get(atmosphere.name)?.rows.push(row);
  });
  return [...zones.values()];
}

function fillAir(draft: MapDraft, { atmosphere, heightKm, rows }: Zone): void {
  const width = draft.request.longitudesDeg.length;
  const fill = (name: MapQuantity, compute: () => number): void => {
    const value = draft.values[name] && compute();
    for (const row of rows) draft.values[name]?.fill(value ?? NaN, row * width, (row + 1) * width);
  };
  fill('columnarVapourKgM2', () => columnarVapourKgM2({ atmosphere, heightKm }));
  fill('refractivityN', () => refractivityN(atmosphere.airAt(heightKm)));
  fill(
    'ductStrengthMUnits',
    () => findDucts({ atmosphere: { ...atmosphere, groundKm: heightKm } }).strongest?.strengthMUnits ?? 0,
  );
  for (const warning of atmosphere.warnings) draft.warnings.add(warning);
}

/** The free-space elevation below which a zone cannot see the satellite. A search for a ray that fails is slow. */
function horizonDeg({ atmosphere, heightKm }: Zone): number {
  const level = traceRay(resolveRoute({ atmosphere, heightKm, toHeightKm: GEOSTATIONARY_HEIGHT_KM }), 0);
  const isLowest = heightKm <= atmosphere.groundKm && level.status === 'ok';
  return isLowest ? level.geometry.freeSpaceElevationDeg : hiddenBelowDeg(heightKm - atmosphere.groundKm);
}

/** The cells of a zone that have each elevation. Those that surely cannot see the satellite are marked instead. */
function cellsByElevation(draft: MapDraft, zone: Zone): Map<number, number[]> {
  const { heightKm, rows } = zone;
  const { latitudesDeg, longitudesDeg, elevationDeg, satelliteLongitudeDeg = 0 } = draft.request;
  const hiddenDeg = elevationDeg === undefined ? horizonDeg(zone) : -Infinity;
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    for (let j = 0, cell = row * longitudesDeg.length; j < longitudesDeg.length; j++, cell++) {
      const deg =
        elevationDeg ?? lookElevationDeg(latitudesDeg[row], longitudesDeg[j] - satelliteLongitudeDeg, heightKm);
      if (deg < hiddenDeg) draft.setStatus(cell, BELOW_HORIZON);
      else if (!groups.get(deg)?.push(cell)) groups.set(deg, [cell]);
    }
  }
  return groups;
}

async function fillRays(solver: Solver, draft: MapDraft, zone: Zone, cellsBefore: number): Promise<void> {
  const { request, values, cellCount, planeCount } = draft;
  const groups = [...cellsByElevation(draft, zone)];
  const zoneCells = zone.rows.length * request.longitudesDeg.length;
  const perSweep = Math.ceil(MAX_RESULTS_A_SWEEP / planeCount);
  for (let first = 0; first < groups.length; first += perSweep) {
    const part = groups.slice(first, first + perSweep);
    const elevations = part.map(([deg]) => deg);
    const sweep = await solver.sweep({
      ...request.run,
      ...(request.elevationDeg === undefined
        ? { freeSpaceElevationsDeg: elevations, toHeightKm: GEOSTATIONARY_HEIGHT_KM }
        : { elevationsDeg: elevations }),
      atmosphere: zone.atmosphere,
      heightKm: zone.heightKm,
      brightness: values.downwellingK !== undefined,
      onProgress: draft.progressUpTo(cellsBefore + (zoneCells * (first + part.length)) / groups.length),
    });
    draft.record(sweep);
    part.forEach(([, cells], ray) => {
      const code = STATUSES.indexOf(sweep.status[ray]);
      for (const cell of cells) {
        draft.setStatus(cell, code);
        if (draft.elevationDeg) draft.elevationDeg[cell] = sweep.elevationDeg[ray];
        if (values.excessPathM) values.excessPathM[cell] = sweep.excessPathM[ray];
      }
      for (const name of SPECTRA) {
        const [target, source] = [values[name], sweep[name]];
        if (!target || !source) continue;
        for (let f = 0; f < planeCount; f++)
          for (const cell of cells) target[f * cellCount + cell] = source[ray * planeCount + f];
      }
    });
  }
}

/** A map through P.835's atmospheres, or one of the caller's. Each distinct atmosphere and ray is computed once. */
export async function mapAtmospheres(solver: Solver, request: MapRequest): Promise<MapResult<MapQuantity>> {
  const { month } = request.options;
  const zones = zonesOf(request);
  const draft = new MapDraft(request);
  if (!request.hasRay) draft.statusCodes.fill(OK);
  let cellsDone = 0;
  for (const zone of zones) {
    fillAir(draft, zone);
    if (request.hasRay) await fillRays(solver, draft, zone, cellsDone);
    await draft.pause((cellsDone += zone.rows.length * request.longitudesDeg.length));
  }
  const { name, edition: p835, levelHeightsKm } = zones[0].atmosphere;
  const source = month ? `P.835 by latitude, ${MONTHS[month - 1]}` : levelHeightsKm ? name : `P.835 ${name}`;
  return draft.finish({ source, ...(month && { month }) }, 'full', p835);
}
