import { saturationPressureHPa, vapourDensityGM3 } from '../air/humidity.js';
import { immutable, isImmutable } from '../air/memory.js';
import { AIR_OPTIONS, HUMIDITIES, resolveAir, type Air, type AirOptions } from '../air/parcel.js';
import { SATURATION_HPA } from '../air/parcels.js';
import { boundedAtmosphere, heightIn, liquidPartOf, type Atmosphere, type Height } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import { checked, COLUMNAR_VAPOUR, TEMPERATURE, TOTAL_PRESSURE } from '../quantities/ranges.js';
import { vapourInLayersKgM2 } from './columnar-vapour.js';
import { changedLayers, layersBetween, type Layers } from './layers.js';

const { abs, exp, max } = Math;

/** What was measured at a station. Whatever is left out is the atmosphere's own. */
export interface StationAtmosphereOptions extends Omit<AirOptions, 'dryPressureHPa'> {
  /** The atmosphere to start from. `global` by default. */
  readonly atmosphere?: AtmosphereOption;
  /** The station. The atmosphere's ground by default. */
  readonly heightKm?: Height;
  /** The water vapour above the station. 1 kg/m2 is 1 mm of precipitable water (PWV). */
  readonly columnarVapourKgM2?: number;
}

const STATION_AIR_OPTIONS = [...AIR_OPTIONS.filter((key) => key !== 'dryPressureHPa'), 'columnarVapourKgM2'];

/** The station's difference from the atmosphere's temperature fades out over this height. */
const TEMPERATURE_BLEND_KM = 10;

/** Real vapour has a scale height of 1 to 3 km. */
const SCALE_HEIGHT_KM = { usualMin: 0.5, max: 6 };

/** Weather moves the pressure at one height by less than this share. */
export const USUAL_PRESSURE_CHANGE = 0.08;

/** With more than this share of the column above saturation, the air is not one that occurs. */
const MUCH_SUPERSATURATED = 0.1;

const rounded = (value: number): string => shown(Number(value.toPrecision(4)));

type Density = (heightKm: number, air: Air) => number;

/** The vapour that has both the density `rho` at the station and the column V above it. */
function exponentialVapour(h0: number, rho: number, V: number, warnings: string[]): Density {
  if (rho === 0 && V === 0) return () => 0;
  const scaleKm = V / rho;
  const fact = `${shown(V)} kg/m2 of vapour above ${rounded(rho)} g/m3 at the station is a scale height of ${rounded(scaleKm)} km`;
  if (!(scaleKm > 0 && scaleKm <= SCALE_HEIGHT_KM.max)) {
    throw new InputError(
      `${fact}, outside 0 to ${SCALE_HEIGHT_KM.max} km; check both, or give only one of them`,
      'columnarVapourKgM2',
    );
  }
  if (scaleKm < SCALE_HEIGHT_KM.usualMin) warnings.push(`${fact}, where 1 to 3 km is usual; is the column in cm?`);
  return (h) => rho * exp((h0 - h) / scaleKm);
}

function scaledVapour(wanted: number, own: number, { name }: Atmosphere): Density {
  if (own === 0 && wanted > 0) {
    throw new InputError(
      `the atmosphere ${name} has no vapour to scale; choose another, or give both a humidity and a columnar vapour`,
    );
  }
  const factor = wanted === 0 ? 0 : wanted / own;
  return (_, air) => factor * air.vapourDensityGM3;
}

/** Refuses more vapour than air, and warns of much more than the air can hold. */
function saturationWarnings(layers: Layers): string[] {
  const { count, edgesKm, dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = layers;
  let excessKgM2 = 0;
  for (let i = 0; i < count; i++) {
    if (p[i] < 0) {
      throw new InputError(
        `the station's values put more vapour than air at ${rounded(edgesKm[i])} km; check their units, and the height`,
      );
    }
    if (e[i] <= SATURATION_HPA[Math.floor(T[i])]) continue;
    const excessHPa = max(0, e[i] - saturationPressureHPa(T[i], p[i] + e[i]));
    excessKgM2 += vapourDensityGM3(excessHPa, T[i]) * (edgesKm[i + 1] - edgesKm[i]);
  }
  const share = excessKgM2 && excessKgM2 / vapourInLayersKgM2(layers);
  if (!(share > MUCH_SUPERSATURATED)) return [];
  return [
    `the air above the station is supersaturated: ${(100 * share).toFixed(0)} % of its vapour is more than it can ` +
      "hold; give both the station's temperature and its humidity, or start from an atmosphere more like it",
  ];
}

function pressureWarnings(P: number, P0: number, h0: number): string[] {
  if (abs(P / P0 - 1) <= USUAL_PRESSURE_CHANGE) return [];
  const cause =
    P > P0 ? "is it reduced to sea level (QNH), and not the barometer's own" : 'is the height right, and the unit';
  return [
    `${shown(P)} hPa is far from the atmosphere's ${P0.toFixed(0)} hPa at the station's ${rounded(h0)} km; ${cause}?`,
  ];
}

/**
 * ```js
 * const atmosphere = stationAtmosphere({ heightKm: 0.8, temperatureK: 303.15, relativeHumidityPercent: 40 });
 * slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere });
 * ```
 *
 * An atmosphere that is fitted to what was measured at a station, which becomes its ground. The pressure is scaled, the
 * temperature is shifted by an amount that fades over 10 km, and the vapour is scaled; or, if both a humidity and a
 * column are given, it falls exponentially. These rules are skyloss's own, and no Recommendation's.
 */
export function stationAtmosphere(options: StationAtmosphereOptions = {}): Atmosphere {
  checkOptions('stationAtmosphere', options, ['atmosphere', 'heightKm', ...STATION_AIR_OPTIONS]);
  const base = resolveAtmosphere(options.atmosphere);
  const h0 = heightIn(base, options.heightKm ?? 'ground', 'heightKm');
  const { totalPressureHPa: P0, temperatureK: T0, vapourDensityGM3: rho0 } = base.airAt(h0);
  if (h0 === base.topKm) throw new InputError(`there is no air above a station at ${shown(h0)} km`, 'heightKm');
  const { totalPressureHPa, temperatureK, columnarVapourKgM2 } = options;
  const P = totalPressureHPa === undefined ? P0 : checked(TOTAL_PRESSURE, totalPressureHPa, 'totalPressureHPa');
  const T = temperatureK === undefined ? T0 : checked(TEMPERATURE, temperatureK, 'temperatureK');
  const V =
    columnarVapourKgM2 === undefined ? undefined : checked(COLUMNAR_VAPOUR, columnarVapourKgM2, 'columnarVapourKgM2');

  const hasHumidity = HUMIDITIES.some((key) => options[key] !== undefined);
  if (!hasHumidity) refuseOptions(options, ['over'], 'without a relative humidity or a dew point');
  const measured = hasHumidity ? resolveAir({ ...options, totalPressureHPa: P, temperatureK: T }) : undefined;
  const warnings = [...(measured?.warnings ?? []), ...pressureWarnings(P, P0, h0)];
  const rho = measured?.vapourDensityGM3;
  let density: Density = (_, air) => air.vapourDensityGM3;
  if (rho !== undefined && V !== undefined) density = exponentialVapour(h0, rho, V, warnings);
  else if (rho !== undefined) density = scaledVapour(rho, rho0, base);
  else if (V !== undefined) density = scaledVapour(V, vapourInLayersKgM2(layersBetween(base, h0, Infinity)), base);

  const fitted = (h: number, air: Air): Air => ({
    totalPressureHPa: air.totalPressureHPa * (P / P0),
    temperatureK: air.temperatureK + (T - T0) * max(0, 1 - (h - h0) / TEMPERATURE_BLEND_KM),
    vapourDensityGM3: density(h, air),
  });
  const given = [
    totalPressureHPa !== undefined && `${shown(P)} hPa`,
    temperatureK !== undefined && `${shown(T)} K`,
    rho !== undefined && `${rounded(rho)} g/m3`,
    V !== undefined && `${shown(V)} kg/m2 of vapour`,
  ].filter(Boolean);
  const about = {
    name: given.length > 0 ? `${base.name}, with ${given.join(', ')} at ${rounded(h0)} km` : base.name,
    groundKm: h0,
    bottomKm: h0,
    topKm: base.topKm,
    edition: base.edition,
    levelHeightsKm: base.levelHeightsKm && [h0, ...Array.from(base.levelHeightsKm).filter((h) => h > h0)],
    warnings: [...base.warnings, ...warnings],
    ...liquidPartOf(base),
  };
  const formula = (h: number): Air => fitted(h, base.airAt(h));
  const atmosphere = boundedAtmosphere(about, isImmutable(base.airAt) ? immutable(formula) : formula);
  if (given.length > 0) about.warnings.push(...saturationWarnings(changedLayers(atmosphere, base, h0, fitted)));
  return atmosphere;
}

/** Refuses a path that would end below a station whose own air is given. */
export function refuseEndBelow(heightKm: number, toHeightKm = Infinity): void {
  if (toHeightKm >= heightKm) return;
  throw new InputError(
    "the station's air says nothing of what is below it, so the path cannot end there; start it at its lower end",
    'toHeightKm',
  );
}
