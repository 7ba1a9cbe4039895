import { jumpsKm } from '../absorption/amounts.js';
import { resolveAbsorption } from '../absorption/options.js';
import { refractivityN } from '../air/refractivity-terms.js';
import { checkedHeightKm, type Atmosphere } from '../atmosphere/atmosphere.js';
import { groundField } from '../climate/fields.js';
import { checkedData } from '../climate/itu-data.js';
import { channelRounds, finishRounds } from '../engine/instrument/rounds.js';
import { firstWhere, sortedDistinct } from '../engine/sorted.js';
import type { Solver, Sweep, SweepOptions } from '../engine/types.js';
import { cloudWarnings } from '../path/cloud-warnings.js';
import { columnarVapourKgM2, liquidInLayersKgM2 } from '../path/columnar-vapour.js';
import { GEOSTATIONARY_HEIGHT_KM, hiddenBelowDeg, lookElevationDeg } from '../path/geostationary.js';
import { traceRay } from '../path/ray.js';
import { resolveRoute } from '../path/route.js';
import { STATUSES } from '../path/status.js';
import { findDucts } from '../refractivity/find-ducts.js';
import { atmospheresOf, givenHeightKm } from './air.js';
import { BELOW_HORIZON, MapDraft, OK } from './draft.js';
import { hasSpectrum, type MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import { LEAST_NODE_ELEVATION_DEG, NODE_TOLERANCE, sharesByHeight, type Shares } from './stations.js';
import type { AnyMap } from './types.js';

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
  fill('columnarLiquidKgM2', () => {
    const [{ absorbers }, route] = [resolveAbsorption(draft.request.run), resolveRoute({ atmosphere, heightKm })];
    for (const warning of cloudWarnings(absorbers, route)) draft.warnings.add(warning);
    return liquidInLayersKgM2(absorbers, route.layers);
  });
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

function satelliteElevationDeg(
  { latitudesDeg, longitudesDeg, rays }: MapRequest,
  cell: number,
  heightKm: number,
): number {
  const [row, j] = [Math.floor(cell / longitudesDeg.length), cell % longitudesDeg.length];
  return lookElevationDeg(latitudesDeg[row], longitudesDeg[j] - rays.degrees[0], heightKm);
}

/** Some of a station's cells, by their place in its list, whose `ray` in the map is this `row` of a sweep. */
interface Use {
  readonly ray: number;
  readonly row: number;
  readonly places: readonly number[];
}

/** The elevations that a station needs, each with its use. Cells that cannot see the satellite are marked. */
function usesOf(draft: MapDraft, station: Station): { elevationsDeg: Float64Array; uses: Use[] } {
  const { request } = draft;
  const { heightKm, cells } = station;
  if (request.rays.kind !== 'satellite') {
    const [elevationsDeg, places] = [request.rays.degrees, [...cells.keys()]];
    return { elevationsDeg, uses: Array.from(elevationsDeg, (_, ray) => ({ ray, row: ray, places })) };
  }
  const own = Float64Array.from(cells, (cell) => satelliteElevationDeg(request, cell, heightKm));
  const hiddenDeg = own.some((deg) => deg <= 0) ? horizonDeg(station) : -Infinity;
  const elevationsDeg = sortedDistinct(own.filter((deg) => deg >= hiddenDeg));
  const uses = Array.from(elevationsDeg, (_, row) => ({ ray: 0, row, places: [] as number[] }));
  own.forEach((deg, place) => {
    if (deg < hiddenDeg) draft.setStatus(0, cells[place], BELOW_HORIZON);
    else uses[firstWhere(0, elevationsDeg.length, (i) => elevationsDeg[i] >= deg)].places.push(place);
  });
  return { elevationsDeg, uses };
}

async function sweepOf(solver: Solver, { channel }: MapRequest, options: SweepOptions): Promise<Sweep> {
  if (!channel) return solver.sweep(options);
  const report = (done: number): void => options.onProgress?.({ done, total: 1 });
  const sweeper = async ([plain]: readonly SweepOptions[]): Promise<Sweep[]> => [await solver.sweep(plain)];
  return (await finishRounds(sweeper, [channelRounds(options, channel)], report))[0];
}

/** Gives the cells of a station their results, from a sweep whose first row is `firstRow`. */
function spread(draft: MapDraft, { cells, shares }: Station, sweep: Sweep, uses: Use[], firstRow: number): void {
  const { request, values, cellCount } = draft;
  const add = (target: Float64Array | undefined, source: Float64Array | undefined, width: number): void => {
    for (let f = 0; target && source && f < width; f++) {
      for (const { ray, row, places } of uses) {
        const [first, value] = [(ray * width + f) * cellCount, source[(row - firstRow) * width + f]];
        for (const place of places) addShare(target, first + cells[place], value, shares?.[place]);
      }
    }
  };
  for (const { ray, row, places } of uses) {
    const code = STATUSES.indexOf(sweep.status[row - firstRow]);
    for (const place of places) draft.setStatus(ray, cells[place], code);
  }
  if (request.rays.kind !== 'apparent') add(draft.elevationDeg, sweep.elevationDeg, 1);
  add(values.excessPathM, sweep.excessPathM, 1);
  for (const name of request.quantities.filter(hasSpectrum))
    add(values[name], sweep[name as 'totalDb'], draft.frequencyCount);
}

/** Each distinct elevation is one ray of a sweep. `progress` gives the cells done when a fraction of the rays are. */
async function fillRays(
  solver: Solver,
  draft: MapDraft,
  station: Station,
  progress: (fraction: number) => number,
): Promise<void> {
  const { request } = draft;
  const { kind } = request.rays;
  const { elevationsDeg, uses } = usesOf(draft, station);
  const perSweep = kind === 'satellite' ? Math.ceil(MAX_RESULTS_A_SWEEP / draft.frequencyCount) : uses.length;
  for (let first = 0; first < uses.length; first += perSweep) {
    const some = elevationsDeg.subarray(first, first + perSweep);
    const sweep = await sweepOf(solver, request, {
      ...request.run,
      ...(kind === 'apparent' ? { elevationsDeg: some } : { freeSpaceElevationsDeg: some }),
      ...(kind === 'satellite' && { toHeightKm: GEOSTATIONARY_HEIGHT_KM }),
      atmosphere: station.atmosphere,
      heightKm: station.heightKm,
      brightness: draft.values.downwellingK !== undefined,
      onProgress: draft.progressUpTo(progress((first + some.length) / uses.length)),
    });
    draft.record(sweep);
    spread(draft, station, sweep, uses.slice(first, first + perSweep), first);
  }
}

function stationsOf(request: MapRequest, { atmosphere, rows }: Block, isOnGround: boolean): Station[] {
  const { options, latitudesDeg, longitudesDeg, run, rays } = request;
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
  const isSmooth = (deg: number): boolean => deg >= LEAST_NODE_ELEVATION_DEG || deg < hiddenBelowDeg(1);
  const areAllSmooth = rays.degrees.every(isSmooth);
  const heights = sharesByHeight(
    atmosphere,
    jumpsKm(resolveAbsorption(run).absorbers),
    cells,
    (cell) => ground(latitudesDeg[Math.floor(cell / width)], longitudesDeg[cell % width]),
    (cell, heightKm) => {
      if (rays.kind !== 'satellite') return mayCut && areAllSmooth;
      return mayCut && isSmooth(satelliteElevationDeg(request, cell, heightKm));
    },
  );
  return [...heights].map(([heightKm, shares]) => ({
    ...shares,
    heightKm,
    atmosphere: { ...atmosphere, groundKm: heightKm },
  }));
}

/** A map through P.835's atmospheres, or one of the caller's. Each distinct atmosphere and ray is computed once. */
export async function mapAtmospheres(solver: Solver, request: MapRequest): Promise<AnyMap> {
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
