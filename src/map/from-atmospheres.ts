import { refractivityN } from '../air/refractivity-terms.js';
import { checkedHeightKm, type Atmosphere } from '../atmosphere/atmosphere.js';
import { groundField } from '../climate/fields.js';
import { checkedData } from '../climate/itu-data.js';
import { firstWhere, sortedDistinct } from '../engine/sorted.js';
import type { Solver } from '../engine/types.js';
import { columnarVapourKgM2 } from '../path/columnar-vapour.js';
import { GEOSTATIONARY_HEIGHT_KM, hiddenBelowDeg, lookElevationDeg } from '../path/geostationary.js';
import { traceRay } from '../path/ray.js';
import { resolveRoute } from '../path/route.js';
import { STATUSES } from '../path/status.js';
import { findDucts } from '../refractivity/find-ducts.js';
import { atmospheresOf, givenHeightKm } from './air.js';
import { BELOW_HORIZON, MapDraft, OK } from './draft.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import { LEAST_NODE_ELEVATION_DEG, NODE_TOLERANCE, sharesByHeight, type Shares } from './stations.js';
import type { MapResult } from './types.js';

const MAX_RESULTS_A_SWEEP = 2 ** 16;
/** A zone is taken in blocks of rows, so that memory does not grow with it. */
const MAX_BLOCK_CELLS = 2 ** 20;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const AT_SEA_LEVEL =
  "every station is taken to be at sea level, which overstates the loss on high ground; --height ground takes ITU's topography";

/** Some rows of the map that share one atmosphere. */
interface Block {
  readonly atmosphere: Atmosphere;
  readonly rows: number[];
}

function blocksOf({ options, latitudesDeg, longitudesDeg }: MapRequest): Block[] {
  const atmosphereAt = atmospheresOf(options);
  const zones = new Map<string, Block[]>();
  latitudesDeg.forEach((latitudeDeg, row) => {
    const atmosphere = atmosphereAt(latitudeDeg);
    const blocks = zones.get(atmosphere.name) ?? [];
    zones.set(atmosphere.name, blocks);
    const last = blocks.at(-1);
    if (last && last.rows.length * longitudesDeg.length < MAX_BLOCK_CELLS) last.rows.push(row);
    else blocks.push({ atmosphere: last?.atmosphere ?? atmosphere, rows: [row] });
  });
  return [...zones.values()].flat();
}

/** Cells whose results come, wholly or in part, from a station at one height. */
interface Station extends Shares {
  readonly atmosphere: Atmosphere;
  readonly heightKm: number;
}

/** Adds a station's share of a value to a cell, which starts as NaN. */
function addShare(target: Float64Array, at: number, value: number, share = 1): void {
  target[at] = share * value + (share === 1 || Number.isNaN(target[at]) ? 0 : target[at]);
}

function fillAir(draft: MapDraft, { atmosphere, heightKm, cells, shares }: Station): void {
  const fill = (name: MapQuantity, compute: () => number): void => {
    const target = draft.values[name];
    const value = target ? compute() : NaN;
    if (target) cells.forEach((cell, i) => addShare(target, cell, value, shares?.[i]));
  };
  fill('columnarVapourKgM2', () => columnarVapourKgM2({ atmosphere, heightKm }));
  fill('refractivityN', () => refractivityN(atmosphere.airAt(heightKm)));
  fill(
    'ductStrengthMUnits',
    () => findDucts({ atmosphere: { ...atmosphere, groundKm: heightKm } }).strongest?.strengthMUnits ?? 0,
  );
  for (const warning of atmosphere.warnings) draft.warnings.add(warning);
}

/** The free-space elevation below which a station cannot see the satellite. A search for a ray that fails is slow. */
function horizonDeg({ atmosphere, heightKm }: Station): number {
  const level = traceRay(resolveRoute({ atmosphere, heightKm, toHeightKm: GEOSTATIONARY_HEIGHT_KM }), 0);
  const isLowest = heightKm <= atmosphere.groundKm && level.status === 'ok';
  return isLowest ? level.geometry.freeSpaceElevationDeg : hiddenBelowDeg(heightKm - atmosphere.groundKm);
}

function elevationOf(request: MapRequest, cell: number, heightKm: number): number {
  const { latitudesDeg, longitudesDeg, elevationDeg, satelliteLongitudeDeg = 0 } = request;
  const [row, j] = [Math.floor(cell / longitudesDeg.length), cell % longitudesDeg.length];
  return elevationDeg ?? lookElevationDeg(latitudesDeg[row], longitudesDeg[j] - satelliteLongitudeDeg, heightKm);
}

/** Each distinct elevation is one ray of a sweep. `progress` gives the cells done when a fraction of the rays are. */
async function fillRays(
  solver: Solver,
  draft: MapDraft,
  station: Station,
  progress: (fraction: number) => number,
): Promise<void> {
  const { request, values, cellCount, planeCount } = draft;
  const { atmosphere, heightKm, cells, shares } = station;
  const own = Float64Array.from(cells, (cell) => elevationOf(request, cell, heightKm));
  const hiddenDeg = request.elevationDeg === undefined && own.some((deg) => deg <= 0) ? horizonDeg(station) : -Infinity;
  const elevations = sortedDistinct(own.filter((deg) => deg >= hiddenDeg));
  const perSweep = Math.ceil(MAX_RESULTS_A_SWEEP / planeCount);
  const rays = own.map((deg) => (deg < hiddenDeg ? -1 : firstWhere(0, elevations.length, (i) => elevations[i] >= deg)));
  const members = Array.from({ length: Math.ceil(elevations.length / perSweep) }, (): number[] => []);
  rays.forEach((ray, i) =>
    ray < 0 ? draft.setStatus(cells[i], BELOW_HORIZON) : members[Math.floor(ray / perSweep)].push(i),
  );

  for (const [turn, some] of members.entries()) {
    const part = elevations.subarray(turn * perSweep, (turn + 1) * perSweep);
    const sweep = await solver.sweep({
      ...request.run,
      ...(request.elevationDeg === undefined
        ? { freeSpaceElevationsDeg: part, toHeightKm: GEOSTATIONARY_HEIGHT_KM }
        : { elevationsDeg: part }),
      atmosphere,
      heightKm,
      brightness: values.downwellingK !== undefined,
      onProgress: draft.progressUpTo(progress((turn + 1) / members.length)),
    });
    draft.record(sweep);
    const codes = sweep.status.map((status) => STATUSES.indexOf(status));
    const spread = (target: Float64Array | undefined, source: Float64Array | undefined, planes: number): void => {
      for (let f = 0; target && source && f < planes; f++)
        for (const i of some)
          addShare(target, f * cellCount + cells[i], source[(rays[i] % perSweep) * planes + f], shares?.[i]);
    };
    for (const i of some) draft.setStatus(cells[i], codes[rays[i] % perSweep]);
    if (request.elevationDeg === undefined) spread(draft.elevationDeg, sweep.elevationDeg, 1);
    spread(values.excessPathM, sweep.excessPathM, 1);
    for (const name of request.quantities)
      if (QUANTITY_INFO[name].needs === 'spectrum') spread(values[name], sweep[name as 'totalDb'], planeCount);
  }
}

function stationsOf(request: MapRequest, { atmosphere, rows }: Block, isOnGround: boolean): Station[] {
  const { options, latitudesDeg, longitudesDeg, run, hasRay } = request;
  const width = longitudesDeg.length;
  const cells: number[] = [];
  for (const row of rows) for (let j = 0; j < width; j++) cells.push(row * width + j);
  if (!isOnGround)
    return [
      {
        atmosphere,
        cells,
        heightKm: checkedHeightKm(atmosphere, givenHeightKm(options) ?? atmosphere.groundKm, 'heightKm'),
      },
    ];

  const ground = groundField(checkedData(options.data));
  const mayCut = !run.verify && (run.tolerance ?? 0) >= NODE_TOLERANCE;
  const heights = sharesByHeight(
    atmosphere,
    cells,
    (cell) => ground(latitudesDeg[Math.floor(cell / width)], longitudesDeg[cell % width]),
    (cell, heightKm) => {
      const deg = hasRay ? elevationOf(request, cell, heightKm) : 90;
      return mayCut && (deg >= LEAST_NODE_ELEVATION_DEG || deg < hiddenBelowDeg(1));
    },
  );
  return [...heights].map(([heightKm, shares]) => ({
    ...shares,
    heightKm,
    atmosphere: { ...atmosphere, groundKm: heightKm },
  }));
}

/** A map through P.835's atmospheres, or one of the caller's. Each distinct atmosphere and ray is computed once. */
export async function mapAtmospheres(solver: Solver, request: MapRequest): Promise<MapResult<MapQuantity>> {
  const { month, heightKm } = request.options;
  const blocks = blocksOf(request);
  const isOwn = typeof request.options.atmosphere === 'object';
  const isOnGround = heightKm === 'ground' && !isOwn;
  const draft = new MapDraft(request);
  if (!request.hasRay) draft.statusCodes.fill(OK);
  if (heightKm === undefined && !isOwn) draft.warnings.add(AT_SEA_LEVEL);
  let [cellsDone, isInterpolated] = [0, false];
  for (const block of blocks) {
    const stations = stationsOf(request, block, isOnGround);
    const cellsEach = (block.rows.length * request.longitudesDeg.length) / stations.length;
    for (const station of stations) {
      isInterpolated ||= station.shares?.some((share) => share !== 1) ?? false;
      fillAir(draft, station);
      if (request.hasRay) await fillRays(solver, draft, station, (fraction) => cellsDone + fraction * cellsEach);
      await draft.pause((cellsDone += cellsEach));
    }
  }
  const { name, edition: p835, levelHeightsKm } = blocks[0].atmosphere;
  const source = month ? `P.835 by latitude, ${MONTHS[month - 1]}` : levelHeightsKm ? name : `P.835 ${name}`;
  const map = draft.finish(
    { source, ...(month && { month }), ...(isOnGround && { ground: "ITU's topography (P.1511)" }) },
    'full',
    p835,
  );
  return isInterpolated ? { ...map, method: `${map.method}+height-nodes`.replace('full+', '') } : map;
}
