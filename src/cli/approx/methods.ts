import { OWN_CLOUD } from '../../absorption/cloud.js';
import { approximateMethodOf, SITE_REASON, STATISTICAL, type ApproximatePathOptions } from '../../approximate/path.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { pickedOptions, refuseOptions } from '../../quantities/options.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { cloudWarnings } from '../../path/cloud-warnings.js';
import { columnarLiquidKgM2 } from '../../path/columnar-vapour.js';
import { checkCloudHasFile } from '../flags/absorbers.js';
import { airFrom } from '../flags/air.js';
import { ATMOSPHERE_FLAGS, atmosphereFrom } from '../flags/atmosphere.js';
import { dataOf } from '../flags/data.js';
import type { ApproxFlags } from './flags.js';

export type ApproxOptions = Omit<ApproximatePathOptions, 'frequencyGHz'>;

/** The atmosphere, with what is to be said of its liquid; and with --cloud, the column of that above the station. */
function withLiquid(
  atmosphere: Atmosphere,
  flags: ApproxFlags,
): Pick<ApproxOptions, 'atmosphere' | 'columnarLiquidKgM2'> {
  if (flags.columnarLiquidKgM2 !== undefined) return { atmosphere };
  const said = cloudWarnings(flags.cloud ? [OWN_CLOUD] : [], { atmosphere, lowKm: atmosphere.groundKm });
  return {
    atmosphere: said.length > 0 ? { ...atmosphere, warnings: [...atmosphere.warnings, ...said] } : atmosphere,
    ...(flags.cloud && { columnarLiquidKgM2: columnarLiquidKgM2({ atmosphere, heightKm: flags.heightKm }) }),
  };
}

/** The library's options for the flags. Of a list, they hold the first value. */
export async function approxOptionsFrom(flags: ApproxFlags): Promise<ApproxOptions> {
  if (flags.cloud)
    refuseOptions(
      flags,
      ['columnarLiquidKgM2', 'distanceKm', 'toHeightKm'],
      "with --cloud, which takes the file's liquid from the station to space",
    );
  checkCloudHasFile(flags, '--columnar-liquid');
  const air = airFrom(flags);
  const hasSatellite = flags.satelliteLongitudeDeg !== undefined;
  const choosesAir = (flags.profile ?? flags.weather ?? flags.month) !== undefined || flags.heightKm === 'ground';
  const isPlaced = hasSatellite || flags.percent !== undefined || (flags.longitudeDeg !== undefined && !choosesAir);
  const options: ApproxOptions = {
    ...air,
    ...(isPlaced && pickedOptions(flags, ['latitudeDeg', 'longitudeDeg'])),
    ...pickedOptions(flags, ['satelliteLongitudeDeg', 'distanceKm', 'heightKm', 'toHeightKm', 'columnarVapourKgM2']),
    ...pickedOptions(flags, ['columnarLiquidKgM2', 'maps', 'edition', ...STATISTICAL]),
    elevationDeg: flags.elevationDeg?.[0],
    freeSpaceElevationDeg: flags.freeSpaceElevationDeg?.[0],
    percent: flags.percent?.[0],
    data: await dataOf(flags),
  };
  const refuseAtmosphere = (
    reason: string,
    allowed: readonly string[] = hasSatellite ? ['latitudeDeg', 'longitudeDeg'] : [],
  ): void =>
    refuseOptions(
      flags,
      ATMOSPHERE_FLAGS.filter((flag) => !allowed.includes(flag)),
      reason,
    );
  const method = approximateMethodOf(options);
  if (method === 'site') {
    refuseAtmosphere(SITE_REASON, ['latitudeDeg', 'longitudeDeg', 'month']);
    return { ...options, month: flags.month };
  }
  if (method === 'statistical') refuseAtmosphere('to the statistical methods');
  else if (air) refuseAtmosphere('when the air is given');
  else {
    const atmosphere: Atmosphere & SatelliteOptions = await atmosphereFrom(flags, true);
    const { latitudeDeg, longitudeDeg } =
      hasSatellite && (flags.latitudeDeg ?? flags.longitudeDeg) === undefined ? atmosphere : options;
    return { ...options, ...withLiquid(atmosphere, flags), latitudeDeg, longitudeDeg };
  }
  return options;
}
