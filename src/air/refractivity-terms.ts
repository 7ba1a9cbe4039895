import type { Air } from './parcel.js';
import { vapourPressureHPa } from './humidity.js';

/** P.453 eq. 3. */
export function dryTermN(dryPressureHPa: number, temperatureK: number): number {
  return (77.6 * dryPressureHPa) / temperatureK;
}

/** P.453 eq. 4. */
export function wetTermN(vapourPressureHPa: number, temperatureK: number): number {
  return ((72 + 3.75e5 / temperatureK) * vapourPressureHPa) / temperatureK;
}

/** Refractivity in N-units, 1e6 (n - 1) (P.453 eq. 2). */
export function refractivityN({ totalPressureHPa, temperatureK, vapourDensityGM3 }: Air): number {
  const e = vapourPressureHPa(vapourDensityGM3, temperatureK);
  return dryTermN(totalPressureHPa - e, temperatureK) + wetTermN(e, temperatureK);
}

/** Modified refractivity in M-units (P.453 eq. 17). Rays are trapped where it falls with height. */
export function modifiedRefractivityM(refractivityN: number, heightAboveGroundKm: number): number {
  return refractivityN + 157 * heightAboveGroundKm;
}
