import type { Spectroscopy } from '../../absorption/editions.js';
import { GROUP_FIELDS, type PointTile, type PointValues, type Probes } from '../device.js';
import type { Resident } from './gpu-js.js';
import type { ArgumentsOf, KernelRunner } from './kernel-runner.js';
import { packAir, packGroups, packLines, packProbes } from './packing.js';
import { borrow } from './residents.js';

/** Layers whose air and line parameters are on the device. */
export interface ResidentLayers {
  readonly count: number;
  readonly air: Resident;
  readonly parameters: Resident;
  /** True if the parameters are the phase's. */
  readonly dispersion?: boolean;
}

/** One edition's line tables on the device, and the kernels that read them. */
export class ResidentLines {
  private constructor(
    private readonly runner: KernelRunner,
    private readonly spectroscopy: Spectroscopy,
    private readonly centresGHz: readonly number[],
    private readonly table: Resident,
    private readonly spacings: Resident,
  ) {}

  static async upload(runner: KernelRunner, spectroscopy: Spectroscopy): Promise<ResidentLines> {
    const { centresGHz, table, spacings } = packLines(spectroscopy);
    runner.counters.lineTableUploads++;
    return new ResidentLines(
      runner,
      spectroscopy,
      centresGHz,
      await runner.upload(table),
      await runner.upload(spacings),
    );
  }

  get count(): number {
    return this.centresGHz.length;
  }

  parameters(air: Resident, layers: number, dispersion = false): Promise<Resident> {
    const oxygenLines = this.spectroscopy.oxygen.length;
    return this.runner.keep(
      'lineParameters',
      3 * this.count * layers,
      this.table,
      air,
      layers,
      oxygenLines,
      Number(dispersion),
    );
  }

  /** The oxygen grid and then the water vapour grid, kept on the device. The probes' groups may be of any one size. */
  keepGrid(layers: ResidentLayers, probes: Probes): Promise<Resident> {
    return this.grid(layers, probes, (size, values) => this.runner.keep('absorption', size, ...values));
  }

  readGrid(layers: ResidentLayers, probes: Probes): Promise<Float32Array> {
    return this.grid(layers, probes, (size, values) => this.runner.read('absorption', size, ...values));
  }

  async points({ air, frequenciesGHz, ownFrequencies }: PointTile): Promise<PointValues> {
    const { oxygen, firstOxygenLine } = this.spectroscopy;
    const count = air.temperatureK.length;
    const columns = ownFrequencies ? 1 : frequenciesGHz.length;
    const size = count * columns;
    const values = await this.runner.read(
      'points',
      4 * size,
      this.table,
      this.spacings,
      packAir(air),
      packProbes(frequenciesGHz, this.centresGHz),
      Float32Array.from(frequenciesGHz, firstOxygenLine),
      Number(ownFrequencies),
      count,
      columns,
      oxygen.length,
      this.count,
    );
    const [oxygenDbPerKm, waterVapourDbPerKm, dry, wet] = [0, 1, 2, 3].map((i) =>
      values.subarray(i * size, (i + 1) * size),
    );
    const phaseDegPerKm = dry.map((_, i) => frequenciesGHz[i % frequenciesGHz.length] * (dry[i] + wet[i]));
    return { oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm };
  }

  private grid<Result>(
    layers: ResidentLayers,
    { frequenciesGHz, lines }: Probes,
    run: (size: number, values: ArgumentsOf<'absorption'>) => Promise<Result>,
  ): Promise<Result> {
    const width = frequenciesGHz.length;
    const packed = packProbes(frequenciesGHz, this.centresGHz);
    return borrow(this.runner.keep('detuning', width * this.count, this.spacings, packed, this.count), (detunings) =>
      run(2 * width * layers.count, [
        layers.parameters,
        detunings,
        layers.air,
        Float32Array.from(frequenciesGHz),
        packGroups(lines, this.spectroscopy),
        (width * GROUP_FIELDS) / lines.length,
        width,
        layers.count,
        this.count,
        layers.dispersion ? 1 : 0,
      ]),
    );
  }
}
