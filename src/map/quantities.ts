import { CLIMATE_MAPS, type ClimateQuantity } from '../climate/quantities.js';

export interface QuantityInfo {
  /** Its name on the command line. */
  readonly flag: string;
  /** Its name in tables and files. */
  readonly column: string;
  readonly label: string;
  readonly units: string;
  /** `spectrum` needs a ray and a frequency, `ray` a ray, `air` a column of air, `climate` ITU's maps. */
  readonly needs: 'spectrum' | 'ray' | 'air' | 'climate';
}

const info = (
  needs: QuantityInfo['needs'],
  flag: string,
  column: string,
  label: string,
  units: string,
): QuantityInfo => ({ needs, flag, column, label, units });

const COMPUTED = {
  totalDb: info('spectrum', 'total', 'total_db', 'Gaseous loss', 'dB'),
  oxygenDb: info('spectrum', 'oxygen', 'oxygen_db', 'Oxygen loss', 'dB'),
  waterVapourDb: info('spectrum', 'water-vapour', 'water_vapour_db', 'Water vapour loss', 'dB'),
  downwellingK: info('spectrum', 'brightness', 'downwelling_k', 'Sky brightness', 'K'),
  excessPathM: info('ray', 'excess-path', 'excess_path_m', 'Excess path', 'm'),
  columnarVapourKgM2: info('air', 'columnar-vapour', 'columnar_vapour_kg_m2', 'Columnar vapour', 'kg/m2'),
  refractivityN: info('air', 'refractivity', 'refractivity_n', 'Surface refractivity', 'N-units'),
  ductStrengthMUnits: info('air', 'duct-strength', 'strength_m_units', 'Strongest duct', 'M-units'),
} as const;

const LOOKED_UP: Record<Exclude<ClimateQuantity, keyof typeof COMPUTED>, string> = {
  nwetN: 'nwet',
  gradient1KmNPerKm: 'gradient-1km',
  gradient65MNPerKm: 'gradient-65m',
  vapourDensityGM3: 'vapour-density',
  temperatureK: 'temperature',
  groundHeightKm: 'ground-height',
  gradientBelow100Percent: 'gradient-below-100',
  surfaceDuctPercent: 'surface-duct-time',
  surfaceDuctStrengthMUnits: 'surface-duct-strength',
  surfaceDuctThicknessM: 'surface-duct-thickness',
  elevatedDuctPercent: 'elevated-duct-time',
  elevatedDuctStrengthMUnits: 'elevated-duct-strength',
  elevatedDuctThicknessM: 'elevated-duct-thickness',
  elevatedDuctBaseM: 'elevated-duct-base',
  elevatedDuctCouplingHeightM: 'elevated-duct-coupling-height',
};

/** `MAP_QUANTITIES` is public, so it grows only at its end. */
const LATER = {
  downwellingTbK: info('spectrum', 'radiometer', 'downwelling_tb_k', 'Brightness temperature', 'K'),
} as const;

export type MapQuantity = keyof typeof COMPUTED | keyof typeof LATER | ClimateQuantity;

function climateInfo([name, flag]: [string, string]): [string, QuantityInfo] {
  const { column, label, unit } = CLIMATE_MAPS[name as ClimateQuantity];
  return [name, info('climate', flag, column, label[0].toUpperCase() + label.slice(1), unit)];
}

export const QUANTITY_INFO = {
  ...COMPUTED,
  ...Object.fromEntries(Object.entries(LOOKED_UP).map(climateInfo)),
  ...LATER,
} as Readonly<Record<MapQuantity, QuantityInfo>>;

export const MAP_QUANTITIES = Object.keys(QUANTITY_INFO) as readonly MapQuantity[];
