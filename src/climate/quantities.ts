import type { Quantity } from '../input/quantities.js';
import * as C from './catalogue.js';
import { groundField, surfaceField, vapourField, type Field, type Period } from './fields.js';
import type { ItuData } from './itu-data.js';

/** One quantity of ITU's maps. */
export interface ClimateMap {
  /** Its name in tables and on the command line. */
  readonly column: string;
  readonly label: string;
  readonly unit: string;
  /** What it depends on, besides the place. */
  readonly takes: { readonly percent: boolean; readonly month: boolean; readonly heightKm: boolean };
  /** Loads the maps that it needs, and no others. */
  readonly field: (data: ItuData | undefined, period: Period) => Field;
}

function mapOf(column: string, unit: string, series: C.MapSeries, label = series.holds): ClimateMap {
  const heightKm = series.folder === 'p836';
  return {
    column,
    label,
    unit,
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

/** What P.453 says to use where nothing else is known. */
export const MEDIAN_PERCENT = 50;

/** The widest range that any of the maps covers. */
export const TIME_PERCENT: Quantity = {
  label: 'percentage of the time',
  unit: '%',
  min: 0.1,
  max: 99.9,
  slip: (value) => (value >= 0.001 && value < 0.1 ? 'a fraction, or is rarer than the maps go' : undefined),
};

/** The height of a place on the ground. */
export const SITE_HEIGHT: Quantity = {
  label: 'site height',
  unit: 'km',
  min: -0.5,
  max: 10,
  slip: (value) => (value >= -500 && value <= 10_000 ? `metres (${value / 1000} km)` : undefined),
};
