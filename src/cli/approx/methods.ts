import { approximateMethodOf, SITE_REASON, type ApproximatePathOptions } from '../../approximate/path.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { refuseOptions } from '../../input/options.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { airFrom } from '../flags/air.js';
import { ATMOSPHERE_FLAGS, atmosphereFrom } from '../flags/atmosphere.js';
import { dataOf } from '../flags/data.js';
import type { ApproxFlags } from './flags.js';

export type ApproxOptions = Omit<ApproximatePathOptions, 'frequencyGHz'>;

/** The library's options for the flags. Of a list, they hold the first value. */
export async function approxOptionsFrom(flags: ApproxFlags): Promise<ApproxOptions> {
  const air = airFrom(flags);
  const hasSatellite = flags.satelliteLongitude !== undefined;
  const choosesAir = (flags.profile ?? flags.weather ?? flags.month) !== undefined || flags.height === 'ground';
  const isPlaced = hasSatellite || flags.percent !== undefined || (flags.lon !== undefined && !choosesAir);
  const options: ApproxOptions = {
    ...air,
    ...(isPlaced && { latitudeDeg: flags.lat, longitudeDeg: flags.lon }),
    elevationDeg: flags.elevation?.[0],
    freeSpaceElevationDeg: flags.freeSpaceElevation?.[0],
    satelliteLongitudeDeg: flags.satelliteLongitude,
    distanceKm: flags.distance,
    heightKm: flags.height,
    toHeightKm: flags.toHeight,
    columnarVapourKgM2: flags.columnarVapour,
    percent: flags.percent?.[0],
    maps: flags.maps,
    meanTotalPressureHPa: flags.meanTotalPressure,
    meanTemperatureK: flags.meanTemperature,
    meanVapourDensityGM3: flags.meanVapourDensity,
    weibullScaleKgM2: flags.weibullScale,
    weibullShape: flags.weibullShape,
    edition: flags.edition,
    data: await dataOf(flags),
  };
  const refuseAtmosphere = (reason: string, allowed: readonly string[] = hasSatellite ? ['lat', 'lon'] : []): void =>
    refuseOptions(
      flags,
      ATMOSPHERE_FLAGS.filter((flag) => !allowed.includes(flag)),
      reason,
    );
  const method = approximateMethodOf(options);
  if (method === 'site') {
    refuseAtmosphere(SITE_REASON, ['lat', 'lon', 'month']);
    return { ...options, month: flags.month };
  }
  if (method === 'statistical') refuseAtmosphere('to the statistical methods');
  else if (air) refuseAtmosphere('when the air is given');
  else {
    const atmosphere: Atmosphere & SatelliteOptions = await atmosphereFrom(flags, true);
    const { latitudeDeg, longitudeDeg } = hasSatellite && (flags.lat ?? flags.lon) === undefined ? atmosphere : options;
    return { ...options, atmosphere, latitudeDeg, longitudeDeg };
  }
  return options;
}
