import type { Quantity } from '../quantities/ranges.js';
import { INPUTS } from '../quantities/inputs.js';
import { RESULTS } from '../quantities/results.js';
import { shown } from '../quantities/errors.js';
import * as C from './catalogue.js';
import { groundField, surfaceField, vapourField, type Field, type Period } from './fields.js';
import type { ItuData } from './itu-data.js';
import type { ClimateMaps } from './map-sets.js';
import { p2145Field } from './p2145.js';

/** One quantity of ITU's maps. */
export interface ClimateMap {
  /** What the map holds, in words. */
  readonly label: string;
  /** The Recommendation that publishes it, such as `P.836`. */
  readonly source: string;
  /** What it depends on, besides the place. */
  readonly takes: { readonly percent: boolean; readonly month: boolean; readonly heightKm: boolean };
  /** The percentages that have a map for the year, ascending. */
  readonly percents?: readonly number[];
  /** Loads the maps that it needs, and no others. */
  readonly field: (data: ItuData | undefined, period: Period) => Field;
}

function mapOf(series: C.MapSeries, label = series.holds): ClimateMap {
  const heightKm = series.folder === 'p836';
  return {
    label,
    source: series.recommendation,
    percents: series.percents,
    takes: { percent: !!series.percents, month: !!series.monthly, heightKm },
    field: (data, period) => (heightKm ? vapourField : surfaceField)(data, series, period),
  };
}

const D = C.DUCTS;

export const CLIMATE_MAPS = {
  nwetN: mapOf(C.NWET),
  gradient1KmNPerKm: mapOf(C.GRADIENT_1KM),
  gradient65MNPerKm: mapOf(C.GRADIENT_65M),
  vapourDensityGM3: mapOf(C.VAPOUR_DENSITY_MAPS),
  columnarVapourKgM2: mapOf(C.COLUMNAR_VAPOUR_MAPS),
  temperatureK: mapOf(C.MEAN_TEMPERATURE),
  groundHeightKm: { ...mapOf(C.TOPOGRAPHY, RESULTS.groundHeightKm.label), field: groundField } as ClimateMap,
  gradientBelow100Percent: mapOf(C.STEEP_GRADIENT_TIME),
  surfaceDuctPercent: mapOf(D.surfaceTime, RESULTS.surfaceDuctPercent.label),
  surfaceDuctStrengthMUnits: mapOf(D.surfaceStrength, RESULTS.surfaceDuctStrengthMUnits.label),
  surfaceDuctThicknessM: mapOf(D.surfaceThickness, RESULTS.surfaceDuctThicknessM.label),
  elevatedDuctPercent: mapOf(D.elevatedTime, RESULTS.elevatedDuctPercent.label),
  elevatedDuctStrengthMUnits: mapOf(D.elevatedStrength, RESULTS.elevatedDuctStrengthMUnits.label),
  elevatedDuctThicknessM: mapOf(D.elevatedThickness, RESULTS.elevatedDuctThicknessM.label),
  elevatedDuctBaseM: mapOf(D.elevatedBase, RESULTS.elevatedDuctBaseM.label),
  elevatedDuctCouplingHeightM: mapOf(D.elevatedCoupling, RESULTS.elevatedDuctCouplingHeightM.label),
};

/** One of `CLIMATE_QUANTITIES`. */
export type ClimateQuantity = keyof typeof CLIMATE_MAPS;
/** What `climateAt` can look up, apart from the quantities of P.2145. */
export const CLIMATE_QUANTITIES = Object.keys(CLIMATE_MAPS) as readonly ClimateQuantity[];

function p2145MapOf(maps: C.SurfaceMaps, series: C.MapSeries, label?: string): ClimateMap {
  return {
    ...mapOf(series, label),
    takes: { percent: !!series.percents, month: !!series.monthly, heightKm: true },
    field: (data, period) => p2145Field(data, maps, series, period),
  };
}

const { pressure: P, temperature: T, density: RHO, column: V, weibullScale, weibullShape } = C.P2145;

/** What P.2145 holds. The first four are those that are exceeded for a percentage of the time. */
export const P2145_MAPS = {
  totalPressureHPa: p2145MapOf(P, P.exceeded),
  temperatureK: p2145MapOf(T, T.exceeded),
  vapourDensityGM3: p2145MapOf(RHO, RHO.exceeded),
  columnarVapourKgM2: p2145MapOf(V, V.exceeded),
  meanTotalPressureHPa: p2145MapOf(P, P.mean, 'mean surface pressure'),
  meanTemperatureK: p2145MapOf(T, T.mean, 'mean surface temperature'),
  meanVapourDensityGM3: p2145MapOf(RHO, RHO.mean, 'mean surface vapour density'),
  meanColumnarVapourKgM2: p2145MapOf(V, V.mean, 'mean columnar vapour'),
  weibullScaleKgM2: p2145MapOf(V, weibullScale, 'Weibull scale'),
  weibullShape: mapOf(weibullShape, 'Weibull shape'),
};

/** A quantity that `climateAt` looks up with `maps: 'p2145'`. */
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

/** For a percentage that is that of the time when a link works, and not of the time when a loss is exceeded. */
export const availabilityAdvice = (percent: number): string =>
  `an availability; for the value that is exceeded in the rest of the time, give ${shown(Number((100 - percent).toFixed(9)))}`;

/** The percentages at which any of some quantities has a value. */
export function percentRangeOf(quantities: readonly Pick<ClimateMap, 'percents'>[]): Quantity {
  const percents = quantities.flatMap((quantity) => quantity.percents ?? []);
  if (percents.length === 0) return INPUTS.percent;
  const [min, max] = [Math.min(...percents), Math.max(...percents)];
  function slip(value: number): string | undefined {
    if (value >= 0.001 && value < min) return 'a fraction, or is rarer than these maps go';
    if (value <= max || value >= 100) return undefined;
    return availabilityAdvice(value) + (100 - value < min - 1e-9 ? ', with maps that go so far' : '');
  }
  return { ...INPUTS.percent, min, max, slip };
}

/** The height of a place on the ground. */
export const SITE_HEIGHT: Quantity = {
  label: 'site height',
  unit: 'km',
  min: -0.5,
  max: 10,
  slip: (value) => (value >= -500 && value <= 10_000 ? `metres (${value / 1000} km)` : undefined),
};
