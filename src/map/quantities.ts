export interface QuantityInfo {
  /** Its name on the command line. */
  readonly flag: string;
  /** Its name in tables and files. */
  readonly column: string;
  readonly label: string;
  readonly units: string;
  /** `spectrum` needs a ray and a frequency, `ray` a ray, `air` only the column of air. */
  readonly needs: 'spectrum' | 'ray' | 'air';
}

const info = (
  needs: QuantityInfo['needs'],
  flag: string,
  column: string,
  label: string,
  units: string,
): QuantityInfo => ({ needs, flag, column, label, units });

export const QUANTITY_INFO = {
  totalDb: info('spectrum', 'total', 'total_db', 'Gaseous loss', 'dB'),
  oxygenDb: info('spectrum', 'oxygen', 'oxygen_db', 'Oxygen loss', 'dB'),
  waterVapourDb: info('spectrum', 'water-vapour', 'water_vapour_db', 'Water vapour loss', 'dB'),
  downwellingK: info('spectrum', 'brightness', 'downwelling_k', 'Sky brightness', 'K'),
  excessPathM: info('ray', 'excess-path', 'excess_path_m', 'Excess path', 'm'),
  columnarVapourKgM2: info('air', 'columnar-vapour', 'columnar_vapour_kg_m2', 'Columnar vapour', 'kg m-2'),
  refractivityN: info('air', 'refractivity', 'refractivity_n', 'Surface refractivity', 'N-units'),
  ductStrengthMUnits: info('air', 'duct-strength', 'strength_m_units', 'Strongest duct', 'M-units'),
} as const;

export type MapQuantity = keyof typeof QUANTITY_INFO;
export const MAP_QUANTITIES = Object.keys(QUANTITY_INFO) as readonly MapQuantity[];
