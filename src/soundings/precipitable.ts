import { STANDARD_GRAVITY_M_S2 } from '../air/geopotential.js';
import { conversion, unitOf } from '../tables/units.js';

const STATED =
  /(?:precip(?:itable)?[ _]?water(?:[ _]?column)?|\b(?:pwat|pwv|iwv|pw)\b) ?(?:[([]([^)\]]{1,12})[)\]])?(?: for entire sounding)?\s*[:=,;\t]\s*(\d+(?:\.\d+)?) ?([a-z]+)?/i;

/** The precipitable water that a file states in one of these lines, if it gives the unit too. */
export function statedVapourKgM2(lines: readonly string[]): number | undefined {
  for (const line of lines) {
    const [, before, value, after] = STATED.exec(line.slice(0, 200)) ?? [];
    const unit = unitOf((before ?? after ?? '').replace(/^kg.*/i, 'kg/m2'), 'column');
    const kgM2 = unit ? Number(value) * conversion('column', unit).scale : NaN;
    if (kgM2 > 0 && kgM2 < 150) return kgM2;
  }
  return undefined;
}

/** The weight of vapour between the levels that have a pressure and a vapour pressure, in any order. */
export function precipitableWaterKgM2(hPa: readonly number[], eHPa: readonly number[]): number {
  const rows = [...hPa.keys()].filter((i) => hPa[i] > 0 && eHPa[i] >= 0).sort((a, b) => hPa[b] - hPa[a]);
  const q = rows.map((i) => (0.622 * eHPa[i]) / (hPa[i] - 0.378 * eHPa[i]));
  const sum = rows.reduce(
    (total, i, k) => (k === 0 ? 0 : total + ((q[k - 1] + q[k]) / 2) * (hPa[rows[k - 1]] - hPa[i])),
    0,
  );
  return (100 * sum) / STANDARD_GRAVITY_M_S2;
}

/** Makers round the figure, and some stop their sum at 400 hPa. */
export const agreesWithStated = (kgM2: number, statedKgM2: number): boolean =>
  Math.abs(kgM2 - statedKgM2) < 0.1 * statedKgM2 + 0.3;
