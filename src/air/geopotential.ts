const RADIUS_KM = 6356.766;

/** Geopotential in m2/s2, divided by this, is geopotential height in metres. */
export const STANDARD_GRAVITY_M_S2 = 9.80665;

/** Converts a geometric height to a geopotential one (P.835 eq. 1a). */
export function geopotentialHeightKm(geometricKm: number): number {
  return (RADIUS_KM * geometricKm) / (RADIUS_KM + geometricKm);
}

/** Converts a geopotential height to a geometric one (P.835 eq. 1b). */
export function geometricHeightKm(geopotentialKm: number): number {
  return (RADIUS_KM * geopotentialKm) / (RADIUS_KM - geopotentialKm);
}

/** Geopotential thickness of the air between two pressures: the hypsometric equation. */
export function hypsometricThicknessKm(lowerHPa: number, upperHPa: number, meanVirtualTemperatureK: number): number {
  const dryGasConstantJPerKgK = 287.05;
  return (
    (1e-3 * dryGasConstantJPerKgK * meanVirtualTemperatureK * Math.log(lowerHPa / upperHPa)) / STANDARD_GRAVITY_M_S2
  );
}
