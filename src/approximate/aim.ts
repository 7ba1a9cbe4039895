import { exactlyOne } from '../quantities/options.js';
import { checked, ELEVATION } from '../quantities/ranges.js';
import { aimRay } from '../path/aim.js';
import { satelliteRay, type SatelliteOptions } from '../path/geostationary.js';
import { resolveRoute } from '../path/route.js';
import type { ApproximatePath } from './earth-space.js';
import { TOO_LOW } from './validity.js';

/** The two elevations of a ray that was not given an apparent one. */
export interface Aim {
  readonly elevationDeg: number;
  readonly freeSpaceElevationDeg: number;
}

export const AIMS = ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg'] as const;

type Aimed<Path> = Omit<Path, 'status'> &
  Partial<Aim> & { readonly status: ApproximatePath['status'] | 'below-horizon' };

/** A method's results by frequency. Annex 2 takes apparent elevations, so any other is traced through `global` first. */
export function aimed<Path extends ApproximatePath>(
  options: Partial<Aim> & SatelliteOptions,
  ends: { readonly heightKm?: number; readonly toHeightKm?: number },
  method: (ray: { frequencyGHz: number; elevationDeg: number }) => Path,
): (frequencyGHz: number) => Aimed<Path> {
  if (exactlyOne(options, AIMS) === 'elevationDeg') {
    const elevationDeg = options.elevationDeg as number;
    return (frequencyGHz) => method({ frequencyGHz, elevationDeg });
  }
  const { latitudeDeg, longitudeDeg, satelliteLongitudeDeg } = options;
  const satellite =
    satelliteLongitudeDeg === undefined
      ? undefined
      : satelliteRay({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg, heightKm: ends.heightKm }, []);
  const freeSpaceElevationDeg =
    satellite?.freeSpaceElevationDeg ?? checked(ELEVATION, options.freeSpaceElevationDeg, 'freeSpaceElevationDeg');
  const ray = aimRay(resolveRoute({ ...ends, ...satellite }), freeSpaceElevationDeg);
  const { elevationDeg } = ray.geometry;
  return (frequencyGHz) => {
    if (ray.status === 'ok') return { ...method({ frequencyGHz, elevationDeg }), elevationDeg, freeSpaceElevationDeg };
    // A ray straight down has every column of the method, and no loss.
    const none = method({ frequencyGHz, elevationDeg: -90 });
    const warnings = none.warnings.filter((warning) => warning !== TOO_LOW);
    return { ...none, status: 'below-horizon', elevationDeg: NaN, freeSpaceElevationDeg, warnings };
  };
}
