// The two absorbers of P.676 Annex 1: dry air and water vapour.
import type { Absorber, LineTable } from './absorber.js';
import { spectroscopyOf, type Spectroscopy } from './editions.js';
import { OxygenSpectrum, WaterVapourSpectrum } from './line-spectrum.js';

/** Turns a frequency times the imaginary refractivity into dB/km (eq. 1). */
const DB_PER_KM = 0.182;

/** Eq. 3, 6 and 7, with a1 to a6 of Table 1. */
function oxygenTable({ oxygen, oxygenStep }: Spectroscopy): LineTable {
  const lines = oxygen.map(([f0, a1, a2, a3, a4, a5, a6]) => ({
    centreGHz: f0,
    strength: (DB_PER_KM * 1e-7 * a1) / f0,
    lowerEnergy: a2,
    dryWidth: 1e-4 * a3,
    dryExponent: 0.8 - a4,
    vapourWidth: 1.1e-4 * a3,
    vapourExponent: 1,
    dopplerGHz: 0,
    interference: 1e-4 * a5,
    interferenceSlope: 1e-4 * a6,
  }));
  const width = { linearShare: 0, squareShare: 1, zeemanGHz: 1.5e-3 };
  return { lines, strengthExponent: 3, ...width, continuum: 'dry air', step: oxygenStep, hasPhase: true };
}

/** The same with b1 to b6 of Table 2. */
function waterTable({ water }: Spectroscopy): LineTable {
  const lines = water.map(([f0, b1, b2, b3, b4, b5, b6]) => ({
    centreGHz: f0,
    strength: (DB_PER_KM * 0.1 * b1) / f0,
    lowerEnergy: b2,
    dryWidth: 1e-4 * b3,
    dryExponent: b4,
    vapourWidth: 1e-4 * b3 * b5,
    vapourExponent: b6,
    dopplerGHz: 1.46e-6 * f0,
    interference: 0,
    interferenceSlope: 0,
  }));
  return { lines, strengthExponent: 3.5, linearShare: 0.535, squareShare: 0.217, zeemanGHz: 0, hasPhase: true };
}

export function gasesIn(spectroscopy: Spectroscopy): Absorber[] {
  const oxygen: Absorber = {
    part: 'oxygen',
    amount: { kind: 'dry air' },
    table: oxygenTable(spectroscopy),
    spectrum: () => new OxygenSpectrum(spectroscopy),
  };
  const waterVapour: Absorber = {
    part: 'waterVapour',
    amount: { kind: 'vapour' },
    table: waterTable(spectroscopy),
    spectrum: () => new WaterVapourSpectrum(spectroscopy),
  };
  return [oxygen, waterVapour];
}

const made = new Map<Spectroscopy, readonly Absorber[]>();

/** The gases of an edition of P.676. They are the very same objects at every call. */
export function gasesOf(edition?: unknown): readonly Absorber[] {
  const spectroscopy = spectroscopyOf(edition);
  const gases = made.get(spectroscopy) ?? gasesIn(spectroscopy);
  made.set(spectroscopy, gases);
  return gases;
}
