// A user's lines of trace gases as absorbers. They have P.676's shape, with no interference, no cut-off and no phase.
import { isImmutable } from '../air/memory.js';
import { InputError, shown } from '../quantities/errors.js';
import { checked, type Quantity } from '../quantities/ranges.js';
import type { Absorber, LineTable, PartSpectrum } from './absorber.js';
import { exp } from './exp.js';
import { PROFILE_HEIGHTS_KM, TRACE_GASES, type TraceGas, type TraceGasRow } from './trace-gases.js';

/** One line at 296 K. With r = 296 / T, its strength goes as exp(lowerEnergy (1 - r)), and its width as r^widthExponent. */
export interface TraceLine {
  readonly centreGHz: number;
  readonly strengthHzCm2: number;
  readonly lowerEnergy: number;
  readonly widthGHzPerBar: number;
  readonly widthExponent: number;
}

/** What `readLines` gives, for the option `lines`. It is plain data. */
export interface TraceLines {
  /** Of the files that they came from. */
  readonly name: string;
  readonly gases: Readonly<Partial<Record<TraceGas, readonly TraceLine[]>>>;
}

/** Lines above this frequency are left out. */
export const HIGHEST_LINE_GHZ = 1100;

/** The most lines of all gases together. All of HITRAN's ozone has several thousand under HIGHEST_LINE_GHZ. */
export const MAX_LINES = 50_000;

const LINE_RANGES: Record<keyof TraceLine, Quantity> = {
  centreGHz: { label: "a line's frequency", unit: 'GHz', min: 1e-6, max: HIGHEST_LINE_GHZ },
  strengthHzCm2: { label: "a line's strength", unit: 'Hz cm2', min: 0, max: 1e-7 },
  lowerEnergy: { label: "a line's lower energy over kT", unit: '', min: 0, max: 500 },
  widthGHzPerBar: { label: "a line's width", unit: 'GHz/bar', min: 0.1, max: 20 },
  widthExponent: { label: "the exponent of a line's width", unit: '', min: -1, max: 2 },
};

export function checkLine(line: TraceLine): void {
  for (const [key, range] of Object.entries(LINE_RANGES)) checked(range, line?.[key as keyof TraceLine], 'lines');
}

const REFERENCE_K = 296;

/** 10 / ln 10, times the molecules in a cm3 at 1 hPa and 1 K, over pi, in the units of the lines and of dB/km. */
const DB_PER_KM = (10 / Math.LN10) * 2.305509e14;

/** The square of the Doppler width in GHz is this times T f0² over the molar mass. */
const DOPPLER = 1.2825e-13;

/** A width by collisions b and the Doppler width d join as LINEAR b + sqrt(SQUARE b² + d²). */
const [LINEAR, SQUARE] = [0.5346, 0.2166];

/** The float64 reference. The amount is the gas's own pressure in hPa. */
class TraceSpectrum implements PartSpectrum {
  private readonly S: Float64Array;
  private readonly w: Float64Array;

  constructor(
    private readonly gas: TraceGasRow,
    private readonly lines: readonly TraceLine[],
  ) {
    this.S = new Float64Array(lines.length);
    this.w = new Float64Array(lines.length);
  }

  setAir(p: number, e: number, T: number, ownHPa: number): void {
    const { gas, lines, S, w } = this;
    const r = REFERENCE_K / T;
    const lnR = Math.log(r);
    const inGroundState = gas.vibrationK ? 1 - Math.exp(-gas.vibrationK / T) : 1;
    const common = ((DB_PER_KM * ownHPa) / T) * r ** gas.strengthExponent * inGroundState;
    for (let i = 0; i < lines.length; i++) {
      const { centreGHz: f0, strengthHzCm2, lowerEnergy, widthGHzPerBar, widthExponent } = lines[i];
      const wp = 1e-3 * widthGHzPerBar * (p + e) * exp(widthExponent * lnR);
      S[i] = (common * strengthHzCm2 * Math.exp(lowerEnergy * (1 - r))) / (f0 * f0);
      w[i] = LINEAR * wp + Math.sqrt(SQUARE * wp * wp + (DOPPLER * T * f0 * f0) / gas.molarMassGMol);
    }
  }

  dbPerKm(f: number): number {
    const { lines, S, w } = this;
    let sum = 0;
    for (let i = 0; i < lines.length; i++) {
      const [below, above] = [f - lines[i].centreGHz, f + lines[i].centreGHz];
      sum += S[i] * (w[i] / (below * below + w[i] * w[i]) + w[i] / (above * above + w[i] * w[i]));
    }
    return f * f * sum;
  }
}

/** The same for devices, which count temperature by theta = 300 / T. */
function tableOf(gas: TraceGasRow, lines: readonly TraceLine[]): LineTable {
  const rOverTheta = REFERENCE_K / 300;
  const common = (DB_PER_KM / 300) * rOverTheta ** gas.strengthExponent;
  const tabled = lines.map(({ centreGHz, strengthHzCm2, lowerEnergy, widthGHzPerBar, widthExponent }) => {
    const width = 1e-3 * widthGHzPerBar * rOverTheta ** widthExponent;
    return {
      centreGHz,
      strength: (common * strengthHzCm2 * Math.exp(lowerEnergy * (1 - rOverTheta))) / centreGHz ** 2,
      lowerEnergy: lowerEnergy * rOverTheta,
      ...{ dryWidth: width, dryExponent: widthExponent, vapourWidth: width, vapourExponent: widthExponent },
      dopplerGHz: centreGHz * Math.sqrt((DOPPLER * 300) / gas.molarMassGMol),
      ...{ interference: 0, interferenceSlope: 0 },
    };
  });
  const width = { linearShare: LINEAR, squareShare: SQUARE, zeemanGHz: 0 };
  return {
    lines: tabled,
    strengthExponent: gas.strengthExponent + 1,
    vibrationK: gas.vibrationK,
    ...width,
    hasPhase: false,
  };
}

/** A list that stops short would give a loss of nearly 0 beyond its end. Real lines are nowhere this far apart. */
const WIDEST_GAP_GHZ = 120;

function limitOf({ label }: TraceGasRow, lines: readonly TraceLine[]): Absorber['limit'] {
  const lastGHz = lines[lines.length - 1].centreGHz;
  const warning = `the lines of ${label} end at ${lastGHz.toFixed(0)} GHz, so most of its loss above that is left out`;
  return lastGHz < 1000 - WIDEST_GAP_GHZ ? { aboveGHz: lastGHz + 1, warning } : undefined;
}

function madeAbsorbers(given: TraceLines): Absorber[] {
  const lists = Object.entries(given?.gases ?? {}).filter(([, lines]) => lines !== undefined);
  const isSound = ([part, lines]: [string, unknown]): boolean =>
    Object.hasOwn(TRACE_GASES, part) && Array.isArray(lines) && lines.length > 0;
  if (lists.length === 0 || !lists.every(isSound))
    throw new InputError(`lines must be what readLines gives, not ${shown(given)}`, 'lines');
  const count = lists.reduce((sum, [, lines]) => sum + lines.length, 0);
  if (count > MAX_LINES) throw new InputError(`${count} lines are more than the limit of ${MAX_LINES}`, 'lines');

  return (Object.entries(TRACE_GASES) as [TraceGas, TraceGasRow][]).flatMap(([part, gas]) => {
    given.gases[part]?.forEach(checkLine);
    const lines = given.gases[part]?.map((line) => ({ ...line })).sort((a, b) => a.centreGHz - b.centreGHz);
    if (!lines) return [];
    const amount = {
      kind: 'mixing ratio',
      heightsKm: PROFILE_HEIGHTS_KM,
      ratios: gas.ppmv.map((q) => 1e-6 * q),
    } as const;
    return {
      part,
      amount,
      limit: limitOf(gas, lines),
      table: tableOf(gas, lines),
      spectrum: () => new TraceSpectrum(gas, lines),
    };
  });
}

const made = new WeakMap<TraceLines, readonly Absorber[]>();

/** An absorber for each gas, at its usual amount. Lines that `readLines` gave cannot change, so they are uploaded once. */
export function traceAbsorbers(lines: TraceLines): readonly Absorber[] {
  const absorbers = made.get(lines) ?? madeAbsorbers(lines);
  if (isImmutable(lines)) made.set(lines, absorbers);
  return absorbers;
}
