// All that the rest of the library knows of something that absorbs. What sums along a ray sees only a list of these.
import type { Part } from './parts.js';

/** How much there is of an absorber. */
export type Amount =
  /** A field of the air. `unit` is 1 everywhere. */
  | { readonly kind: 'dry air' | 'vapour' | 'liquid' | 'unit' }
  /** One value between two heights above sea level. A layer that is partly between them has that share of it. */
  | { readonly kind: 'uniform'; readonly value: number; readonly baseKm: number; readonly topKm: number }
  /** Its own pressure in hPa, as a share of the total that is linear between heights above sea level, and constant beyond. */
  | { readonly kind: 'mixing ratio'; readonly heightsKm: readonly number[]; readonly ratios: readonly number[] };

/**
 * One line, in the form that devices evaluate. With theta = 300 / T, a dry pressure p and a vapour pressure e in hPa, and
 * the table's constants, it absorbs f² S F dB/km for each unit of the absorber's amount, where
 *
 *     S = strength theta^strengthExponent exp(lowerEnergy (1 - theta)) (1 - exp(-vibrationK / T))
 *     b = dryWidth p theta^dryExponent + vapourWidth e theta^vapourExponent
 *     w = linearShare b + sqrt(squareShare b² + zeemanGHz² + dopplerGHz² / theta)
 *     y = (interference + interferenceSlope theta) (p + e) theta^0.8
 *     F = (w - y (f0 - f)) / ((f0 - f)² + w²) + (w - y (f0 + f)) / ((f0 + f)² + w²)
 */
export interface TabledLine {
  readonly centreGHz: number;
  readonly strength: number;
  readonly lowerEnergy: number;
  readonly dryWidth: number;
  readonly dryExponent: number;
  readonly vapourWidth: number;
  readonly vapourExponent: number;
  readonly dopplerGHz: number;
  readonly interference: number;
  readonly interferenceSlope: number;
}

/** An absorber as data for a device. Devices keep a table by its identity, so it never changes. */
export interface LineTable {
  /** Any number of them, in ascending order of frequency. */
  readonly lines: readonly TabledLine[];
  readonly strengthExponent: number;
  /** Without it, the last factor of S is 1. */
  readonly vibrationK?: number;
  readonly linearShare: number;
  readonly squareShare: number;
  readonly zeemanGHz: number;
  /** What absorbs besides the lines. It has no pole nearer to any frequency than a line at 0 GHz has. */
  readonly continuum?: 'dry air' | 'liquid water';
  /** Above this frequency, the lines before `firstLine` are left out of the loss. They stay in the phase. */
  readonly step?: { readonly aboveGHz: number; readonly firstLine: number };
  readonly hasPhase: boolean;
}

/** The phase itself, or what it would be if no line's share cancelled another's. Errors are measured against that. */
export type PhaseKind = 'phaseDegPerKm' | 'grossPhaseDegPerKm';

/** An absorber in one parcel of air at a time, in float64. */
export interface PartSpectrum extends Partial<Record<PhaseKind, (frequencyGHz: number) => number>> {
  setAir(dryPressureHPa: number, vapourPressureHPa: number, temperatureK: number, amount: number): void;
  dbPerKm(frequencyGHz: number): number;
}

export interface Absorber {
  readonly part: Part;
  readonly amount: Amount;
  readonly table: LineTable;
  /** Above this frequency its model is not known to hold, and results carry the warning. */
  readonly limit?: { readonly aboveGHz: number; readonly warning: string };
  /** The reference. It follows its own source's equations and not `table`, so their agreement means something. */
  spectrum(): PartSpectrum;
}

export function limitWarnings(
  absorbers: readonly Absorber[],
  frequenciesGHz: readonly number[] | Float64Array,
): string[] {
  const warnings: string[] = [];
  for (const { limit } of absorbers)
    if (limit && frequenciesGHz.some((f) => f > limit.aboveGHz)) warnings.push(limit.warning);
  return warnings;
}

/** The index of the first line that counts in the loss at a frequency. */
export const firstLineAt = (step: LineTable['step'], frequencyGHz: number): number =>
  step && frequencyGHz > step.aboveGHz ? step.firstLine : 0;

/** The frequencies just above which the loss jumps, ascending. Nothing may be interpolated across them. */
export const stepsGHz = (absorbers: readonly Absorber[]): number[] =>
  absorbers.flatMap(({ table }) => table.step?.aboveGHz ?? []).sort((a, b) => a - b);

export const lineCountOf = (absorbers: readonly Absorber[]): number =>
  absorbers.reduce((count, { table }) => count + table.lines.length, 0);

/** Every line's centre, ascending. */
export const centresGHz = (absorbers: readonly Absorber[]): Float64Array =>
  Float64Array.from(absorbers.flatMap(({ table }) => table.lines.map(({ centreGHz }) => centreGHz))).sort();
