import * as C from '../../../kernels/column-plan.js';
import type { Planes } from '../columns/band.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { MAX_VALUES } from './budget.js';
import type { Resident } from './gpu-js.js';
import type { KernelRunner } from './kernel-runner.js';

const { ceil, floor, max, min } = Math;

/** The work of one level of one column, as a number of evaluations of a line. */
const LEVEL_COST = 30;

/** Rays that the secant method has not aimed by then are computed in full. */
const AIMING_TURNS = 6;

/** The most columns in a band. Bands are of one size, so that the last keeps a GPU as busy as the others. */
export function gpuCapacity({ words, planes, columnCount }: ColumnPlan, linesPerTile: number): number {
  const levels = words[C.LEVELS];
  const most = floor(min(MAX_VALUES / max(planes, 3 * levels), linesPerTile / (LEVEL_COST * max(levels, 30))));
  return 4 * ceil(columnCount / ceil(columnCount / max(4, most - 4)) / 4);
}

/** Uploads each band once, and reads back a few numbers a column. All else stays on the device. */
export class GpuBands implements BandSolver {
  private readonly slots: Planes[];
  private readonly answers: Planes[];
  /** The plan's words, then each frequency's table. */
  private residents: Resident[] = [];

  constructor(
    private readonly runner: KernelRunner,
    private readonly plan: ColumnPlan,
    readonly capacity: number,
    private readonly guarded: (work: () => Promise<void>) => Promise<void>,
  ) {
    const slots = (planes: number): Planes[] =>
      [0, 1].map(() => ({ values: new Float32Array(planes * capacity), stride: capacity }));
    this.slots = slots(plan.planes);
    this.answers = slots(plan.resultPlanes);
  }

  planes(slot: number): Planes {
    return this.slots[slot];
  }

  results(slot: number): Planes {
    return this.answers[slot];
  }

  async solve(slot: number, count: number, meanwhile: () => Promise<void>): Promise<void> {
    let beside: Promise<void> | undefined;
    const kept: Resident[] = [];
    const submitted = (): void => void (beside = meanwhile()).catch(() => undefined);
    try {
      await this.guarded(() => this.dispatch(slot, count, kept, submitted));
    } finally {
      for (const resident of kept) resident.delete?.();
      await beside;
    }
  }

  /** A band that is not full is packed, so that no more than its own values are uploaded. */
  private packed(slot: number, count: number): Float32Array {
    const { values, stride } = this.slots[slot];
    if (count === stride) return values;
    const packed = new Float32Array(this.plan.planes * count);
    for (let plane = 0; plane < this.plan.planes; plane++)
      packed.set(values.subarray(plane * stride, plane * stride + count), plane * count);
    return packed;
  }

  private async dispatch(slot: number, count: number, kept: Resident[], submitted: () => void): Promise<void> {
    const { runner } = this;
    const { words, tables, planes: planeCount, wantsIntegrals } = this.plan;
    for (const values of [words, ...tables].slice(this.residents.length))
      this.residents.push(await runner.upload(values));
    const [plan, ...ownTables] = this.residents;
    const keep = async (making: Promise<Resident>): Promise<Resident> => kept[kept.push(await making) - 1];
    const levels = words[C.LEVELS];

    const planes = await keep(runner.keep('decodePlanes', planeCount * count, this.packed(slot, count), plan, count));
    const air = await keep(runner.keep('levelAir', 3 * levels * count, planes, plan, count));
    const heights = await keep(runner.keep('levelHeights', (levels + 1) * count, planes, air, plan, count));
    const stations = await keep(runner.keep('placeStations', C.ELEVATION * count, planes, air, heights, plan, count));
    let rays = await keep(runner.keep('look', C.RAY_SIZE * count, planes, stations, plan, count));
    const sums = (row: number, first: number, rows: number): Promise<Resident> => {
      const frequency = words[C.FREQUENCIES + row];
      return keep(
        runner.keep(
          'sumColumns',
          rows * count,
          air,
          heights,
          stations,
          rays,
          plan,
          ownTables[row],
          frequency,
          first,
          count,
        ),
      );
    };
    for (let turn = 0; words[C.LOOK_KIND] !== C.APPARENT && turn < AIMING_TURNS; turn++)
      rays = await keep(runner.keep('aim', C.RAY_SIZE * count, rays, await sums(0, C.SUM_MISS, 1), plan, turn, count));

    // Every dispatch is queued before anything is read, so the device works on while the host reads the next band.
    const gases = 2 + words[C.HAS_BRIGHTNESS];
    const outputs: [plane: number, rows: number, Resident][] = [];
    if (wantsIntegrals) outputs.push([C.EXCESS_PATH, 2, await sums(0, C.SUM_EXCESS, 2)]);
    for (const row of tables.keys())
      outputs.push([C.SPECTRA + gases * row, gases, await sums(row, C.SUM_OXYGEN, gases)]);
    submitted();

    const { values, stride } = this.answers[slot];
    const store = (plane: number, from: Float32Array, row: number): void =>
      values.set(from.subarray(row * count, (row + 1) * count), plane * stride);
    const own = await runner.read('copy', C.ELEVATION * count, stations);
    for (let plane = C.REMARKS; plane < C.ELEVATION; plane++) store(plane, own, plane);
    const aimed = await runner.read('copy', 2 * count, rays);
    store(C.ELEVATION, aimed, C.RAY_ELEVATION);
    for (let place = 0; place < count; place++) values[place] = aimed[place] === C.AIMING ? C.DOUBTFUL : aimed[place];
    for (const [plane, rows, resident] of outputs) {
      const found = await runner.read('copy', rows * count, resident);
      for (let row = 0; row < rows; row++) store(plane + row, found, row);
      for (let i = 0; i < found.length; i++) if (!(found[i] > C.KNOWN)) values[i % count] = C.DOUBTFUL;
    }
  }

  close(): void {
    for (const resident of this.residents.splice(0)) resident.delete?.();
  }
}
