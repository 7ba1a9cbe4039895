import { shown } from '../input/errors.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../input/provenance.js';
import { HEIGHT, type Quantity } from '../input/quantities.js';

export const REFRACTIVITY: Quantity = { label: 'refractivity', unit: 'N-units', min: 0, max: 1000 };

/** No air at the ground has so little refractivity that it could be taken for a refractive index. */
export const SURFACE_REFRACTIVITY: Quantity = {
  ...REFRACTIVITY,
  label: 'surface refractivity',
  min: 50,
  slip: (value) =>
    value > 1 && value < 1.001 ? `a refractive index (${(1e6 * (value - 1)).toFixed(1)} N-units)` : undefined,
};

/** A height within the atmosphere. */
export const AIR_HEIGHT: Quantity = {
  ...HEIGHT,
  max: 100,
  slip: (value) => (value >= -500 ? `metres (${shown(value / 1e3)} km)` : undefined),
};

/** The provenance of a result that needs P.453 alone. */
export function byP453(warnings: readonly string[] = []): Provenance {
  return { ...BY_REFERENCE, editions: { p453: P453_EDITION }, warnings };
}
