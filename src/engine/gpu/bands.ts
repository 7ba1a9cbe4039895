// Takes bands of columns through the passes of kernels/gpu. Each band is uploaded once, and a few numbers a column are read
// back. Its nodes and rays stay on the device, and serve every frequency.
import * as C from '../../../kernels/column-plan.js';
import * as G from '../../../kernels/gpu/columns/layout.js';
import type { Planes } from '../columns/band.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { MAX_VALUES } from './budget.js';
import { boundariesOf, gpuCapacity, passSizes, times, timesFitting } from './column-passes.js';
import { columnOutputs, CONSTANTS, findNodes, findProfiles, spectrumOutputs } from './column-steps.js';
import type { Constants, Output, Piece, Run } from './column-steps.js';
import { decodeColumns } from './decode.js';
import type { Resident } from './gpu-js.js';
import type { KernelRunner } from './kernel-runner.js';
import { borrow } from './residents.js';

export class GpuBands implements BandSolver {
  readonly capacity: number;
  private readonly slots: Planes[];
  private readonly answers: Planes[];
  private readonly decoded: Float32Array;
  private readonly tablesTogether: number;
  private readonly uploaded: Resident[] = [];
  private constants?: Constants;
  /** A band is taken in pieces of this many columns. It falls if they turn out to have more slabs than is usual. */
  private piece: number;

  constructor(
    private readonly runner: KernelRunner,
    private readonly plan: ColumnPlan,
    private readonly linesPerDispatch: number,
    private readonly guarded: (work: () => Promise<void>) => Promise<void>,
  ) {
    const stride = (this.piece = this.capacity = gpuCapacity(plan, linesPerDispatch));
    const slots = (planes: number): Planes[] =>
      [0, 1].map(() => ({ values: new Float32Array(planes * stride), stride }));
    this.slots = slots(plan.planes);
    this.answers = slots(plan.resultPlanes);
    this.decoded = new Float32Array(plan.planes * stride);
    this.tablesTogether = Math.max(1, Math.floor(MAX_VALUES / plan.tables[0].length));
  }

  planes(slot: number): Planes {
    return this.slots[slot];
  }

  results(slot: number): Planes {
    return this.answers[slot];
  }

  async solve(slot: number, count: number, meanwhile: () => Promise<void>): Promise<void> {
    let beside: Promise<void> | undefined;
    const onSubmitted = (): void => void (beside ??= meanwhile()).catch(() => undefined);
    try {
      await this.guarded(async () => {
        const constants = (this.constants ??= await this.upload());
        for (let first = 0; first < count;) {
          const [columns, kept] = [Math.min(this.piece, count - first), new Set<Resident>()];
          const run: Run = async (name, { threads }, ...values) => {
            const resident = await this.runner.keep(name, threads * columns, ...values);
            kept.add(resident);
            return resident;
          };
          const free = (resident: Resident): void => void (kept.delete(resident) && resident.delete?.());
          const piece = { ...constants, plan: this.plan, columns, run, free };
          if (await this.solvePiece(piece, slot, first, onSubmitted).finally(() => kept.forEach(free)))
            first += columns;
        }
      });
    } finally {
      await beside;
    }
  }

  private async upload(): Promise<Constants> {
    const { plan, uploaded, tablesTogether } = this;
    const put = async (values: Float32Array): Promise<Resident> =>
      uploaded[uploaded.push(await this.runner.upload(values)) - 1];
    const constants = {} as Record<(typeof CONSTANTS)[number], Resident>;
    for (const name of CONSTANTS) constants[name] = await put(plan[name]);
    const tables: Resident[] = [];
    for (let first = 0; first < plan.tables.length; first += tablesTogether) {
      const some = plan.tables.slice(first, first + tablesTogether);
      const joined = new Float32Array(some.length * some[0].length);
      some.forEach((table, i) => joined.set(table, i * table.length));
      tables.push(await put(joined));
    }
    return { ...constants, tables, tablesTogether };
  }

  /** False if the columns have too many slabs for one piece, and the pieces have been made smaller. */
  private async solvePiece(piece: Piece, slot: number, first: number, onSubmitted: () => void): Promise<boolean> {
    const { plan, runner } = this;
    const { columns } = piece;
    const band = decodeColumns(plan, this.slots[slot], first, columns, this.decoded);
    const profiles = await borrow(runner.upload(band), (planes) => findProfiles(piece, planes));
    const counts = await runner.read('countSlabs', columns, profiles.sizes, boundariesOf(plan) - 1, columns);
    const slabs = counts.reduce((most, count) => (count > most ? Math.min(count, G.SLABS_PER_STRETCH) : most), 1);
    const sizes = passSizes(plan, slabs);
    const fitting = timesFitting(Object.values(sizes), this.linesPerDispatch);
    if (fitting < columns) {
      this.piece = Math.ceil(columns / Math.ceil(columns / fitting));
      return false;
    }

    const nodes = await findNodes(piece, profiles, sizes);
    const outputs = await columnOutputs(piece, profiles, nodes, sizes);
    const ofFrequency = [sizes.absorbNodes, sizes.completeOptics, sizes.sumLosses, sizes.sumEmission];
    const most = timesFitting(
      ofFrequency.map((own) => times(own, columns)),
      this.linesPerDispatch,
    );
    for (let frequency = 0, count = 0; frequency < plan.tables.length; frequency += count) {
      count = Math.min(most, plan.tables.length - frequency, piece.tablesTogether - (frequency % piece.tablesTogether));
      outputs.push(...(await spectrumOutputs(piece, profiles, nodes, sizes, frequency, count)));
    }
    // Every dispatch is queued before the results are read, so the device works on while the host reads the next band.
    onSubmitted();
    await this.readBack(outputs, slot, first, columns);
    return true;
  }

  /** A column that has anything MISSING is left to be computed in full. */
  private async readBack(outputs: readonly Output[], slot: number, first: number, columns: number): Promise<void> {
    const { values, stride } = this.answers[slot];
    for (const [resident, planes] of outputs) {
      const found = await this.runner.read('copy', planes.length * columns, resident);
      planes.forEach((plane, row) =>
        values.set(found.subarray(row * columns, (row + 1) * columns), plane * stride + first),
      );
      for (let i = 0; i < found.length; i++)
        if (found[i] < G.KNOWN) values[C.VERDICT * stride + first + (i % columns)] = C.IN_FULL;
    }
  }

  close(): void {
    for (const resident of this.uploaded.splice(0)) resident.delete?.();
  }
}
