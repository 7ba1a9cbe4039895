// Takes bands of columns through the passes of kernels/gpu. Each band is uploaded once, and a few numbers a column are read
// back. Its nodes and rays stay on the device, and serve every frequency.
import * as C from '../../../kernels/column-plan.js';
import * as G from '../../../kernels/gpu/columns/layout.js';
import type { Kernels } from '../../../kernels/gpu/generated/sources.js';
import type { Planes } from '../columns/band.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { MAX_VALUES } from './budget.js';
import { boundariesOf, gpuCapacity, passSizes, timesFitting, type PassSize, type PassSizes } from './column-passes.js';
import { decodeColumns } from './decode.js';
import type { Resident } from './gpu-js.js';
import type { ArgumentsOf, KernelRunner } from './kernel-runner.js';
import { borrow } from './residents.js';

const CONSTANTS = ['words', 'parts', 'frequencies', 'cuts', 'heightTables', 'cells'] as const;

/** A job's arrays on the device. Each of `tables` holds those of as many frequencies as fit in one array. */
type Constants = Record<(typeof CONSTANTS)[number], Resident> & { readonly tables: readonly Resident[] };

/** What is known of some columns before their slabs are laid, and what is known of their nodes. */
type Profiles = Record<'stations' | 'profile' | 'about' | 'looks' | 'ends' | 'sizes', Resident>;
type Nodes = Record<'places' | 'air' | 'nus' | 'elevations' | 'lengths', Resident>;

/** An array that is to be read back, with the plane of the results that each of its rows goes to. */
type Output = readonly [resident: Resident, planes: readonly number[]];

/** Runs passes over some columns, and keeps their arrays until it is told to free them. */
class Passes {
  private readonly kept: Resident[] = [];

  constructor(
    private readonly runner: KernelRunner,
    readonly columns: number,
  ) {}

  async run<Name extends keyof Kernels>(
    name: Name,
    { threads }: PassSize,
    ...values: ArgumentsOf<Name>
  ): Promise<Resident> {
    const resident = await this.runner.keep(name, threads * this.columns, ...values);
    this.kept.push(resident);
    return resident;
  }

  free(): void {
    for (const resident of this.kept.splice(0)) resident.delete?.();
  }
}

const times = ({ threads, work }: PassSize, count: number): PassSize => ({
  threads: threads * count,
  work: work * count,
});
const listOf = <Item>(length: number, itemOf: (i: number) => Item): Item[] =>
  Array.from({ length }, (_, i) => itemOf(i));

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
      listOf(2, () => ({ values: new Float32Array(planes * stride), stride }));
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
          const passes = new Passes(this.runner, Math.min(this.piece, count - first));
          const isDone = await this.solvePiece(passes, constants, slot, first, onSubmitted).finally(() =>
            passes.free(),
          );
          if (isDone) first += passes.columns;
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
    return { ...constants, tables };
  }

  /** False if the columns have too many slabs for one piece, and the pieces have been made smaller. */
  private async solvePiece(
    passes: Passes,
    constants: Constants,
    slot: number,
    first: number,
    onSubmitted: () => void,
  ): Promise<boolean> {
    const { plan, runner } = this;
    const { columns } = passes;
    const band = decodeColumns(plan, this.slots[slot], first, columns, this.decoded);
    const profiles = await borrow(runner.upload(band), (planes) => this.findProfiles(passes, constants, planes));
    const counts = await runner.read('countSlabs', columns, profiles.sizes, boundariesOf(plan) - 1, columns);
    const slabs = counts.reduce((most, count) => (count > most ? Math.min(count, G.SLABS_PER_STRETCH) : most), 1);
    const sizes = passSizes(plan, slabs);
    const fitting = timesFitting(Object.values(sizes), this.linesPerDispatch);
    if (fitting < columns) {
      this.piece = Math.ceil(columns / Math.ceil(columns / fitting));
      return false;
    }

    const nodes = await this.findNodes(passes, constants, profiles, sizes);
    const outputs = [
      ...(await this.columnOutputs(passes, constants, profiles, nodes, sizes)),
      ...(await this.spectrumOutputs(passes, constants, profiles, nodes, sizes)),
    ];
    // Every dispatch is queued before the results are read, so the device works on while the host reads the next band.
    onSubmitted();
    await this.readBack(outputs, slot, first, columns);
    return true;
  }

  private async findProfiles(
    passes: Passes,
    { words, heightTables, cuts }: Constants,
    planes: Resident,
  ): Promise<Profiles> {
    const { columns } = passes;
    const [levels, boundaries, size] = [this.plan.words[C.LEVELS], boundariesOf(this.plan), passSizes(this.plan, 0)];
    const air = await passes.run('levelAir', size.levelAir, planes, words, columns);
    const heights = await passes.run('settleHeights', size.settleHeights, planes, air, words, columns);
    const stations = await passes.run('placeStations', size.placeStations, planes, air, heights, words, columns);
    const profile = await passes.run(
      'completeProfile',
      size.completeProfile,
      air,
      heights,
      stations,
      heightTables,
      levels,
      columns,
    );
    const about = await passes.run(
      'describeColumns',
      size.describeColumns,
      air,
      heights,
      stations,
      profile,
      levels,
      columns,
    );
    const looks = await passes.run('look', size.look, planes, stations, words, columns);
    const ends = await passes.run(
      'findStretches',
      size.findStretches,
      profile,
      stations,
      cuts,
      words,
      boundaries,
      columns,
    );
    const endAir = await passes.run(
      'sampleAir',
      size.sampleEnds,
      ends,
      profile,
      stations,
      heightTables,
      boundaries,
      levels,
      columns,
    );
    const known = [profile, stations, about, ends, endAir, looks] as const;
    const sizes = await passes.run('sizeStretches', size.sizeStretches, ...known, words, boundaries, columns);
    return { stations, profile, about, looks, ends, sizes };
  }

  private async findNodes(
    passes: Passes,
    { words, heightTables }: Constants,
    profiles: Profiles,
    size: PassSizes,
  ): Promise<Nodes> {
    const { stations, profile, about, looks, ends, sizes } = profiles;
    const { columns } = passes;
    const [levels, boundaries, nodes] = [this.plan.words[C.LEVELS], boundariesOf(this.plan), size.refractNodes.threads];
    const slabs = await passes.run('findSlabs', size.findSlabs, sizes, boundaries - 1, columns);
    const tops = await passes.run('laySlabs', size.laySlabs, slabs, sizes, ends, about, boundaries - 1, columns);
    const places = await passes.run(
      'placeNodes',
      size.placeNodes,
      slabs,
      tops,
      ends,
      about,
      nodes,
      boundaries,
      columns,
    );
    const air = await passes.run(
      'sampleAir',
      size.sampleAir,
      places,
      profile,
      stations,
      heightTables,
      nodes,
      levels,
      columns,
    );
    const nus = await passes.run('refractNodes', size.refractNodes, air, about, nodes, columns);
    const elevations =
      size.aimRays.threads > 0
        ? await passes.run('aimRays', size.aimRays, looks, places, nus, stations, about, words, nodes, columns)
        : looks;
    const lengths = await passes.run(
      'traceRays',
      size.traceRays,
      places,
      nus,
      elevations,
      stations,
      about,
      nodes,
      columns,
    );
    return { places, air, nus, elevations, lengths };
  }

  private async columnOutputs(
    passes: Passes,
    { heightTables }: Constants,
    { stations, profile, about }: Profiles,
    found: Nodes,
    size: PassSizes,
  ): Promise<Output[]> {
    const { words } = this.plan;
    const ofRays = (plane: number): number[] =>
      listOf(words[C.RAY_COUNT], (ray) => C.COLUMN_PLANES + C.RAY_PLANES * ray + plane);
    const outputs: Output[] = [
      [about, [C.VERDICT, C.REMARKS]],
      [stations, [C.STATION_HEIGHT, C.STATION_PRESSURE, C.STATION_TEMPERATURE, C.STATION_DENSITY]],
      [found.elevations, ofRays(C.ELEVATION)],
    ];
    if (!this.plan.wantsTotals) return outputs;
    const { places, air, nus, lengths, elevations } = found;
    const [nodes, levels, { columns }] = [size.refractNodes.threads, words[C.LEVELS], passes];
    const beyond = await passes.run(
      'airBeyond',
      size.airBeyond,
      places,
      profile,
      stations,
      about,
      heightTables,
      nodes,
      levels,
      columns,
    );
    const vapour = await passes.run('sumVapour', size.sumVapour, places, air, about, beyond, nodes, columns);
    const excess = await passes.run(
      'sumExcess',
      size.sumExcess,
      nus,
      lengths,
      elevations,
      stations,
      about,
      beyond,
      nodes,
      columns,
    );
    return [...outputs, [vapour, [C.COLUMNAR_VAPOUR]], [excess, ofRays(C.EXCESS_PATH)]];
  }

  /** The optics of as many frequencies at a time as one dispatch may take, and their sums along every ray. */
  private async spectrumOutputs(
    passes: Passes,
    constants: Constants,
    { about }: Profiles,
    { places, air, lengths }: Nodes,
    size: PassSizes,
  ): Promise<Output[]> {
    const { plan, tablesTogether } = this;
    const { columns } = passes;
    const [rays, parts, width] = [plan.words[C.RAY_COUNT], plan.words[C.PART_COUNT], plan.tables.length];
    const [nodes, quantities] = [size.refractNodes.threads, parts + plan.words[C.HAS_BRIGHTNESS]];
    const ofFrequency = [size.absorbNodes, size.sumLosses, size.sumEmission].map((own) => times(own, columns));
    const most = timesFitting(ofFrequency, this.linesPerDispatch);
    const planeOf = (ray: number, quantity: number, frequency: number): number =>
      C.COLUMN_PLANES + C.RAY_PLANES * rays + (ray * quantities + quantity) * width + frequency;

    const outputs: Output[] = [];
    for (let first = 0, count = 0; first < width; first += count) {
      count = Math.min(most, width - first, tablesTogether - (first % tablesTogether));
      const { cells, frequencies, words } = constants;
      const arrays = [
        air,
        about,
        constants.tables[Math.floor(first / tablesTogether)],
        cells,
        constants.parts,
        frequencies,
        words,
      ] as const;
      const sizes = [first, first % tablesTogether, plan.tables[0].length, parts, nodes, columns] as const;
      const making = this.runner.keep('absorbNodes', count * parts * nodes * columns, ...arrays, ...sizes);
      const rowsOf = (own: readonly number[]): number[] =>
        listOf(rays, (ray) => listOf(count, (i) => own.map((quantity) => planeOf(ray, quantity, first + i)))).flat(2);
      await borrow(making, async (optics) => {
        const losses = await passes.run(
          'sumLosses',
          times(size.sumLosses, count),
          optics,
          lengths,
          count * parts,
          nodes,
          columns,
        );
        outputs.push([losses, rowsOf(listOf(parts, (part) => part))]);
        if (quantities === parts) return;
        const own = [optics, lengths, places, air, about, frequencies, first, count, parts, nodes, columns] as const;
        outputs.push([await passes.run('sumEmission', times(size.sumEmission, count), ...own), rowsOf([parts])]);
      });
    }
    return outputs;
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
