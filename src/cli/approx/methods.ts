import * as A from '../../approximate/index.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { ItuData } from '../../climate/itu-data.js';
import { InputError, shown } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import type { Provenance } from '../../input/provenance.js';
import { resolveAir, type AirOptions } from '../../air/parcel.js';
import { AIR_FLAGS, airFrom } from '../flags/air.js';
import { ATMOSPHERE_FLAGS, atmosphereFrom } from '../flags/atmosphere.js';
import { dataOf } from '../flags/data.js';
import { drawnFrom } from '../output/record-report.js';
import { STATISTICAL_FLAGS, type ApproxFlags } from './flags.js';

/** Computes one row. An input that the method does not have is NaN. */
export type Compute = (frequencyGHz: number, elevationDeg: number, percent: number) => Provenance;

type Source = Pick<Provenance, 'editions' | 'warnings'>;

const sourceOf = ({ edition, warnings }: Atmosphere): Source => ({ editions: { p835: edition }, warnings });
const GIVEN: Source = { editions: {}, warnings: [] };

/** Ways to give the air that need the other values to be of the same place and time. */
const INDIRECT_AIR_FLAGS = AIR_FLAGS.filter(
  (flag) => !['totalPressure', 'temperature', 'vapourDensity'].includes(flag),
);

/** The air of the flags, else that of the atmosphere at the station. */
async function stationAir(flags: ApproxFlags): Promise<{ air: AirOptions; source: Source; heightKm?: number }> {
  const air = airFrom(flags);
  if (air) {
    refuseOptions(flags, ATMOSPHERE_FLAGS, 'when the air is given');
    return { air, source: GIVEN, heightKm: flags.height };
  }
  const atmosphere = await atmosphereFrom(flags);
  const heightKm = flags.height ?? atmosphere.groundKm;
  const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphere.airAt(heightKm);
  const usesHeight = flags.columnarVapour !== undefined && (flags.edition === 11 || flags.edition === 12);
  return {
    air: { totalPressureHPa, temperatureK, vapourDensityGM3 },
    source: sourceOf(atmosphere),
    heightKm: usesHeight ? heightKm : undefined,
  };
}

async function level(flags: ApproxFlags): Promise<Compute> {
  refuseOptions(flags, ['toHeight', 'columnarVapour', 'percent', ...STATISTICAL_FLAGS], 'without --elevation');
  if (airFrom(flags)) refuseOptions(flags, ['height'], 'when the air is given');
  const { air, source } = await stationAir(flags);
  const { edition, distance: distanceKm } = flags;
  return (frequencyGHz) =>
    drawnFrom(
      source,
      distanceKm === undefined
        ? A.approximateSpecificAttenuation({ frequencyGHz, edition, ...air })
        : A.approximateTerrestrialPath({ frequencyGHz, edition, distanceKm, ...air }),
    );
}

async function earthSpace(flags: ApproxFlags, data: ItuData): Promise<Compute> {
  const { air, source, heightKm } = await stationAir(flags);
  const options = { ...air, heightKm, columnarVapourKgM2: flags.columnarVapour, edition: flags.edition, data };
  return (frequencyGHz, elevationDeg) =>
    drawnFrom(source, A.approximateSlantPath({ frequencyGHz, elevationDeg, ...options }));
}

/** The pressure and temperature at sea level, and the vapour density at the lower end. */
async function inclinedAir(flags: ApproxFlags): Promise<{ air: AirOptions; source: Source }> {
  const { height: heightKm = 0 } = flags;
  const air = airFrom(flags);
  if (!air) {
    const atmosphere = await atmosphereFrom(flags);
    if (atmosphere.bottomKm > 0) {
      throw new InputError(
        `between two heights Annex 2 takes the air at sea level, but this profile starts at ${shown(atmosphere.bottomKm)} km; use slant`,
      );
    }
    const { vapourDensityGM3 } = atmosphere.airAt(heightKm);
    return { air: { ...atmosphere.airAt(0), vapourDensityGM3 }, source: sourceOf(atmosphere) };
  }
  refuseOptions(flags, ATMOSPHERE_FLAGS, 'when the air is given');
  if (heightKm === 0) {
    const resolved = resolveAir(air);
    return { air: resolved, source: { editions: {}, warnings: resolved.warnings } };
  }
  const meaning = '--total-pressure and --temperature are those at sea level, and --vapour-density that at --height';
  refuseOptions(flags, INDIRECT_AIR_FLAGS, `between two heights, where ${meaning}`);
  return { air, source: { editions: {}, warnings: [`between two heights, ${meaning}`] } };
}

async function inclined(flags: ApproxFlags, toHeightKm: number): Promise<Compute> {
  refuseOptions(flags, ['columnarVapour'], 'between two heights');
  const { air, source } = await inclinedAir(flags);
  const options = {
    edition: flags.edition,
    heightKm: flags.height,
    toHeightKm,
    seaLevelTotalPressureHPa: air.totalPressureHPa,
    seaLevelTemperatureK: air.temperatureK,
    vapourDensityGM3: air.vapourDensityGM3,
  } as A.ApproximateInclinedPathOptions;
  return (frequencyGHz, elevationDeg) =>
    drawnFrom(source, A.approximateInclinedPath({ ...options, frequencyGHz, elevationDeg }));
}

function statistical(flags: ApproxFlags, data: ItuData): Compute {
  refuseOptions(
    flags,
    ['height', 'toHeight', ...INDIRECT_AIR_FLAGS, ...ATMOSPHERE_FLAGS],
    'to the statistical methods',
  );
  if (flags.edition !== undefined && flags.edition !== 13) {
    throw new InputError(`the statistical methods are edition 13's, not edition ${flags.edition}'s`, 'edition');
  }
  const options = {
    ...airFrom(flags),
    data,
    meanTotalPressureHPa: flags.meanTotalPressure,
    meanTemperatureK: flags.meanTemperature,
    meanVapourDensityGM3: flags.meanVapourDensity,
    columnarVapourKgM2: flags.columnarVapour,
    weibullScaleKgM2: flags.weibullScale,
    weibullShape: flags.weibullShape,
  } as A.StatisticalSlantPathOptions;
  return (frequencyGHz, elevationDeg, percent) =>
    A.statisticalSlantPath({ ...options, frequencyGHz, elevationDeg, percent: flags.percent && percent });
}

function site(flags: ApproxFlags, data: ItuData): Compute {
  const { lat: latitudeDeg, lon: longitudeDeg, height: heightKm, edition } = flags;
  if (latitudeDeg === undefined || longitudeDeg === undefined || flags.percent === undefined) {
    throw new InputError("a site in ITU's maps needs all of --lat, --lon and --percent");
  }
  const others = ATMOSPHERE_FLAGS.filter((flag) => flag !== 'lat' && flag !== 'lon');
  refuseOptions(flags, ['toHeight', 'columnarVapour', ...AIR_FLAGS, ...others], "when ITU's annual maps give the air");
  const options = { latitudeDeg, longitudeDeg, heightKm, edition, data };
  return (frequencyGHz, elevationDeg, percent) =>
    A.approximateSitePath({ ...options, frequencyGHz, elevationDeg, percent });
}

/** The method that the flags ask for. Each refuses the flags that it has no use for. */
export async function computeFrom(flags: ApproxFlags): Promise<Compute> {
  const data = await dataOf(flags);
  if (flags.elevation === undefined) return level(flags);
  refuseOptions(flags, ['distance'], 'with --elevation: it is the length of a level path');
  if (STATISTICAL_FLAGS.some((flag) => flags[flag] !== undefined)) return statistical(flags, data);
  const hasFile = flags.profile !== undefined || flags.weather !== undefined;
  if (flags.percent !== undefined || (flags.lon !== undefined && !hasFile)) return site(flags, data);
  return flags.toHeight === undefined ? earthSpace(flags, data) : inclined(flags, flags.toHeight);
}
