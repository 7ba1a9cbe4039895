import { globalGas } from '../atmosphere/global.js';
import { COLUMNAR_VAPOUR_MAPS, MEAN_TEMPERATURE, VAPOUR_DENSITY_MAPS } from '../climate/catalogue.js';
import { groundField, surfaceField, vapourField, type Field } from '../climate/fields.js';
import { checkedData, type ItuData } from '../climate/itu-data.js';
import { SITE_HEIGHT, TIME_PERCENT } from '../climate/quantities.js';
import { checkOptions } from '../input/options.js';
import { checked, LATITUDE, LONGITUDE, type Quantity } from '../input/quantities.js';
import type { Air } from '../air/parcel.js';
import { earthSpacePath, RAY_OPTIONS, type ApproximatePath, type ApproximateRayOptions } from './earth-space.js';
import { methodOf } from './editions.js';
import type { Station } from './zenith.js';

const SITE_PERCENT: Quantity = { ...TIME_PERCENT, max: 99 };

/** The edition of P.835 that gives a site's pressure. */
export const SITE_P835_EDITION = 7;

export const SITE_NOTE =
  "the site's air is from the maps of P.836 (vapour), P.1510 (mean temperature) and P.1511 (height, unless given), " +
  "with the pressure of P.835's global atmosphere; P.2145, which P.676-13 refers to, is not used";

export interface Site extends Station {
  readonly columnarVapourKgM2: number;
  readonly heightKm: number;
}

/** The station at any place for a percentage of the year. It loads the maps at once; the places are not checked. */
export function sitesOf(
  data: ItuData | undefined,
  percent: unknown,
): (latitudeDeg: number, longitudeDeg: number, heightKm?: number) => Site {
  const period = { percent: checked(SITE_PERCENT, percent, 'percent') };
  const density = vapourField(data, VAPOUR_DENSITY_MAPS, period);
  const column = vapourField(data, COLUMNAR_VAPOUR_MAPS, period);
  const temperature = surfaceField(data, MEAN_TEMPERATURE, {});
  let ground: Field | undefined;
  return (lat, lon, heightKm = (ground ??= groundField(data))(lat, lon)) => ({
    air: {
      totalPressureHPa: globalGas(heightKm).totalPressureHPa,
      temperatureK: temperature(lat, lon),
      vapourDensityGM3: density(lat, lon, heightKm),
    },
    columnarVapourKgM2: column(lat, lon, heightKm),
    heightKm,
  });
}

export interface ApproximateSitePathOptions extends ApproximateRayOptions {
  readonly data: ItuData;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** The percentage of the year for which the water vapour is exceeded, 0.1 to 99. */
  readonly percent: number;
  /** The ground of P.1511 by default. Give it if you know it. */
  readonly heightKm?: number;
}

/** With the inputs that the maps gave. */
export interface ApproximateSitePath extends ApproximatePath, Air {
  readonly heightKm: number;
  readonly columnarVapourKgM2: number;
}

/** The Earth-space attenuation exceeded at a place, by the edition's columnar method with inputs from ITU's maps. */
export function approximateSitePath(options: ApproximateSitePathOptions): ApproximateSitePath {
  checkOptions('approximateSitePath', options, [...RAY_OPTIONS, 'latitudeDeg', 'longitudeDeg', 'percent', 'heightKm']);
  const method = methodOf(options);
  const lat = checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg');
  const givenKm = options.heightKm === undefined ? undefined : checked(SITE_HEIGHT, options.heightKm, 'heightKm');
  const site = sitesOf(checkedData(options.data), options.percent)(lat, lon, givenKm);
  const path = earthSpacePath(method, options, site, [SITE_NOTE]);
  const { air, heightKm, columnarVapourKgM2 } = site;
  return { heightKm, ...air, columnarVapourKgM2, ...path, editions: { ...path.editions, p835: SITE_P835_EDITION } };
}
