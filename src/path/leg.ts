import type { Layers } from './layers.js';

const { asin, atan2, cos, sin, sqrt } = Math;

export const EARTH_RADIUS_KM = 6371;
export const RAD_PER_DEG = Math.PI / 180;

/** The part of a ray that rises through one stack of layers. */
export interface Leg {
  readonly layers: Layers;
  /** The ray's length within each layer. */
  readonly lengthsKm: Float64Array;
  /** Towards the Earth (eq. 22a). */
  readonly bendingRad: number;
  readonly excessPathKm: number;
  /** The angle that the leg spans at the Earth's centre. */
  readonly centralAngleRad: number;
  /** Snell's invariant, n r cos(elevation). */
  readonly invariantKm: number;
}

/** cos(elevation), exactly 0 at the zenith and the nadir. */
export function cosElevation(elevationRad: number): number {
  return Math.abs(elevationRad) === Math.PI / 2 ? 0 : cos(elevationRad);
}

/**
 * Traces a ray from the bottom of `layers` (eq. 17, 19b, 22a, 23), or returns the height at which a duct turns it back.
 * Eq. 17 subtracts two numbers near 6371 to get 1e-4; this is the same algebra without that subtraction.
 */
export function traceLeg(layers: Layers, elevationRad: number): Leg | { readonly trappedAtKm: number } {
  const { count, edgesKm: h, nu } = layers;
  const lengthsKm = new Float64Array(count);
  const r1 = EARTH_RADIUS_KM + h[0];
  const nu1 = count > 0 ? nu[0] : 0;
  const n1 = 1 + nu1;
  const c = n1 * r1 * cosElevation(elevationRad);
  const g1 = 2 * n1 * r1 * sin(elevationRad / 2) ** 2;

  let bendingRad = 0;
  let excessPathKm = 0;
  let v = 0; // (r + d) cos(alpha), at the top of the layer last crossed
  for (let i = 0; i < count; i++) {
    const r = EARTH_RADIUS_KM + h[i];
    const d = h[i + 1] - h[i];
    const n = 1 + nu[i];
    const g = (nu[i] - nu1) * r + n1 * (h[i] - h[0]) + g1; // n r - c
    if (g < 0) return { trappedAtKm: h[i] };
    const u = sqrt(g * (g + 2 * c)) / n; // r cos(beta)
    if (i > 0 && nu[i - 1] !== nu[i]) {
      const nBelow = 1 + nu[i - 1];
      const s = (c * (nu[i - 1] - nu[i]) * (nBelow + n)) / (nBelow * n * (nBelow * v + n * u)); // sin(beta - alpha)
      bendingRad += s * s < 1e-8 ? s + (s * s * s) / 6 : asin(s);
    }
    const q = d * (2 * r + d);
    v = sqrt(u * u + q);
    lengthsKm[i] = q > 0 ? q / (u + v) : 0;
    excessPathKm += lengthsKm[i] * nu[i];
  }
  // The local horizon turns with the central angle, and the ray turns after it by the bending.
  const endElevationRad = count > 0 ? atan2(v, c / (1 + nu[count - 1])) : elevationRad;
  const centralAngleRad = endElevationRad - elevationRad + bendingRad;
  return { layers, lengthsKm, bendingRad, excessPathKm, centralAngleRad, invariantKm: c };
}
