// A step's values are planes of cells: by quantity, then by elevation, then by frequency.
import { followsRay, hasSpectrum, type MapQuantity } from '../map/quantities.js';
import type { AnyMap } from '../map/types.js';
import type { Settings } from './settings.js';

/** The planes of one quantity. */
export interface PlaneRun {
  readonly quantity: MapQuantity;
  readonly first: number;
  /** Each is 1 if the quantity lacks that axis. */
  readonly rayCount: number;
  readonly frequencyCount: number;
}

type Axes = Pick<Settings, 'quantity' | 'quantities' | 'frequenciesGHz' | 'elevationsDeg' | 'freeSpaceElevationsDeg'>;

export const quantitiesOf = ({ quantity, quantities }: Axes): readonly MapQuantity[] => quantities ?? [quantity];

export const listedElevations = (settings: Axes): readonly number[] | undefined =>
  settings.elevationsDeg ?? settings.freeSpaceElevationsDeg;

export const planesIn = ({ rayCount, frequencyCount }: PlaneRun): number => rayCount * frequencyCount;

export function planeRunsOf(settings: Axes): PlaneRun[] {
  let end = 0;
  return quantitiesOf(settings).map((quantity) => {
    const rayCount = (followsRay(quantity) && listedElevations(settings)?.length) || 1;
    const frequencyCount = (hasSpectrum(quantity) && settings.frequenciesGHz?.length) || 1;
    const first = end;
    end += rayCount * frequencyCount;
    return { quantity, first, rayCount, frequencyCount };
  });
}

export const stepPlaneCount = (settings: Axes): number =>
  planeRunsOf(settings).reduce((sum, run) => sum + planesIn(run), 0);

export interface StepValues {
  readonly values: Float64Array;
  /** One for each value. A quantity that lacks an axis has the status of the first along it. */
  readonly statusCodes: Uint8Array;
}

/** The planes of a map, or of some sites. */
export function stepValuesOf(
  settings: Axes,
  result: Pick<AnyMap, MapQuantity | 'statusCodes' | 'frequenciesGHz'>,
): StepValues {
  const runs = planeRunsOf(settings);
  if (runs.length === 1) return { values: result[settings.quantity], statusCodes: result.statusCodes };
  const cells = result[settings.quantity].length / planesIn(runs[0]);
  const size = stepPlaneCount(settings) * cells;
  const [values, statusCodes] = [new Float64Array(size), new Uint8Array(size)];
  for (const { quantity, first, rayCount, frequencyCount } of runs) {
    values.set(result[quantity], first * cells);
    for (let ray = 0; ray < rayCount; ray++) {
      const from = ray * (result.frequenciesGHz.length || 1) * cells;
      statusCodes.set(
        result.statusCodes.subarray(from, from + frequencyCount * cells),
        (first + ray * frequencyCount) * cells,
      );
    }
  }
  return { values, statusCodes };
}
