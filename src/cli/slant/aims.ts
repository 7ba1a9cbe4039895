// How the flags aim the rays: by elevations, at a satellite, or by where the far end is.
import type { InstrumentSweepOptions } from '../../engine/instrument/sweep.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { checkSight } from '../../path/instrument.js';
import { checkGateOptions, FAR_GROUND, FAR_PLACE, needFarHeight } from '../../path/links/tracks.js';
import type { RayOptions } from '../../path/traced.js';
import { InputError } from '../../quantities/errors.js';
import { exactlyOne, pickedOptions, refuseOptions } from '../../quantities/options.js';
import type { SlantFlags, SlantJob } from './job.js';

const AIMS = ['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg', 'distanceKm', 'toLatitudeDeg'] as const;

export const isLink = (flags: SlantFlags): boolean => (flags.distanceKm ?? flags.toLatitudeDeg) !== undefined;

/** Refuses flags that aim no ray or aim it twice, and those that do not go with the aim. */
export function checkAim(flags: SlantFlags): void {
  if ((flags.toLatitudeDeg === undefined) !== (flags.toLongitudeDeg === undefined))
    throw new InputError('the far end needs both --to-lat and --to-lon');
  const aim = exactlyOne(flags, AIMS);
  if (aim === 'satelliteLongitudeDeg')
    refuseOptions(flags, ['toHeightKm'], 'with --satellite-longitude, where the path ends');
  if (aim !== 'elevationDeg') refuseOptions(flags, ['rangeKm'], 'without --elevation, along whose ray it is measured');
  if (!isLink(flags) && !flags.rangeKm) return;
  refuseOptions(flags, ['layers'], "to a link or a gate, whose ray has thinner layers than P.676's");
  checkSight(flags, undefined);
  if (flags.rangeKm) checkGateOptions(flags);
  else needFarHeight(flags);
  if (aim === 'toLatitudeDeg' && flags.toHeightKm === 'ground') throw new InputError(FAR_GROUND, 'toHeightKm');
}

/** The flags' own place, or else the sounding's. */
function placeOf({ flags, atmosphere }: SlantJob, goal: string): SatelliteOptions {
  const { latitudeDeg, longitudeDeg } = (flags.latitudeDeg ?? flags.longitudeDeg) === undefined ? atmosphere : flags;
  if (latitudeDeg === undefined || longitudeDeg === undefined)
    throw new InputError(`the ray to ${goal} needs both --lat and --lon`);
  return { latitudeDeg, longitudeDeg };
}

const satelliteOf = (job: SlantJob): SatelliteOptions => ({
  ...placeOf(job, 'a satellite'),
  satelliteLongitudeDeg: job.flags.satelliteLongitudeDeg,
});

/** Of whichever kind the flags give. Towards a satellite there is one, which is not yet known. */
export const elevationsOf = ({ flags }: SlantJob): Float64Array =>
  flags.elevationDeg ?? flags.freeSpaceElevationDeg ?? Float64Array.of(NaN);

/** The options that aim one ray. */
export function aimOf(job: SlantJob, degrees: number): Omit<RayOptions, 'frequencyGHz'> {
  if (job.flags.satelliteLongitudeDeg !== undefined) return satelliteOf(job);
  return job.flags.elevationDeg ? { elevationDeg: degrees } : { freeSpaceElevationDeg: degrees };
}

/** Rays, links or gates from one station, of which any run can be the rows of a sweep. */
export interface Fan {
  readonly count: number;
  optionsOf(start: number, end: number): Partial<InstrumentSweepOptions>;
}

const listed = (option: keyof InstrumentSweepOptions, values: Float64Array, more?: object): Fan => ({
  count: values.length,
  optionsOf: (start, end) => ({ ...more, [option]: values.subarray(start, end) }),
});

/** The gates of several rays are a fan only if they number no more than `most`, since such a fan cannot be cut. */
function gateFans(elevationsDeg: Float64Array, rangesKm: Float64Array, most: number): Fan[] {
  const together = Math.max(1, Math.floor(most / rangesKm.length));
  return Array.from({ length: Math.ceil(elevationsDeg.length / together) }, (_, i) => {
    const rays = { elevationsDeg: elevationsDeg.subarray(i * together, (i + 1) * together) };
    if (together === 1) return listed('rangesKm', rangesKm, rays);
    return { count: rays.elevationsDeg.length * rangesKm.length, optionsOf: () => ({ ...rays, rangesKm }) };
  });
}

/** All that the flags aim at, in the order of the rows. `most` is how many of them one sweep may hold. */
export function fansOf(job: SlantJob, most: number): Fan[] {
  const { elevationDeg, freeSpaceElevationDeg, distanceKm, rangeKm, satelliteLongitudeDeg } = job.flags;
  if (elevationDeg) return rangeKm ? gateFans(elevationDeg, rangeKm, most) : [listed('elevationsDeg', elevationDeg)];
  if (freeSpaceElevationDeg) return [listed('freeSpaceElevationsDeg', freeSpaceElevationDeg)];
  if (distanceKm) return [listed('distancesKm', distanceKm)];
  const options =
    satelliteLongitudeDeg === undefined
      ? { ...placeOf(job, '--to-lat and --to-lon'), ...pickedOptions(job.flags, FAR_PLACE) }
      : satelliteOf(job);
  return [{ count: 1, optionsOf: () => options }];
}
