// One row for each result, under its name in the library. An input that a result repeats keeps its row among the inputs.
import { InputError, shown } from './errors.js';
import { INPUTS } from './inputs.js';

export interface Result {
  /** Its name in tables and files. */
  readonly column: string;
  readonly label: string;
  readonly unit: string;
  /** Its name in `--quantity`, if it can be asked for so. */
  readonly flag?: string;
  /** Along a ray, a `spectrum` has a value at each frequency, a `ray` one for all, and a `level` one for each height too. */
  readonly needs?: 'spectrum' | 'ray' | 'level';
}

const row = (column: string, label: string, unit: string, flag?: string): Result => ({ column, label, unit, flag });
const spectrum = (...names: Parameters<typeof row>): Result => ({ ...row(...names), needs: 'spectrum' });
const ray = (...names: Parameters<typeof row>): Result => ({ ...row(...names), needs: 'ray' });
const level = (...names: Parameters<typeof row>): Result => ({ ...row(...names), needs: 'level' });

// prettier-ignore
export const RESULTS = {
  // Along a ray. `slant` has a column for each of these that a sweep holds, in this order.
  totalDb: spectrum('total_db', 'gaseous loss', 'dB', 'total'),
  oxygenDb: spectrum('oxygen_db', 'oxygen loss', 'dB', 'oxygen'),
  waterVapourDb: spectrum('water_vapour_db', 'water vapour loss', 'dB', 'water-vapour'),
  cloudDb: spectrum('cloud_db', 'cloud loss', 'dB', 'cloud'),
  ozoneDb: spectrum('ozone_db', 'ozone loss', 'dB', 'ozone'),
  carbonMonoxideDb: spectrum('carbon_monoxide_db', 'carbon monoxide loss', 'dB', 'carbon-monoxide'),
  bendingDeg: ray('bending_deg', 'bending', 'degrees'),
  excessPathM: ray('excess_path_m', 'excess path', 'm', 'excess-path'),
  status: ray('status', 'status', ''),
  downwellingK: spectrum('downwelling_k', 'sky brightness', 'K', 'brightness'),
  upwellingK: spectrum('upwelling_k', 'upwelling brightness', 'K'),
  downwellingTbK: spectrum('downwelling_tb_k', 'brightness temperature', 'K', 'radiometer'),
  upwellingTbK: spectrum('upwelling_tb_k', 'upwelling brightness temperature', 'K'),
  meanRadiatingK: spectrum('mean_radiating_k', 'mean radiating temperature', 'K'),
  opacityNp: spectrum('opacity_np', 'opacity', 'Np', 'opacity'),
  transmission: spectrum('transmission', 'transmission', ''),
  phaseDeg: spectrum('phase_deg', 'phase dispersion', 'degrees'),

  // Between the two ends of a link.
  freeSpaceDb: spectrum('free_space_db', 'free-space loss', 'dB'),

  // Jacobians.
  levelKm: row('level_km', 'height of the level', 'km'),
  dtbDt: level('dtb_dt', 'derivative of Tb by the temperature', 'K/K'),
  dtbDlnrhoK: level('dtb_dlnrho_k', 'derivative of Tb by the logarithm of the vapour density', 'K'),

  // The shape of a ray, and its layers.
  reciprocalElevationDeg: row('reciprocal_elevation_deg', 'elevation at the far end', 'degrees'),
  grazingHeightKm: row('grazing_height_km', 'grazing height', 'km'),
  trappedAtKm: row('trapped_at_km', 'height at which the ray is trapped', 'km'),
  bottomKm: row('bottom_km', "layer's bottom", 'km'),
  topKm: row('top_km', "layer's top", 'km'),
  lengthKm: row('length_km', "ray's length in the layer", 'km'),
  downwellingWeight: row('downwelling_weight', 'weight in the downwelling brightness', ''),
  upwellingWeight: row('upwelling_weight', 'weight in the upwelling brightness', ''),
  oxygenHeightKm: row('oxygen_height_km', 'equivalent height of oxygen', 'km'),
  waterVapourHeightKm: row('water_vapour_height_km', 'equivalent height of water vapour', 'km'),

  // In one parcel of air.
  totalDbPerKm: row('total_db_per_km', 'specific attenuation', 'dB/km'),
  oxygenDbPerKm: row('oxygen_db_per_km', 'specific attenuation by oxygen', 'dB/km'),
  waterVapourDbPerKm: row('water_vapour_db_per_km', 'specific attenuation by water vapour', 'dB/km'),
  cloudDbPerKm: row('cloud_db_per_km', 'specific attenuation by cloud or fog', 'dB/km'),
  ozoneDbPerKm: row('ozone_db_per_km', 'specific attenuation by ozone', 'dB/km'),
  carbonMonoxideDbPerKm: row('carbon_monoxide_db_per_km', 'specific attenuation by carbon monoxide', 'dB/km'),
  phaseDegPerKm: row('phase_deg_per_km', 'specific phase dispersion', 'degrees/km'),
  refractivityN: row('refractivity_n', 'surface refractivity', 'N-units', 'refractivity'),
  dryN: row('dry_n', 'dry term of the refractivity', 'N-units'),
  wetN: row('wet_n', 'wet term of the refractivity', 'N-units'),
  approximateN: row('approximate_n', 'refractivity by the formula of two terms', 'N-units'),
  modifiedRefractivityM: row('modified_refractivity_m', 'modified refractivity', 'M-units'),
  saturationPressureHPa: row('saturation_pressure_hpa', 'saturation pressure', 'hPa'),
  dryDensityGM3: row('dry_density_g_m3', 'density of the dry air', 'g/m3'),
  exponentialDryDensityGM3: row('exponential_dry_density_g_m3', 'exponential density of the dry air', 'g/m3'),

  // Ducts.
  kind: row('kind', 'kind of duct', ''),
  baseM: row('base_m', "duct's base", 'm'),
  topM: row('top_m', "duct's top", 'm'),
  thicknessM: row('thickness_m', "duct's thickness", 'm'),
  strengthMUnits: row('strength_m_units', "duct's strength", 'M-units'),
  couplingHeightM: row('coupling_height_m', "duct's coupling height", 'm'),
  ductStrengthMUnits: row('strength_m_units', 'strongest duct', 'M-units', 'duct-strength'),

  // From ITU's maps.
  nwetN: row('nwet_n', 'wet term of the surface refractivity', 'N-units', 'nwet'),
  gradient1KmNPerKm: row('gradient_1km_n_per_km', 'refractivity gradient in the lowest 1 km', 'N/km', 'gradient-1km'),
  gradient65MNPerKm: row('gradient_65m_n_per_km', 'refractivity gradient in the lowest 65 m', 'N/km', 'gradient-65m'),
  groundHeightKm: row('ground_height_km', 'ground height', 'km', 'ground-height'),
  gradientBelow100Percent: row('gradient_below_100_percent', 'time with a gradient below -100 N/km', '%', 'gradient-below-100'),
  surfaceDuctPercent: row('surface_duct_percent', 'time with a surface duct', '%', 'surface-duct-time'),
  surfaceDuctStrengthMUnits: row('surface_duct_strength_m_units', 'mean strength of surface ducts', 'M-units', 'surface-duct-strength'),
  surfaceDuctThicknessM: row('surface_duct_thickness_m', 'mean thickness of surface ducts', 'm', 'surface-duct-thickness'),
  elevatedDuctPercent: row('elevated_duct_percent', 'time with an elevated duct', '%', 'elevated-duct-time'),
  elevatedDuctStrengthMUnits: row('elevated_duct_strength_m_units', 'mean strength of elevated ducts', 'M-units', 'elevated-duct-strength'),
  elevatedDuctThicknessM: row('elevated_duct_thickness_m', 'mean thickness of elevated ducts', 'm', 'elevated-duct-thickness'),
  elevatedDuctBaseM: row('elevated_duct_base_m', 'mean base of elevated ducts', 'm', 'elevated-duct-base'),
  elevatedDuctCouplingHeightM: row('elevated_duct_coupling_height_m', 'mean coupling height of elevated ducts', 'm', 'elevated-duct-coupling-height'),
  meanColumnarVapourKgM2: row('mean_columnar_vapour_kg_m2', 'mean columnar vapour', 'kg/m2', 'mean-columnar-vapour'),
};

/** Whatever may be a column. */
export type ColumnKey = keyof typeof INPUTS | keyof typeof RESULTS;

export const COLUMNS = { ...INPUTS, ...RESULTS } as Readonly<Record<ColumnKey, Result>>;

export const columnOf = (key: ColumnKey): string => COLUMNS[key].column;

export const rowOfColumn = (column: string): Result | undefined =>
  Object.values(COLUMNS).find((row) => row.column === column);

export const capitalised = (label: string): string => label[0].toUpperCase() + label.slice(1);

const spelling = (text: string): string => text.trim().toLowerCase().replace(/[_ ]/g, '-').replace(/vapor/, 'vapour');

/** The one of `keys` that a word of `--quantity` means: by its name there, its column or its label. */
export function quantityNamed<Key extends ColumnKey>(
  word: string,
  keys: readonly Key[],
  labelOf = (key: Key): string => COLUMNS[key].label,
): Key {
  const namesOf = (key: Key): string[] => [COLUMNS[key].flag ?? '', COLUMNS[key].column, labelOf(key)];
  const found = keys.find((key) => namesOf(key).some((name) => spelling(name) === spelling(word)));
  if (found) return found;
  throw new InputError(`--quantity ${shown(word)} is not one of ${keys.map((key) => COLUMNS[key].flag).join(', ')}`);
}
