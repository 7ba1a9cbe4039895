import { vapourPressureHPa } from '../air/humidity.js';
import type { Air } from '../air/parcel.js';
import { globalGas } from '../atmosphere/global.js';
import { groundField, type Field, type Period } from '../climate/fields.js';
import { checkedData, type ItuData } from '../climate/itu-data.js';
import { checkedMaps, type ClimateMaps } from '../climate/map-sets.js';
import { CLIMATE_MAPS, P2145_MAPS, percentRangeOf, quantitiesIn, SITE_HEIGHT } from '../climate/quantities.js';
import { InputError } from '../quantities/errors.js';
import { checkedMonth, checkOptions, refuseOptions } from '../quantities/options.js';
import { checked, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { earthSpacePath, RAY_OPTIONS, type ApproximatePath, type ApproximateRayOptions } from './earth-space.js';
import { methodOf } from './editions.js';
import type { Method } from './method.js';
import type { Station } from './zenith.js';

export interface Site extends Station {
  readonly columnarVapourKgM2: number;
  readonly heightKm: number;
}

type SiteAt = (latitudeDeg: number, longitudeDeg: number, heightKm: number) => Site;

/** In these editions' examples, ITU takes the pressure of P.835 for that of the dry air. */
const DRY_PRESSURE_EDITIONS = [11, 12];

function p836Sites(data: ItuData | undefined, period: Period, method?: Method): SiteAt {
  const density = CLIMATE_MAPS.vapourDensityGM3.field(data, period);
  const column = CLIMATE_MAPS.columnarVapourKgM2.field(data, period);
  const temperature = CLIMATE_MAPS.temperatureK.field(data, {});
  const isDry = method !== undefined && DRY_PRESSURE_EDITIONS.includes(method.edition);
  return (lat, lon, heightKm) => {
    const [temperatureK, vapourDensityGM3] = [temperature(lat, lon), density(lat, lon, heightKm)];
    const totalPressureHPa =
      globalGas(heightKm).totalPressureHPa + (isDry ? vapourPressureHPa(vapourDensityGM3, temperatureK) : 0);
    return {
      air: { totalPressureHPa, temperatureK, vapourDensityGM3 },
      columnarVapourKgM2: column(lat, lon, heightKm),
      heightKm,
    };
  };
}

/** The inputs of P.676-13's statistical method. */
function p2145Sites(data: ItuData | undefined, period: Period, method?: Method): SiteAt {
  if (method && method.edition !== 13) {
    throw new InputError(
      `P.2145's maps are for edition 13's statistical method, not for edition ${method.edition}`,
      'edition',
    );
  }
  const airOf = (...names: (keyof typeof P2145_MAPS)[]): ((...place: Parameters<Field>) => Air) => {
    const [P, T, rho] = names.map((name) => P2145_MAPS[name].field(data, period));
    return (lat, lon, h) => ({
      totalPressureHPa: P(lat, lon, h),
      temperatureK: T(lat, lon, h),
      vapourDensityGM3: rho(lat, lon, h),
    });
  };
  const exceeded = airOf('totalPressureHPa', 'temperatureK', 'vapourDensityGM3');
  const mean = airOf('meanTotalPressureHPa', 'meanTemperatureK', 'meanVapourDensityGM3');
  const column = P2145_MAPS.columnarVapourKgM2.field(data, period);
  return (lat, lon, heightKm) => ({
    air: mean(lat, lon, heightKm),
    exceededAir: exceeded(lat, lon, heightKm),
    columnarVapourKgM2: column(lat, lon, heightKm),
    heightKm,
  });
}

const SOURCES = {
  p836: {
    sites: p836Sites,
    p835: 7,
    note:
      "the site's air is from the maps of P.836 (vapour), P.1510 (mean temperature) and P.1511 (height, unless given), " +
      "with the pressure of P.835's global atmosphere; P.2145, which P.676-13 refers to, is not used",
  },
  p2145: {
    sites: p2145Sites,
    p835: undefined,
    note: "the site's air is from the maps of P.2145 (pressure, temperature and vapour) and P.1511 (height, unless given)",
  },
};

/** The stations that one set of maps gives for one percentage of the time. */
export interface Sites {
  readonly maps: ClimateMaps;
  /** Says which maps those are. */
  readonly note: string;
  /** The edition of P.835 that gives the pressure, if one does. */
  readonly p835?: number;
  /** The place is not checked. */
  at(latitudeDeg: number, longitudeDeg: number, heightKm?: number): Site;
}

/** Loads the maps at once. The air is as `method` takes it, if one is given. */
export function sitesOf(
  options: Partial<Pick<ApproximateSitePathOptions, 'data' | 'percent' | 'month' | 'maps'>>,
  method?: Method,
): Sites {
  const [data, maps] = [checkedData(options.data), checkedMaps(options.maps)];
  if (maps === 'p836')
    refuseOptions(options, ['month'], "with a percentage, which is of the whole year unless the maps are P.2145's");
  const period = {
    percent: checked(percentRangeOf([quantitiesIn(maps).all.columnarVapourKgM2]), options.percent, 'percent'),
    month: options.month === undefined ? undefined : checkedMonth(options.month),
  };
  const { sites, note, p835 } = SOURCES[maps];
  const siteAt = sites(data, period, method);
  let ground: Field | undefined;
  return {
    maps,
    note,
    p835,
    at: (lat, lon, heightKm = (ground ??= groundField(data))(lat, lon)) => siteAt(lat, lon, heightKm),
  };
}

/** The options of `approximateSitePath`. */
export interface ApproximateSitePathOptions extends ApproximateRayOptions {
  readonly data: ItuData;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** The percentage of the time for which the water vapour is exceeded: 0.1 to 99, or from 0.01 in P.2145's year. */
  readonly percent: number;
  /** The ground of P.1511 by default. Give it if you know it. */
  readonly heightKm?: number;
  /** `p2145` takes edition 13's statistical method from its own maps. `p836` by default. */
  readonly maps?: ClimateMaps;
  /** 1 to 12, with `p2145`. The whole year by default. */
  readonly month?: number;
}

/** With the inputs that the maps gave. From P.2145, the air is that which is exceeded, and the means come too. */
export interface ApproximateSitePath extends ApproximatePath, Air {
  readonly heightKm: number;
  readonly columnarVapourKgM2: number;
  readonly maps: ClimateMaps;
  readonly meanTotalPressureHPa?: number;
  readonly meanTemperatureK?: number;
  readonly meanVapourDensityGM3?: number;
}

const OPTIONS = [...RAY_OPTIONS, 'latitudeDeg', 'longitudeDeg', 'percent', 'heightKm', 'maps', 'month'];

/** The Earth-space attenuation exceeded at a place, by the edition's columnar method with inputs from ITU's maps. */
export function approximateSitePath(options: ApproximateSitePathOptions): ApproximateSitePath {
  checkOptions('approximateSitePath', options, OPTIONS);
  const method = methodOf(options);
  const lat = checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg');
  const givenKm = options.heightKm === undefined ? undefined : checked(SITE_HEIGHT, options.heightKm, 'heightKm');
  const { maps, note, p835, at } = sitesOf(options, method);
  const site = at(lat, lon, givenKm);
  const path = earthSpacePath(method, options, site, [note]);
  const { air, exceededAir, heightKm, columnarVapourKgM2 } = site;
  const means = exceededAir && {
    meanTotalPressureHPa: air.totalPressureHPa,
    meanTemperatureK: air.temperatureK,
    meanVapourDensityGM3: air.vapourDensityGM3,
  };
  const editions = { ...path.editions, ...(p835 && { p835 }) };
  return { heightKm, ...(exceededAir ?? air), ...means, columnarVapourKgM2, maps, ...path, editions };
}
