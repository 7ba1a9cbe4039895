import type { Quantity } from '../input/quantities.js';
import * as C from './catalogue.js';
import { groundField, surfaceField, vapourField, type Field, type Period } from './fields.js';
import type { ItuData } from './itu-data.js';
import type { ClimateMaps } from './map-sets.js';
import { p2145Field } from './p2145.js';

/** One quantity of ITU's maps. */
export interface ClimateMap {
  /** Its name in tables and on the command line. */
  readonly column: string;
  readonly label: string;
  readonly unit: string;
  /** What it depends on, besides the place. */
  readonly takes: { readonly percent: boolean; readonly month: boolean; readonly heightKm: boolean };
  /** The percentages that have a map for the year, ascending. */
  readonly percents?: readonly number[];
  /** Loads the maps that it needs, and no others. */
  readonly field: (data: ItuData | undefined, period: Period) => Field;
}

function mapOf(column: string, unit: string, series: C.MapSeries, label = series.holds): ClimateMap {
  const heightKm = series.folder === 'p836';
  return {
    column,
    label,
    unit,
    percents: series.percents,
    takes: { percent: !!series.percents, month: !!series.monthly, heightKm },
    field: (data, period) => (heightKm ? vapourField : surfaceField)(data, series, period),
  };
}

const D = C.DUCTS;

// prettier-ignore
export const CLIMATE_MAPS = {
  nwetN: mapOf('nwet_n', 'N-units', C.NWET),
  gradient1KmNPerKm: mapOf('gradient_1km_n_per_km', 'N/km', C.GRADIENT_1KM),
  gradient65MNPerKm: mapOf('gradient_65m_n_per_km', 'N/km', C.GRADIENT_65M),
  vapourDensityGM3: mapOf('vapour_density_g_m3', 'g/m3', C.VAPOUR_DENSITY_MAPS),
  columnarVapourKgM2: mapOf('columnar_vapour_kg_m2', 'kg/m2', C.COLUMNAR_VAPOUR_MAPS),
  temperatureK: mapOf('temperature_k', 'K', C.MEAN_TEMPERATURE),
  groundHeightKm: { ...mapOf('ground_height_km', 'km', C.TOPOGRAPHY, 'ground height'), field: groundField } as ClimateMap,
  gradientBelow100Percent: mapOf('gradient_below_100_percent', '%', C.STEEP_GRADIENT_TIME),
  surfaceDuctPercent: mapOf('surface_duct_percent', '%', D.surfaceTime, 'time with a surface duct'),
  surfaceDuctStrengthMUnits: mapOf('surface_duct_strength_m_units', 'M-units', D.surfaceStrength, 'mean strength of surface ducts'),
  surfaceDuctThicknessM: mapOf('surface_duct_thickness_m', 'm', D.surfaceThickness, 'mean thickness of surface ducts'),
  elevatedDuctPercent: mapOf('elevated_duct_percent', '%', D.elevatedTime, 'time with an elevated duct'),
  elevatedDuctStrengthMUnits: mapOf('elevated_duct_strength_m_units', 'M-units', D.elevatedStrength, 'mean strength of elevated ducts'),
  elevatedDuctThicknessM: mapOf('elevated_duct_thickness_m', 'm', D.elevatedThickness, 'mean thickness of elevated ducts'),
  elevatedDuctBaseM: mapOf('elevated_duct_base_m', 'm', D.elevatedBase, 'mean base of elevated ducts'),
  elevatedDuctCouplingHeightM: mapOf('elevated_duct_coupling_height_m', 'm', D.elevatedCoupling, 'mean coupling height of elevated ducts'),
};

export type ClimateQuantity = keyof typeof CLIMATE_MAPS;
export const CLIMATE_QUANTITIES = Object.keys(CLIMATE_MAPS) as readonly ClimateQuantity[];

function p2145MapOf(
  column: string,
  unit: string,
  maps: C.SurfaceMaps,
  series: C.MapSeries,
  label?: string,
): ClimateMap {
  return {
    ...mapOf(column, unit, series, label),
    takes: { percent: !!series.percents, month: !!series.monthly, heightKm: true },
    field: (data, period) => p2145Field(data, maps, series, period),
  };
}

const { pressure: P, temperature: T, density: RHO, column: V, weibullScale, weibullShape } = C.P2145;

/** What P.2145 holds. The first four are those that are exceeded for a percentage of the time. */
// prettier-ignore
export const P2145_MAPS = {
  totalPressureHPa: p2145MapOf('total_pressure_hpa', 'hPa', P, P.exceeded),
  temperatureK: p2145MapOf('temperature_k', 'K', T, T.exceeded),
  vapourDensityGM3: p2145MapOf('vapour_density_g_m3', 'g/m3', RHO, RHO.exceeded),
  columnarVapourKgM2: p2145MapOf('columnar_vapour_kg_m2', 'kg/m2', V, V.exceeded),
  meanTotalPressureHPa: p2145MapOf('mean_total_pressure_hpa', 'hPa', P, P.mean, 'mean surface pressure'),
  meanTemperatureK: p2145MapOf('mean_temperature_k', 'K', T, T.mean, 'mean surface temperature'),
  meanVapourDensityGM3: p2145MapOf('mean_vapour_density_g_m3', 'g/m3', RHO, RHO.mean, 'mean surface vapour density'),
  meanColumnarVapourKgM2: p2145MapOf('mean_columnar_vapour_kg_m2', 'kg/m2', V, V.mean, 'mean columnar vapour'),
  weibullScaleKgM2: p2145MapOf('weibull_scale_kg_m2', 'kg/m2', V, weibullScale, 'Weibull scale'),
  weibullShape: mapOf('weibull_shape', '', weibullShape, 'Weibull shape'),
};

export type P2145Quantity = keyof typeof P2145_MAPS;

/** Every quantity that can be looked up beside a set of maps, and those that are by default. */
export function quantitiesIn(maps: ClimateMaps): {
  all: Readonly<Record<string, ClimateMap>>;
  usual: readonly string[];
} {
  if (maps === 'p836') return { all: CLIMATE_MAPS, usual: CLIMATE_QUANTITIES };
  return { all: { ...CLIMATE_MAPS, ...P2145_MAPS }, usual: Object.keys(P2145_MAPS) };
}

/** What P.453 says to use where nothing else is known. */
export const MEDIAN_PERCENT = 50;

/** Any percentage. Which of them have maps depends on the quantity: see `percentRangeOf`. */
export const TIME_PERCENT: Quantity = { label: 'percentage of the time', unit: '%', min: 0, max: 100 };

/** The percentages at which any of some quantities has a value. */
export function percentRangeOf(quantities: readonly Pick<ClimateMap, 'percents'>[]): Quantity {
  const percents = quantities.flatMap((quantity) => quantity.percents ?? []);
  if (percents.length === 0) return TIME_PERCENT;
  const [min, max] = [Math.min(...percents), Math.max(...percents)];
  const slip = (value: number): string | undefined =>
    value >= 0.001 && value < min ? 'a fraction, or is rarer than these maps go' : undefined;
  return { ...TIME_PERCENT, min, max, slip };
}

/** The height of a place on the ground. */
export const SITE_HEIGHT: Quantity = {
  label: 'site height',
  unit: 'km',
  min: -0.5,
  max: 10,
  slip: (value) => (value >= -500 && value <= 10_000 ? `metres (${value / 1000} km)` : undefined),
};
