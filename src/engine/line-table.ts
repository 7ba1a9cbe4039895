// The tables of some absorbers as one, in the layout of kernels/line-table.ts.
import * as A from '../../kernels/line-table.js';
import { firstLineAt, type Absorber, type LineTable } from '../absorption/absorber.js';
import { amountsOf } from '../absorption/amounts.js';
import type { AirSamples } from '../air/samples.js';

export interface PackedTable {
  readonly words: Float32Array;
  readonly centresGHz: Float64Array;
  /** Each part's first line, and then the number of lines. */
  readonly starts: readonly number[];
  /** For each line and the end, how many of the lines before it are too strong to vanish in float32. */
  readonly strongBefore: Int32Array;
}

/** A line with this strength at 150 K gives a float32 above 0 wherever there is more than a trace of its gas. */
const STRONG = 1e-15;

const CONTINUA = { 'dry air': A.DRY_AIR, 'liquid water': A.LIQUID_WATER };

export const continuumOf = ({ continuum }: LineTable): number => (continuum ? CONTINUA[continuum] : A.NO_CONTINUUM);

/** A frequency as a whole number of steps and a small rest, each of which a float32 holds well. */
export function splitFrequency(frequencyGHz: number): [steps: number, restGHz: number] {
  const steps = Math.round(frequencyGHz / A.STEP_GHZ);
  return [steps, frequencyGHz - steps * A.STEP_GHZ];
}

function pack(tables: readonly LineTable[]): PackedTable {
  const starts = tables.reduce((all, { lines }) => [...all, all[all.length - 1] + lines.length], [0]);
  const count = starts[tables.length];
  const words = new Float32Array(tables.length * A.PART_SIZE + count * A.LINE_SIZE);
  const [centresGHz, strongBefore] = [new Float64Array(count), new Int32Array(count + 1)];
  tables.forEach((table, part) => {
    const own = words.subarray(part * A.PART_SIZE);
    own[A.FIRST_LINE] = starts[part];
    own[A.END_LINE] = starts[part + 1];
    own[A.CONTINUUM] = continuumOf(table);
    own[A.STRENGTH_EXPONENT] = table.strengthExponent;
    own[A.VIBRATION_K] = table.vibrationK ?? 0;
    own[A.LINEAR_SHARE] = table.linearShare;
    own[A.SQUARE_SHARE] = table.squareShare;
    own[A.ZEEMAN_SQUARED] = table.zeemanGHz ** 2;
    table.lines.forEach((line, i) => {
      const index = starts[part] + i;
      const row = words.subarray(tables.length * A.PART_SIZE + index * A.LINE_SIZE);
      [row[A.CENTRE_STEPS], row[A.CENTRE_REST]] = splitFrequency(line.centreGHz);
      row[A.PART] = part;
      row[A.STRENGTH] = line.strength;
      row[A.LOWER_ENERGY] = line.lowerEnergy;
      row[A.DRY_WIDTH] = line.dryWidth;
      row[A.DRY_EXPONENT] = line.dryExponent;
      row[A.VAPOUR_WIDTH] = line.vapourWidth;
      row[A.VAPOUR_EXPONENT] = line.vapourExponent;
      row[A.DOPPLER_SQUARED] = line.dopplerGHz ** 2;
      row[A.INTERFERENCE] = line.interference;
      row[A.INTERFERENCE_SLOPE] = line.interferenceSlope;
      centresGHz[index] = line.centreGHz;
      strongBefore[index + 1] = strongBefore[index] + Number(line.strength * Math.exp(-line.lowerEnergy) > STRONG);
    });
  });
  return { words, centresGHz, starts, strongBefore };
}

interface Branch {
  packed?: PackedTable;
  readonly next: WeakMap<LineTable, Branch>;
}

const known: Branch = { next: new WeakMap() };

/** The same tables give the very same object for as long as they live, so a device can tell what it has uploaded. */
export function packedTable(absorbers: readonly Absorber[]): PackedTable {
  let branch = known;
  for (const { table } of absorbers) {
    const next = branch.next.get(table) ?? { next: new WeakMap() };
    branch.next.set(table, next);
    branch = next;
  }
  return (branch.packed ??= pack(absorbers.map(({ table }) => table)));
}

/** For each part, the first row of the packed table that counts in the loss at a frequency. */
export function firstRowsAt(absorbers: readonly Absorber[], frequencyGHz: number): number[] {
  const { starts } = packedTable(absorbers);
  return absorbers.map(({ table }, part) => starts[part] + firstLineAt(table.step, frequencyGHz));
}

/** The air's fields in the order in which kernels read them. */
export const fieldsOf = (absorbers: readonly Absorber[], air: AirSamples): Float64Array[] => [
  air.dryPressureHPa,
  air.vapourPressureHPa,
  air.temperatureK,
  ...absorbers.map((absorber) => amountsOf(absorber, air)),
];
