// What each plane of a work folder holds, for programs that open it as Zarr.
import { followsRay, hasSpectrum, QUANTITY_INFO } from '../../map/quantities.js';
import { listedElevations, planeRunsOf, planesIn, quantitiesOf } from '../planes.js';
import type { Settings } from '../settings.js';

export interface Coordinate {
  readonly name: string;
  readonly dimension: string;
  readonly values: ArrayLike<number>;
  readonly attributes: Readonly<Record<string, unknown>>;
}

/** Planes that differ only in frequency lie along that dimension. A plane has NaN for what its quantity lacks. */
export function planeCoordinates(settings: Settings): Coordinate[] {
  const { frequenciesGHz = [], quantities } = settings;
  const elevationsDeg = listedElevations(settings);
  const planes = planeRunsOf(settings).flatMap((run, code) =>
    Array.from({ length: planesIn(run) }, (_, i) => ({
      code,
      frequencyGHz: hasSpectrum(run.quantity) ? frequenciesGHz[i % run.frequencyCount] : NaN,
      elevationDeg: elevationsDeg && followsRay(run.quantity) ? elevationsDeg[Math.floor(i / run.frequencyCount)] : NaN,
    })),
  );
  const dimension = elevationsDeg || quantities ? 'plane' : 'frequency_ghz';
  const along = (
    name: string,
    key: keyof (typeof planes)[number],
    attributes: Coordinate['attributes'],
  ): Coordinate[] => [{ name, dimension, values: planes.map((plane) => plane[key]), attributes }];
  const elevationName = settings.elevationsDeg ? 'elevation_deg' : 'free_space_elevation_deg';
  const meanings = quantitiesOf(settings).map((name) => QUANTITY_INFO[name].column);
  return [
    ...along('frequency_ghz', 'frequencyGHz', { units: 'GHz' }),
    ...(elevationsDeg ? along(elevationName, 'elevationDeg', { units: 'degree' }) : []),
    ...(quantities ? along('quantity', 'code', { meanings }) : []),
  ];
}
