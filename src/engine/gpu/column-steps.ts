// The order of the passes over some columns, and which arrays each hands to the next. kernels/gpu/columns has the passes.
import * as C from '../../../kernels/column-plan.js';
import type { Kernels } from '../../../kernels/gpu/generated/sources.js';
import type { ColumnPlan } from '../columns/types.js';
import { amountKindsOf, boundariesOf, passSizes, times, type PassSize, type PassSizes } from './column-passes.js';
import type { Resident } from './gpu-js.js';
import type { ArgumentsOf } from './kernel-runner.js';

/** Runs a pass over the columns, and leaves its result on the device. */
export type Run = <Name extends keyof Kernels>(
  name: Name,
  size: PassSize,
  ...values: ArgumentsOf<Name>
) => Promise<Resident>;

export const CONSTANTS = ['words', 'frequencies', 'cuts', 'heightTables', 'cells'] as const;

/** A job's arrays on the device. Each of `tables` holds those of `tablesTogether` frequencies. */
export interface Constants extends Record<(typeof CONSTANTS)[number], Resident> {
  readonly tables: readonly Resident[];
  readonly tablesTogether: number;
}

/** Some columns of a job. */
export interface Piece extends Constants {
  readonly plan: ColumnPlan;
  readonly columns: number;
  readonly run: Run;
  /** Deletes a result before the piece is done. */
  readonly free: (resident: Resident) => void;
}

/** What is known of the columns before their slabs are laid, and what is known of their nodes. What a job does not need is any array. */
export type Profiles = Record<
  'stations' | 'profile' | 'about' | 'looks' | 'ends' | 'clearances' | 'liquid' | 'sizes',
  Resident
>;
export type Nodes = Record<'places' | 'air' | 'amounts' | 'nus' | 'elevations' | 'lengths', Resident>;

/** An array that is to be read back, with the plane of the results that each of its rows goes to. */
export type Output = readonly [resident: Resident, planes: readonly number[]];

// prettier-ignore
export async function findProfiles({ plan, run, columns, words, cuts, heightTables }: Piece, planes: Resident): Promise<Profiles> {
  const [levels, boundaries, size] = [plan.words[C.LEVELS], boundariesOf(plan), passSizes(plan, 0)];
  const air = await run('levelAir', size.levelAir, planes, words, columns);
  const heights = await run('settleHeights', size.settleHeights, planes, air, words, columns);
  const stations = await run('placeStations', size.placeStations, planes, air, heights, words, columns);
  const profile = await run('completeProfile', size.completeProfile, air, heights, stations, heightTables, levels, columns);
  const about = await run('describeColumns', size.describeColumns, air, heights, stations, profile, levels, columns);
  const looks = await run('look', size.look, planes, stations, words, columns);
  const cutsKm = await run('placeCuts', size.placeCuts, cuts, stations, about, columns);
  const ends = await run('findStretches', size.findStretches, profile, cutsKm, words, boundaries, columns);
  const endAir = await run('sampleAir', size.sampleEnds, ends, profile, stations, heightTables, boundaries, levels, columns);
  let liquid = words;
  if (size.uniformLiquid.threads > 0) liquid = await run('uniformLiquid', size.uniformLiquid, ends, stations, about, words, boundaries, columns);
  if (size.readLiquid.threads > 0) {
    const ofLevels = await run('readLiquid', size.readLiquid, planes, air, words, columns);
    liquid = await run('joinLiquid', size.joinLiquid, ofLevels, air, heights, ends, levels, boundaries, columns);
  }
  const clearances = await run('findClearances', size.findClearances, ends, endAir, about, looks, plan.words[C.RAY_COUNT], boundaries, columns);
  const sizes = await run('sizeStretches', size.sizeStretches, profile, about, ends, endAir, clearances, liquid, words, boundaries, columns);
  return { stations, profile, about, looks, ends, clearances, liquid, sizes };
}

// prettier-ignore
export async function findNodes({ plan, run, columns, words, heightTables }: Piece, profiles: Profiles, size: PassSizes): Promise<Nodes> {
  const { stations, profile, about, looks, ends, clearances, liquid, sizes } = profiles;
  const [levels, boundaries, nodes] = [plan.words[C.LEVELS], boundariesOf(plan), size.refractNodes.threads];
  const slabs = await run('findSlabs', size.findSlabs, sizes, boundaries - 1, columns);
  const tops = await run('laySlabs', size.laySlabs, slabs, sizes, ends, clearances, about, columns);
  const places = await run('placeNodes', size.placeNodes, slabs, tops, ends, about, nodes, boundaries, columns);
  const air = await run('sampleAir', size.sampleAir, places, profile, stations, heightTables, nodes, levels, columns);
  const amounts = size.nodeAmounts.threads === 0 ? words
    : await run('nodeAmounts', size.nodeAmounts, places, air, slabs, stations, liquid, heightTables, words, nodes, boundaries - 1, columns);
  const nus = await run('refractNodes', size.refractNodes, air, about, nodes, columns);
  const elevations = size.aimRays.threads === 0 ? looks
    : await run('aimRays', size.aimRays, looks, places, nus, stations, about, words, nodes, columns);
  const lengths = await run('traceRays', size.traceRays, places, nus, elevations, stations, about, nodes, columns);
  return { places, air, amounts, nus, elevations, lengths };
}

/** All the results that do not depend on frequency. */
// prettier-ignore
export async function columnOutputs(piece: Piece, { stations, profile, about }: Profiles, found: Nodes, size: PassSizes): Promise<Output[]> {
  const { plan, run, columns, heightTables } = piece;
  const { places, air, amounts, nus, lengths, elevations } = found;
  const [nodes, levels] = [size.refractNodes.threads, plan.words[C.LEVELS]];
  const ofRays = (plane: number): number[] =>
    Array.from({ length: plan.words[C.RAY_COUNT] }, (_, ray) => C.COLUMN_PLANES + C.RAY_PLANES * ray + plane);
  const outputs: Output[] = [
    [about, [C.VERDICT, C.REMARKS]],
    [stations, [C.STATION_HEIGHT, C.STATION_PRESSURE, C.STATION_TEMPERATURE, C.STATION_DENSITY]],
    [elevations, ofRays(C.ELEVATION)],
  ];
  if (!plan.wantsTotals) return outputs;
  const beyond = await run('airBeyond', size.airBeyond, places, profile, stations, about, heightTables, nodes, levels, columns);
  const vapour = await run('sumVapour', size.sumVapour, places, air, about, beyond, nodes, columns);
  const excess = await run('sumExcess', size.sumExcess, nus, lengths, elevations, stations, about, beyond, nodes, columns);
  outputs.push([vapour, [C.COLUMNAR_VAPOUR]], [excess, ofRays(C.EXCESS_PATH)]);
  const cloud = amountKindsOf(plan).indexOf(C.LIQUID_AMOUNT);
  if (cloud >= 0) outputs.push([await run('sumLiquid', size.sumLiquid, places, amounts, cloud, nodes, columns), [C.COLUMNAR_LIQUID]]);
  return outputs;
}

/** The optics of `count` frequencies from `first` on, whose tables are in one array, and their sums along every ray. */
// prettier-ignore
export async function spectrumOutputs(piece: Piece, { about }: Profiles, found: Nodes, size: PassSizes, first: number, count: number): Promise<Output[]> {
  const { plan, run, columns, words, frequencies, cells, tables, tablesTogether } = piece;
  const { places, air, amounts, lengths } = found;
  const [rays, parts, nodes] = [plan.words[C.RAY_COUNT], plan.words[C.PART_COUNT], size.refractNodes.threads];
  const quantities = parts + plan.words[C.HAS_BRIGHTNESS];
  /** The planes of some quantities, in the order [ray][frequency][quantity]. */
  const planesOf = (from: number, end: number): number[] => Array.from({ length: rays * count * (end - from) }, (_, row) => {
    const [spectrum, quantity] = [Math.floor(row / (end - from)), from + (row % (end - from))];
    const [ray, frequency] = [Math.floor(spectrum / count), first + (spectrum % count)];
    return C.COLUMN_PLANES + C.RAY_PLANES * rays + (ray * quantities + quantity) * plan.tables.length + frequency;
  });

  const table = tables[Math.floor(first / tablesTogether)];
  const inTable = [plan.words[C.FINENESS], first, first % tablesTogether, plan.tables[0].length] as const;
  const tabled = await run('absorbNodes', times(size.absorbNodes, count), air, about, table, cells, frequencies, words, ...inTable, parts, nodes, columns);
  const optics = size.completeOptics.threads === 0 ? tabled
    : await run('completeOptics', times(size.completeOptics, count), tabled, amounts, air, frequencies, words, first, parts, nodes * columns);
  const losses = await run('sumLosses', times(size.sumLosses, count), optics, lengths, count * parts, nodes, columns);
  const outputs: Output[] = [[losses, planesOf(0, parts)]];
  if (quantities > parts) {
    const sky = await run('sumEmission', times(size.sumEmission, count), optics, lengths, places, air, about, frequencies, first, count, parts, nodes, columns);
    outputs.push([sky, planesOf(parts, quantities)]);
  }
  [tabled, optics].forEach(piece.free);
  return outputs;
}
