// The size and the work of each pass over a band of columns. kernels/gpu/columns has the passes themselves.
import * as C from '../../../kernels/column-plan.js';
import * as G from '../../../kernels/gpu/columns/layout.js';
import type { ColumnPlan } from '../columns/types.js';
import { MAX_VALUES, threadWork } from './budget.js';

/** What a pass has for each column: threads, and their work together in evaluations of one line. */
export interface PassSize {
  readonly threads: number;
  readonly work: number;
}

export const times = ({ threads, work }: PassSize, count: number): PassSize => ({
  threads: threads * count,
  work: work * count,
});

export const boundariesOf = ({ words }: ColumnPlan): number =>
  1 + words[C.LEVELS] + G.UPPER_RECORDS + words[C.LOWER_CUTS] + words[C.UPPER_CUTS];

export const amountKindsOf = ({ words }: ColumnPlan): number[] =>
  Array.from({ length: words[C.PART_COUNT] }, (_, part) => words[C.PARTS + C.PART_SIZE * part + C.AMOUNT_KIND]);

/** Every pass, if columns have up to `slabs` slabs. Those of the spectra are for one frequency. Loops count in full. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The keys are the passes' names.
export function passSizes(plan: ColumnPlan, slabs: number) {
  const { words } = plan;
  const [levels, rays, parts] = [words[C.LEVELS], words[C.RAY_COUNT], words[C.PART_COUNT]];
  const [records, boundaries, nodes] = [1 + levels + G.UPPER_RECORDS, boundariesOf(plan), 2 * slabs];
  const sized = (threads: number, ...work: Parameters<typeof threadWork>): PassSize => ({
    threads,
    work: threads * threadWork(...work),
  });
  // Where a file has heights and humidity, these loops end at once. Those that have not take a band in smaller pieces.
  const searched = words[C.HEIGHT_FIELD + C.PLANE] < 0 ? levels : 1;
  const liquid = words[C.LIQUID_KIND];
  const [ofField, ofUniform] = [Number(liquid > C.UNIFORM_LIQUID), Number(liquid === C.UNIFORM_LIQUID)];
  const ofOthers = Number(amountKindsOf(plan).some((kind) => kind >= C.LIQUID_AMOUNT));
  const totals = Number(plan.wantsTotals);
  return {
    levelAir: sized(G.LEVEL_ROWS * levels, 'levelAir'),
    settleHeights: sized(levels + 1, 'settleHeights', searched),
    placeStations: sized(G.STATION_ROWS, 'placeStations', levels),
    completeProfile: sized(G.PROFILE_ROWS * records, 'completeProfile', 1),
    describeColumns: sized(G.COLUMN_ROWS, 'describeColumns', levels),
    look: sized(rays, 'look'),
    placeCuts: sized(words[C.LOWER_CUTS] + words[C.UPPER_CUTS], 'placeCuts'),
    findStretches: sized(
      G.BOUNDARY_ROWS * boundaries,
      'findStretches',
      Math.max(words[C.LOWER_CUTS], words[C.UPPER_CUTS]),
    ),
    sampleEnds: sized(G.AIR_ROWS * boundaries, 'sampleAir'),
    readLiquid: sized(ofField * levels, 'readLiquid'),
    joinLiquid: sized(ofField * G.LIQUID_ROWS * (boundaries - 1), 'joinLiquid', levels / 2),
    uniformLiquid: sized(ofUniform * G.LIQUID_ROWS * (boundaries - 1), 'uniformLiquid'),
    findClearances: sized(boundaries, 'findClearances', rays),
    sizeStretches: sized(boundaries - 1, 'sizeStretches', records / 2),
    countSlabs: sized(1, 'countSlabs', boundaries),
    findSlabs: sized(slabs, 'findSlabs', boundaries),
    laySlabs: sized(slabs, 'laySlabs'),
    placeNodes: sized(G.NODE_ROWS * nodes, 'placeNodes'),
    sampleAir: sized(G.AIR_ROWS * nodes, 'sampleAir'),
    refractNodes: sized(nodes, 'refractNodes'),
    aimRays: sized(words[C.LOOK_KIND] === C.APPARENT ? 0 : rays, 'aimRays', C.AIMING_TURNS, C.AIMING_TURNS * nodes),
    traceRays: sized(rays * nodes, 'traceRays'),
    nodeAmounts: sized(ofOthers * parts * nodes, 'nodeAmounts'),
    airBeyond: sized(totals * G.BEYOND_ROWS, 'airBeyond', nodes),
    sumVapour: sized(totals, 'sumVapour', nodes),
    sumLiquid: sized(totals * (ofField + ofUniform), 'sumLiquid', nodes),
    sumExcess: sized(totals * rays, 'sumExcess', nodes),
    absorbNodes: sized(parts * nodes, 'absorbNodes'),
    completeOptics: sized(ofOthers * parts * nodes, 'completeOptics'),
    sumLosses: sized(rays * parts, 'sumLosses', nodes),
    sumEmission: sized(rays * words[C.HAS_BRIGHTNESS], 'sumEmission', slabs, slabs * parts),
  };
}

export type PassSizes = ReturnType<typeof passSizes>;

/** How many times over some passes fit in one dispatch each, by their work and by the size of their arrays. */
export function timesFitting(sizes: readonly PassSize[], linesPerDispatch: number): number {
  const each = sizes.map(({ threads, work }) => Math.min(MAX_VALUES / threads, linesPerDispatch / work));
  return Math.max(1, Math.floor(Math.min(...each)));
}

/** About how many slabs a column has, before that has been counted. */
export const usualSlabs = (plan: ColumnPlan): number => Math.min(922, Math.ceil(1.3 * boundariesOf(plan)));

/** The most columns in a band. Bands are of one size, so that the last keeps a GPU as busy as the others. */
export function gpuCapacity(plan: ColumnPlan, linesPerDispatch: number): number {
  const byPasses = timesFitting(Object.values(passSizes(plan, usualSlabs(plan))), linesPerDispatch);
  const most = Math.min(byPasses, MAX_VALUES / Math.max(plan.planes, plan.resultPlanes));
  return 4 * Math.ceil(plan.columnCount / Math.ceil(plan.columnCount / Math.max(4, most - 4)) / 4);
}
