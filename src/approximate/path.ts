import type { P676Edition } from '../absorption/editions.js';
import { AIR_OPTIONS, resolveAir, type Air, type AirOptions } from '../air/parcel.js';
import { heightIn, type Height } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { groundField } from '../climate/fields.js';
import { checkedData, type ItuData } from '../climate/itu-data.js';
import type { ClimateMaps } from '../climate/map-sets.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import { drawnFrom, type Provenance } from '../quantities/provenance.js';
import { checked, COLUMNAR_LIQUID, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import type { SatelliteOptions } from '../path/geostationary.js';
import { aimed, AIMS, type Aim } from './aim.js';
import { withCloud } from './cloud.js';
import { approximateSlantPath, type ApproximatePath } from './earth-space.js';
import { approximateInclinedPath, type ApproximateInclinedPathOptions } from './inclined.js';
import { approximateSitePath, type ApproximateSitePath } from './site.js';
import { statisticalSlantPath, type StatisticalSlantPathOptions } from './statistical.js';
import { approximateSpecificAttenuation, approximateTerrestrialPath } from './terrestrial.js';
import type { ApproximateTerrestrialPath } from './terrestrial.js';

export const STATISTICAL = [
  'meanTotalPressureHPa',
  'meanTemperatureK',
  'meanVapourDensityGM3',
  'weibullScaleKgM2',
  'weibullShape',
] as const;

/** The options of every method of Annex 2. Those that are given choose the method. */
export interface ApproximatePathOptions
  extends AirOptions, SatelliteOptions, Partial<Pick<StatisticalSlantPathOptions, (typeof STATISTICAL)[number]>> {
  readonly frequencyGHz: number;
  readonly elevationDeg?: number;
  /** Made apparent by a ray through the global atmosphere. */
  readonly freeSpaceElevationDeg?: number;
  readonly distanceKm?: number;
  /** Gives the air, unless that is given or comes from ITU's maps. `global` by default. */
  readonly atmosphere?: AtmosphereOption;
  readonly heightKm?: Height;
  readonly toHeightKm?: Height;
  readonly columnarVapourKgM2?: number;
  /** On an Earth-space path, up to 200 GHz: adds `cloudDb` by P.840-9, which is part of `totalDb`. */
  readonly columnarLiquidKgM2?: number;
  readonly percent?: number;
  readonly maps?: ClimateMaps;
  readonly month?: number;
  readonly edition?: P676Edition;
  readonly data?: ItuData;
}

/** Whatever the chosen method gives. */
export interface ApproximateResult
  extends
    Provenance,
    Partial<Aim>,
    Partial<Omit<ApproximateSitePath & ApproximateTerrestrialPath, keyof Provenance | 'status'>> {
  readonly status: ApproximatePath['status'] | 'below-horizon';
  readonly cloudDb?: number;
}

type Options = Omit<ApproximatePathOptions, 'frequencyGHz'>;
type ByFrequency = (frequencyGHz: number) => ApproximateResult;
type Source = Pick<Provenance, 'editions' | 'warnings'>;

const OPTIONS = [
  ...['frequencyGHz', ...AIMS, 'latitudeDeg', 'longitudeDeg', 'distanceKm', 'atmosphere', 'heightKm', 'toHeightKm'],
  ...[
    ...AIR_OPTIONS,
    'columnarVapourKgM2',
    'columnarLiquidKgM2',
    'percent',
    'maps',
    'month',
    ...STATISTICAL,
    'edition',
    'data',
  ],
];

/** Ways to give the air that need the other values to be of the same place and time. */
const INDIRECT_AIR = ['dryPressureHPa', 'relativeHumidityPercent', 'dewPointK', 'vapourPressureHPa', 'over'] as const;

const GIVEN: Source = { editions: {}, warnings: [] };

const hasAny = (options: Options, keys: readonly (keyof Options)[]): boolean =>
  keys.some((key) => options[key] !== undefined);

function givenAir(options: Options): AirOptions | undefined {
  if (!hasAny(options, AIR_OPTIONS)) return undefined;
  refuseOptions(options, ['atmosphere'], 'when the air is given');
  return Object.fromEntries(AIR_OPTIONS.map((key) => [key, options[key]]));
}

/** Given air has no ground but that of ITU's topography. */
function givenHeightKm({ heightKm, data, latitudeDeg, longitudeDeg }: Options): number | undefined {
  if (heightKm !== 'ground') return heightKm;
  if (latitudeDeg === undefined) throw new InputError('air that is given has no ground; give a height', 'heightKm');
  const place = [
    checked(LATITUDE, latitudeDeg, 'latitudeDeg'),
    checked(LONGITUDE, longitudeDeg, 'longitudeDeg'),
  ] as const;
  return groundField(checkedData(data))(...place);
}

/** The air that is given, else that of the atmosphere at the station. */
function stationAir(options: Options): { air: AirOptions; source: Source; heightKm?: number } {
  const air = givenAir(options);
  if (air) return { air, source: GIVEN, heightKm: givenHeightKm(options) };
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const heightKm = heightIn(atmosphere, options.heightKm ?? 'ground', 'heightKm');
  const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphere.airAt(heightKm);
  const source = { editions: { p835: atmosphere.edition }, warnings: atmosphere.warnings };
  return { air: { totalPressureHPa, temperatureK, vapourDensityGM3 }, source, heightKm };
}

function level(options: Options): ByFrequency {
  refuseOptions(options, ['toHeightKm', 'columnarVapourKgM2', 'percent', ...STATISTICAL], 'without elevationDeg');
  if (givenAir(options)) refuseOptions(options, ['heightKm'], 'when the air is given');
  const { air, source } = stationAir(options);
  const { edition, distanceKm } = options;
  return (frequencyGHz) =>
    drawnFrom(
      source,
      distanceKm === undefined
        ? approximateSpecificAttenuation({ frequencyGHz, edition, ...air })
        : approximateTerrestrialPath({ frequencyGHz, edition, distanceKm, ...air }),
    );
}

function earthSpace(options: Options): ByFrequency {
  const { columnarVapourKgM2, edition, data } = options;
  const { air, source, heightKm } = stationAir(options);
  const usesHeight = columnarVapourKgM2 !== undefined && (edition === 11 || edition === 12);
  // A height that neither picks the air nor aims the ray is passed on, to be refused if the method has no use for it.
  const isPassed = usesHeight || (source === GIVEN && options.elevationDeg !== undefined);
  const shared = { ...air, heightKm: isPassed ? heightKm : undefined, columnarVapourKgM2, edition, data };
  return aimed(options, { heightKm }, (ray) => drawnFrom(source, approximateSlantPath({ ...shared, ...ray })));
}

/** The pressure and temperature at sea level, and the vapour density at the lower end. */
function inclinedAir(options: Options): { air: Partial<Air>; source: Source; heightKm: number } {
  const air = givenAir(options);
  if (!air) {
    const atmosphere = resolveAtmosphere(options.atmosphere);
    if (atmosphere.bottomKm > 0) {
      throw new InputError(
        `between two heights Annex 2 takes the air at sea level, but this profile starts at ${shown(atmosphere.bottomKm)} km; use slant`,
      );
    }
    const { air: lowest, source, heightKm = 0 } = stationAir({ atmosphere, heightKm: options.heightKm ?? 0 });
    return { air: { ...atmosphere.airAt(0), vapourDensityGM3: lowest.vapourDensityGM3 }, source, heightKm };
  }
  const heightKm = givenHeightKm(options) ?? 0;
  if (heightKm === 0) {
    const resolved = resolveAir(air);
    return { air: resolved, source: { editions: {}, warnings: resolved.warnings }, heightKm };
  }
  const meaning = '--total-pressure and --temperature are those at sea level, and --vapour-density that at --height';
  refuseOptions(options, INDIRECT_AIR, `between two heights, where ${meaning}`);
  return { air, source: { editions: {}, warnings: [`between two heights, ${meaning}`] }, heightKm };
}

function inclined(options: Options): ByFrequency {
  refuseOptions(options, ['columnarVapourKgM2', 'satelliteLongitudeDeg'], 'between two heights');
  const { toHeightKm, edition } = options;
  if (toHeightKm === 'ground') {
    throw new InputError(
      'Annex 2 starts from the lower end, so its path cannot end at the ground; use slant',
      'toHeightKm',
    );
  }
  const { air, source, heightKm } = inclinedAir(options);
  const shared = {
    ...{ edition, heightKm, toHeightKm, vapourDensityGM3: air.vapourDensityGM3 },
    ...{ seaLevelTotalPressureHPa: air.totalPressureHPa, seaLevelTemperatureK: air.temperatureK },
  } as ApproximateInclinedPathOptions;
  return aimed(options, { heightKm, toHeightKm }, (ray) =>
    drawnFrom(source, approximateInclinedPath({ ...shared, ...ray })),
  );
}

function statistical(options: Options): ByFrequency {
  const idle = options.elevationDeg === undefined ? [] : (['heightKm'] as const);
  refuseOptions(options, [...idle, 'toHeightKm', ...INDIRECT_AIR, 'atmosphere'], 'to the statistical methods');
  if (options.edition !== undefined && options.edition !== 13) {
    throw new InputError(`the statistical methods are edition 13's, not edition ${options.edition}'s`, 'edition');
  }
  const keys = [
    'totalPressureHPa',
    'temperatureK',
    'vapourDensityGM3',
    'columnarVapourKgM2',
    'percent',
    'data',
  ] as const;
  const shared = Object.fromEntries([...keys, ...STATISTICAL].map((key) => [key, options[key]]));
  return aimed(options, { heightKm: givenHeightKm(options) }, (ray) =>
    statisticalSlantPath({ ...shared, ...ray } as StatisticalSlantPathOptions),
  );
}

function site(options: Options): ByFrequency {
  const { latitudeDeg, longitudeDeg, percent, maps, month, edition } = options;
  if (latitudeDeg === undefined || longitudeDeg === undefined || percent === undefined) {
    throw new InputError("a site in ITU's maps needs all of latitudeDeg, longitudeDeg and --percent");
  }
  refuseOptions(options, ['toHeightKm', 'columnarVapourKgM2', ...AIR_OPTIONS, 'atmosphere'], SITE_REASON);
  const heightKm = options.heightKm === 'ground' ? undefined : options.heightKm;
  const shared = { latitudeDeg, longitudeDeg, percent, maps, month, heightKm, edition, data: options.data as ItuData };
  const stationKm =
    options.elevationDeg === undefined ? givenHeightKm({ ...options, heightKm: heightKm ?? 'ground' }) : 0;
  return aimed(options, { heightKm: stationKm }, (ray) => approximateSitePath({ ...shared, ...ray }));
}

export const SITE_REASON = "when ITU's annual maps give the air";

const METHODS = { level, statistical, site, inclined, earthSpace };

/** Which of Annex 2's methods some options ask for. */
export function approximateMethodOf(options: Options): keyof typeof METHODS {
  if (!hasAny(options, AIMS)) return 'level';
  if (hasAny(options, STATISTICAL)) return 'statistical';
  const isPlaced = options.longitudeDeg !== undefined && options.satelliteLongitudeDeg === undefined;
  if (isPlaced || hasAny(options, ['percent', 'maps'])) return 'site';
  return options.toHeightKm === undefined ? 'earthSpace' : 'inclined';
}

/** `approximatePath` for many frequencies: the ray is aimed, and the air found, only once. */
export function approximateSpectrum(options: Options): ByFrequency {
  const method = approximateMethodOf(options);
  if (method !== 'level') refuseOptions(options, ['distanceKm'], 'with elevationDeg: it is the length of a level path');
  if (method !== 'site') {
    refuseOptions(options, ['maps', 'month'], "without a site in ITU's maps");
    if (options.satelliteLongitudeDeg === undefined)
      refuseOptions(options, ['latitudeDeg', 'longitudeDeg'], "without a satellite, or a site in ITU's maps");
  }
  if (method === 'level' || method === 'inclined')
    refuseOptions(
      options,
      ['columnarLiquidKgM2'],
      'to this path: P.840 takes a column of liquid only from the Earth to space',
    );
  const ofGases = METHODS[method](options);
  if (options.columnarLiquidKgM2 === undefined) return ofGases;
  const L = checked(COLUMNAR_LIQUID, options.columnarLiquidKgM2, 'columnarLiquidKgM2');
  return (f) => {
    const path = ofGases(f);
    return withCloud(path, L, f, path.elevationDeg ?? options.elevationDeg ?? NaN);
  };
}

/** P.676 Annex 2 by whichever method the options ask for. Each method refuses the options that it has no use for. */
export function approximatePath(options: ApproximatePathOptions): ApproximateResult {
  checkOptions('approximatePath', options, OPTIONS);
  return approximateSpectrum(options)(options.frequencyGHz);
}
