import * as G from './grid.js';

/** A family of ITU's files that hold one quantity, for the year or a month and for a percentage of the time. */
export interface Series {
  /** What `data add --set` calls it. */
  readonly set: string;
  /** Its folder within the data folder. */
  readonly folder: string;
  readonly holds: string;
  /** The Recommendation whose page offers it. */
  readonly recommendation: string;
  readonly shape: { readonly rows: number; readonly columns: number };
  /** A file with a value outside this range holds something else. */
  readonly range: readonly [min: number, max: number];
  /** What each row of a table must start with. */
  readonly rowKeys?: readonly number[];
  /** Its files may hold NaN. */
  readonly gaps?: boolean;
  /** The percentages of the time that have a map, ascending. Absent if the quantity has none. */
  readonly percents?: readonly number[];
  /** Present if there are monthly maps too. */
  readonly monthly?: { readonly percents?: readonly number[] };
  /** The file's name, without its extension. `mm` is a month in two digits, or undefined for the year. */
  readonly name: (mm: string | undefined, percent: number) => string;
  /** ITU's name, if that is the same for the year and every month, which only its archive tells apart. */
  readonly bareName?: (percent: number) => string;
}

export interface MapSeries extends Series {
  readonly shape: G.Grid;
}

const EXCEEDED = [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 60, 70, 80, 90, 95, 99];
const NOT_EXCEEDED = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98, 99, 99.5, 99.8, 99.9];

/** 0.1 % is `01`, and 1 % is `1`. */
const shortTag = (percent: number): string => String(percent).replace('.', '');
/** 0.1 % is `00d10`. */
const longTag = (percent: number): string => percent.toFixed(2).padStart(5, '0').replace('.', 'd');
const period = (mm: string | undefined): string => (mm ? `Month${mm}` : 'Annual');

const inOwnFolder = (set: string): Pick<Series, 'set' | 'folder' | 'recommendation'> => ({
  set,
  folder: set,
  recommendation: `P.${set.slice(1).split('-')[0]}`,
});

export const NWET: MapSeries = {
  ...inOwnFolder('p453-nwet'),
  holds: 'wet term of the surface refractivity',
  shape: G.SURFACE_GRID,
  range: [0, 400],
  percents: EXCEEDED,
  monthly: { percents: EXCEEDED },
  name: (mm, percent) => `NWET_${period(mm)}_${shortTag(percent)}`,
};

const gradients = (depth: string, prefix: string): MapSeries => ({
  ...inOwnFolder(`p453-dn${depth.replace(' ', '')}`),
  holds: `refractivity gradient in the lowest ${depth}`,
  shape: G.GRADIENT_GRID,
  range: [-5000, 5000],
  percents: NOT_EXCEEDED,
  monthly: { percents: NOT_EXCEEDED },
  name: (mm, percent) => `${prefix}_${mm ? `${period(mm)}_` : ''}${longTag(percent)}_v1`,
});

export const GRADIENT_1KM = gradients('1 km', 'DN');
export const GRADIENT_65M = gradients('65 m', 'DN65m');

export const STEEP_GRADIENT_TIME: MapSeries = {
  ...inOwnFolder('p453-below100'),
  holds: 'time with a gradient below -100 N/km',
  shape: G.GRADIENT_GRID,
  range: [0, 100],
  gaps: true,
  monthly: {},
  name: (mm) => `BELOW100_${period(mm)}`,
};

const ducts = (name: string, max: number): MapSeries => ({
  ...inOwnFolder('p453-ducts'),
  holds: 'duct statistics',
  shape: G.DUCT_GRID,
  range: [0, max],
  gaps: true,
  name: () => name,
});

export const DUCTS = {
  surfaceTime: ducts('S_OCCURRENCE', 100),
  surfaceStrength: ducts('S_STRENGTH', 1000),
  surfaceThickness: ducts('S_THICKNESS', 20_000),
  elevatedTime: ducts('E_OCCURRENCE', 100),
  elevatedStrength: ducts('E_STRENGTH', 1000),
  elevatedThickness: ducts('E_THICKNESS', 20_000),
  elevatedBase: ducts('E_BASE', 20_000),
  elevatedCoupling: ducts('E_MAX_M', 20_000),
};

const vapour = (prefix: string, holds: string): MapSeries => ({
  ...inOwnFolder('p836'),
  set: `p836-${prefix.toLowerCase()}`,
  holds,
  shape: G.VAPOUR_GRID,
  range: [0, 200],
  gaps: true,
  percents: EXCEEDED,
  monthly: { percents: EXCEEDED.filter((percent) => percent >= 1) },
  name: (mm, percent) => `${prefix}_${mm ? `${mm}_` : ''}${shortTag(percent)}_v4`,
});

export const VAPOUR_DENSITY_MAPS = vapour('RHO', 'surface vapour density');
export const COLUMNAR_VAPOUR_MAPS = vapour('V', 'columnar vapour');
export const VAPOUR_SCALE_HEIGHT = vapour('VSCH', 'scale height of the vapour');

export const TOPOGRAPHY: MapSeries = {
  ...inOwnFolder('p1511'),
  holds: 'ground height, 0.5 degrees (editions 0, 1)',
  shape: G.TOPOGRAPHY_GRID,
  range: [-1, 9],
  name: () => 'TOPO_0DOT5',
};

/** P.836 carries its own copy, to which its maps refer. */
export const VAPOUR_TOPOGRAPHY: MapSeries = {
  ...TOPOGRAPHY,
  ...inOwnFolder('p836'),
  set: 'p836-topo',
  holds: 'ground height of the vapour maps',
};

export const FINE_TOPOGRAPHY: MapSeries = {
  ...inOwnFolder('p1511'),
  set: 'p1511-fine',
  holds: 'ground height, 1/12 degree (editions 2, 3)',
  shape: G.FINE_TOPOGRAPHY_GRID,
  range: [-1000, 9000],
  name: () => 'TOPO',
};

export const MEAN_TEMPERATURE: MapSeries = {
  ...inOwnFolder('p1510'),
  holds: 'mean surface temperature',
  shape: G.SURFACE_GRID,
  range: [170, 340],
  monthly: {},
  name: (mm) => `T_${period(mm)}`,
};

/** One surface quantity of P.2145, and how it changes with height. */
export interface SurfaceMaps {
  readonly exceeded: MapSeries;
  readonly mean: MapSeries;
  readonly scale: MapSeries;
  readonly moves: 'exponentially' | 'linearly';
}

function p2145(set: string, holds: string, range: Series['range'], name: string): MapSeries {
  return { ...inOwnFolder('p2145'), set: `p2145-${set}`, holds, shape: G.P2145_GRID, range, name: () => name };
}

/** Stored with its period in its name: `RHO_50` of July is `RHO_Month07_50`. */
function byPeriod(series: MapSeries, prefix: string, suffix: (percent: number) => string): MapSeries {
  return {
    monthly: {},
    ...series,
    name: (mm, percent) => `${prefix}_${period(mm)}${suffix(percent)}`,
    bareName: (percent) => `${prefix}${suffix(percent)}`,
  };
}

const scaleMaps = (name: string, holds: string, range: Series['range']): MapSeries =>
  byPeriod(p2145(name.toLowerCase(), holds, range, name), name, () => '');

function surfaceMaps(X: string, holds: string, range: Series['range']): Pick<SurfaceMaps, 'exceeded' | 'mean'> {
  const series = p2145(X.toLowerCase(), holds, range, X);
  const levels = { percents: [0.01, 0.02, 0.03, 0.05, ...EXCEEDED], monthly: { percents: EXCEEDED } };
  return {
    exceeded: byPeriod({ ...series, ...levels }, X, (percent) => `_${shortTag(percent)}`),
    mean: byPeriod(series, X, () => '_mean'),
  };
}

const PSCH = scaleMaps('PSCH', 'scale height of the pressure', [0.1, 100]);
const TSCH = scaleMaps('TSCH', 'change of the temperature with height', [-100, 100]);
const VSCH = scaleMaps('VSCH', 'scale height of the vapour', [1e-3, 1000]);

export const P2145 = {
  pressure: { ...surfaceMaps('P', 'surface pressure', [300, 1200]), scale: PSCH, moves: 'exponentially' },
  temperature: { ...surfaceMaps('T', 'surface temperature', [150, 350]), scale: TSCH, moves: 'linearly' },
  density: { ...surfaceMaps('RHO', 'surface vapour density', [0, 200]), scale: VSCH, moves: 'exponentially' },
  column: { ...surfaceMaps('V', 'columnar vapour', [0, 200]), scale: VSCH, moves: 'exponentially' },
  weibullScale: p2145('weibull', "columnar vapour's Weibull parameters", [0, 200], 'lambdaV'),
  weibullShape: p2145('weibull', "columnar vapour's Weibull parameters", [0, 200], 'kV'),
  ground: p2145('ground', "ground height of P.2145's maps", [-1, 9], 'Z_ground'),
} as const;

const HALF_GHZ_STEPS = Array.from({ length: 699 }, (_, i) => 1 + i / 2);

const coefficients = (part: number, frequenciesGHz: number[], holds: string): Series => ({
  ...inOwnFolder('p676'),
  set: `p676-part${part}`,
  holds,
  shape: { rows: frequenciesGHz.length, columns: 5 },
  rowKeys: frequenciesGHz,
  range: [-1e4, 1e4],
  name: () => `R1101000002000${part}TXTM`,
});

export const OXYGEN_HEIGHT_COEFFICIENTS = coefficients(
  1,
  [...HALF_GHZ_STEPS, 118.75].sort((a, b) => a - b),
  "edition 13's oxygen height coefficients",
);
export const VAPOUR_MASS_COEFFICIENTS = coefficients(2, HALF_GHZ_STEPS, "edition 13's columnar vapour coefficients");

export const CATALOGUE: readonly Series[] = [
  OXYGEN_HEIGHT_COEFFICIENTS,
  VAPOUR_MASS_COEFFICIENTS,
  NWET,
  GRADIENT_1KM,
  GRADIENT_65M,
  STEEP_GRADIENT_TIME,
  ...Object.values(DUCTS),
  VAPOUR_DENSITY_MAPS,
  COLUMNAR_VAPOUR_MAPS,
  VAPOUR_SCALE_HEIGHT,
  VAPOUR_TOPOGRAPHY,
  MEAN_TEMPERATURE,
  TOPOGRAPHY,
  FINE_TOPOGRAPHY,
  ...[P2145.pressure, P2145.temperature, P2145.density, P2145.column].flatMap(({ exceeded, mean }) => [exceeded, mean]),
  ...[PSCH, TSCH, VSCH, P2145.weibullScale, P2145.weibullShape, P2145.ground],
];
