// A table gives each part's loss at one frequency in any air, for one unit of its amount. The plane of ln P and
// theta = 300 / T is cut into cells. In each, with p and x running from -1/2 to 1/2 across it and v = e / P, the loss is
//
//     cubic(p, x) + v quadratic(p, x)
//
// Vapour broadens its own lines so strongly that in a humid cell it has a long polynomial instead:
//
//     cubic(p, x) + v cubic(p, x) + v² quadratic(p, x) + v³ linear(p, x)
//
// The terms are fitted to the device's own lines at more points than there are terms, which also tells their error.
import * as C from '../../../kernels/column-plan.js';
import type { Absorber } from '../../absorption/absorber.js';
import { saturationPressureHPa } from '../../air/humidity.js';
import type { AirSamples } from '../../air/samples.js';
import type { Device } from '../device.js';
import { deviceGrid } from '../grid.js';
import type { Watch } from '../watch.js';
import { chebyshevExtrema, LeastSquares } from './polynomials.js';

const { exp, min } = Math;

/** The size of the cells. Those that are twice as fine make tables that are four times as large. */
export interface TableSteps {
  readonly fineness: number;
  /** About the most that its tables err by. Each one's own error is measured. */
  readonly error: number;
}

export const TABLE_STEPS: readonly TableSteps[] = [
  { fineness: 1, error: 1.5e-4 },
  { fineness: 2, error: 3e-5 },
];

/** The pressure and the temperature at a place that is counted in cells. */
const pressureHPaAt = (row: number, { fineness }: TableSteps): number =>
  1000 * exp(C.LOWEST_LN_P + (row * C.LN_P_STEP) / fineness);
const temperatureKAt = (place: number, { fineness }: TableSteps): number =>
  300 / (C.LOWEST_THETA + (place * C.THETA_STEP) / fineness);

/** A cell covers e / P up to this many times saturation, but to no more than a dew point of 36 C gives at sea level. */
const [SUPERSATURATION, MOST_RATIO] = [2.5, 0.06];
/** Thin air is never humid, so above this pressure that limit falls as P². */
const HUMID_AIR_HPA = 600;
/** Every cell covers this much more, which is 50 times the vapour of the stratosphere. */
const LEAST_RATIO = 3e-4;

function mostRatioIn(lowestHPa: number, highestHPa: number, warmestK: number): number {
  const bySaturation = (SUPERSATURATION * saturationPressureHPa(warmestK, 0)) / lowestHPa;
  return LEAST_RATIO + min(bySaturation, MOST_RATIO * min(1, (highestHPa / HUMID_AIR_HPA) ** 2));
}

/** Powers of p, x and v, in the order in which the kernels read the terms. */
type Powers = readonly [p: number, x: number, v: number];

function powersUpTo(degree: number, v: number): Powers[] {
  const powers: Powers[] = [];
  for (let p = 0; p <= degree; p++) for (let x = 0; p + x <= degree; x++) powers.push([p, x, v]);
  return powers;
}

const SHORT = [...powersUpTo(3, 0), ...powersUpTo(2, 1)];
const THIRD_DEGREE = [0, 1, 2, 3].map((p): Powers => [p, 3 - p, 1]);
const LONG = [...SHORT, ...THIRD_DEGREE, ...powersUpTo(2, 2), ...powersUpTo(1, 3)];

/** Padua's 15 points in a square, which settle a polynomial of the fourth degree. */
const PADUA = chebyshevExtrema(5).flatMap((p, i) =>
  chebyshevExtrema(6).flatMap((x, j) => ((i + j) % 2 === 0 ? [[p / 2, x / 2]] : [])),
);

/** Where a kind of cell is sampled: p, x, and v as a share of the most that the cell covers. */
const samplesAt = (shares: readonly number[]): number[][] => shares.flatMap((v) => PADUA.map(([p, x]) => [p, x, v]));
const DRY_SAMPLES = samplesAt([0, 1]);
const HUMID_SAMPLES = samplesAt(chebyshevExtrema(5).map((v) => (1 + v) / 2));

const fitOf = (samples: readonly number[][], powers: readonly Powers[]): LeastSquares =>
  new LeastSquares(samples.map(([p, x, v]) => powers.map(([i, j, k]) => p ** i * x ** j * v ** k)));

let fits: { readonly dry: LeastSquares; readonly humid: LeastSquares; readonly long: LeastSquares } | undefined;

/** An absorber that has only a continuum is quicker to work out than to look up. */
export const isTabled = ({ table }: Absorber): boolean => table.lines.length > 0;

export const isLong = ({ amount }: Absorber): boolean => amount.kind === 'vapour';

/** Where things lie in the tables of some absorbers. */
export interface TableLayout {
  readonly steps: TableSteps;
  readonly lnPCells: number;
  readonly thetaCells: number;
  /** The records of the cells. */
  readonly cells: Float32Array;
  /** Where each part's terms start in a dry cell and in a humid one. A last entry is the size of the cell. */
  readonly dryOffsets: readonly number[];
  readonly humidOffsets: readonly number[];
  readonly size: number;
}

export const isHumidCell = (mostRatio: number): boolean => mostRatio > Math.fround(C.DRY_CELL_RATIO);

export function tableLayout(absorbers: readonly Absorber[], steps: TableSteps): TableLayout {
  const offsetsBy = (sizeOf: (absorber: Absorber) => number): number[] =>
    absorbers.reduce((offsets, absorber) => [...offsets, offsets[offsets.length - 1] + sizeOf(absorber)], [0]);
  const dryOffsets = offsetsBy(() => C.SHORT_TERMS);
  const humidOffsets = offsetsBy((absorber) => (isLong(absorber) ? C.LONG_TERMS : C.SHORT_TERMS));
  const [lnPCells, thetaCells] = [C.LN_P_CELLS * steps.fineness, C.THETA_CELLS * steps.fineness];
  const cells = new Float32Array(C.CELL_SIZE * lnPCells * thetaCells);
  let size = 0;
  for (let i = 0, at = 0; i < lnPCells; i++) {
    for (let j = 0; j < thetaCells; j++, at += C.CELL_SIZE) {
      cells[at + C.CELL_OFFSET] = size;
      cells[at + C.CELL_RATIO] = mostRatioIn(
        pressureHPaAt(i, steps),
        pressureHPaAt(i + 1, steps),
        temperatureKAt(j, steps),
      );
      size += (isHumidCell(cells[at + C.CELL_RATIO]) ? humidOffsets : dryOffsets)[absorbers.length];
    }
  }
  return { steps, lnPCells, thetaCells, cells, dryOffsets, humidOffsets, size };
}

/** About the size of one frequency's table. A quarter of the cells are humid. */
export const termsPerTable = (absorbers: readonly Absorber[], steps: TableSteps): number =>
  C.LN_P_CELLS * C.THETA_CELLS * steps.fineness ** 2 * C.SHORT_TERMS * (absorbers.length + 0.25);

/** The air at every sample of every cell. */
function sampledAir({ steps, lnPCells, thetaCells, cells }: TableLayout): AirSamples {
  const samplesOf = (cell: number): number[][] =>
    isHumidCell(cells[C.CELL_SIZE * cell + C.CELL_RATIO]) ? HUMID_SAMPLES : DRY_SAMPLES;
  let count = 0;
  for (let cell = 0; cell < lnPCells * thetaCells; cell++) count += samplesOf(cell).length;
  const [dryPressureHPa, vapourPressureHPa, temperatureK] = [0, 1, 2].map(() => new Float64Array(count));
  for (let cell = 0, at = 0; at < count; cell++) {
    const [row, mostRatio] = [Math.floor(cell / thetaCells), cells[C.CELL_SIZE * cell + C.CELL_RATIO]];
    for (const sample of samplesOf(cell)) {
      const P = pressureHPaAt(row + 0.5 + sample[0], steps);
      vapourPressureHPa[at] = P * sample[2] * mostRatio;
      dryPressureHPa[at] = P - vapourPressureHPa[at];
      temperatureK[at++] = temperatureKAt((cell % thetaCells) + 0.5 + sample[1], steps);
    }
  }
  return { dryPressureHPa, vapourPressureHPa, temperatureK };
}

export interface AirTable {
  readonly terms: Float32Array;
  /** The largest relative error of any part at any sample. */
  readonly error: number;
}

/** `grids` has each part's loss at the samples, in rows of `width` frequencies. */
function fitTable(
  absorbers: readonly Absorber[],
  layout: TableLayout,
  grids: Float64Array[],
  column: number,
  width: number,
): AirTable {
  const { dry, humid, long } = (fits ??= {
    dry: fitOf(DRY_SAMPLES, SHORT),
    humid: fitOf(HUMID_SAMPLES, SHORT),
    long: fitOf(HUMID_SAMPLES, LONG),
  });
  const { cells } = layout;
  const terms = new Float32Array(layout.size);
  const [values, found] = [new Float64Array(HUMID_SAMPLES.length), new Float64Array(LONG.length)];
  let error = 0;
  for (let at = 0, first = 0; at < cells.length; at += C.CELL_SIZE) {
    const mostRatio = cells[at + C.CELL_RATIO];
    const isHumid = isHumidCell(mostRatio);
    const count = (isHumid ? HUMID_SAMPLES : DRY_SAMPLES).length;
    const scales = [1, 1 / mostRatio, mostRatio ** -2, mostRatio ** -3];
    for (let part = 0; part < absorbers.length; part++) {
      const fit = !isHumid ? dry : isLong(absorbers[part]) ? long : humid;
      const [grid, to] = [
        grids[part],
        cells[at + C.CELL_OFFSET] + (isHumid ? layout.humidOffsets : layout.dryOffsets)[part],
      ];
      for (let i = 0; i < count; i++) values[i] = grid[(first + i) * width + column];
      error = Math.max(error, fit.fit(values, found));
      for (let term = 0; term < fit.terms; term++) terms[to + term] = found[term] * scales[LONG[term][2]];
    }
    first += count;
  }
  return { terms, error };
}

/** The grids of this many frequencies are held at once. */
const FREQUENCIES_AT_ONCE = 16;

/** A table for each frequency, from the device's lines. */
export async function airTables(
  device: Device,
  absorbers: readonly Absorber[],
  layout: TableLayout,
  frequenciesGHz: Float64Array,
  watch: Watch,
): Promise<AirTable[]> {
  const air = sampledAir(layout);
  const perUnit = absorbers.map((absorber): Absorber => ({ ...absorber, amount: { kind: 'unit' } }));
  const tables: AirTable[] = [];
  for (let first = 0; first < frequenciesGHz.length; first += FREQUENCIES_AT_ONCE) {
    const some = frequenciesGHz.subarray(first, first + FREQUENCIES_AT_ONCE);
    const grids = await deviceGrid(device, { absorbers: perUnit, air, frequenciesGHz: some }, watch);
    some.forEach((_, column) => tables.push(fitTable(absorbers, layout, grids, column, some.length)));
  }
  return tables;
}
