// The kinds of value that inputs share, and their check. Each input's own row is in `quantities/inputs.ts`.
import { InputError, shown } from './errors.js';

/** A physical input: its allowed range, and the slips that commonly put a value outside it. */
export interface Quantity {
  readonly label: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  /** Only where the unit does not tell it: a distance may be in miles, and a latitude may end in N. */
  readonly family?: 'distance' | 'latitude' | 'longitude';
  /** Completes "<value> looks like ...". */
  readonly slip?: (value: number) => string | undefined;
}

const between = (value: number, low: number, high: number): boolean => value >= low && value <= high;

export const FREQUENCY: Quantity = {
  label: 'frequency',
  unit: 'GHz',
  min: 1,
  max: 1000,
  slip(value) {
    if (between(value, 1e9, 1e12)) return `Hz (${shown(value / 1e9)} GHz)`;
    if (between(value, 1e6, 1e9)) return `kHz (${shown(value / 1e6)} GHz)`;
    if (between(value, 2e3, 1e6)) return `MHz (${shown(value / 1e3)} GHz)`;
    return between(value, 1e-3, 1) ? `THz (${shown(value * 1e3)} GHz), or lies below what P.676 covers` : undefined;
  },
};

export const TEMPERATURE: Quantity = {
  label: 'temperature',
  unit: 'K',
  min: 100,
  max: 400,
  slip: (value) => (between(value, -173, 100) ? `Celsius (${shown(value + 273.15)} K)` : undefined),
};

export const TOTAL_PRESSURE: Quantity = {
  label: 'total pressure',
  unit: 'hPa',
  min: 0,
  max: 1200,
  slip: (value) => (between(value, 2000, 120_000) ? `Pa (${shown(value / 100)} hPa)` : undefined),
};

export const DRY_PRESSURE: Quantity = { ...TOTAL_PRESSURE, label: 'dry pressure' };
export const VAPOUR_PRESSURE: Quantity = { ...TOTAL_PRESSURE, label: 'vapour pressure' };
export const DEW_POINT: Quantity = { ...TEMPERATURE, label: 'dew point' };

export const VAPOUR_DENSITY: Quantity = {
  label: 'vapour density',
  unit: 'g/m3',
  min: 0,
  max: 2600, // pure vapour at the highest pressure and the lowest temperature allowed
  slip: (value) => (between(value, 2600, 1e5) ? `mg/m3 (${shown(value / 1e3)} g/m3)` : undefined),
};

export const COLUMNAR_VAPOUR: Quantity = {
  label: 'columnar vapour',
  unit: 'kg/m2',
  min: 0,
  max: 200,
  slip: (value) => (value > 200 && value <= 2e5 ? `g/m2 (${value / 1000} kg/m2)` : undefined),
};

export const LIQUID_DENSITY: Quantity = {
  label: 'liquid density',
  unit: 'g/m3',
  min: 0,
  max: 20,
  slip: (value) => (between(value, 20, 2e4) ? `mg/m3 (${shown(value / 1e3)} g/m3)` : undefined),
};

export const COLUMNAR_LIQUID: Quantity = {
  label: 'columnar liquid',
  unit: 'kg/m2',
  min: 0,
  max: 20,
  slip: (value) => (between(value, 20, 2e4) ? `g/m2 (${shown(value / 1e3)} kg/m2)` : undefined),
};

/** The thinnest ozone hole has held about 70, and nowhere has more than 700. */
export const COLUMNAR_OZONE: Quantity = {
  label: 'columnar ozone',
  unit: 'DU',
  min: 10,
  max: 1000,
  slip(value) {
    if (between(value, 0.05, 1)) return `cm (${shown(value * 1e3)} DU)`;
    return between(value, 1e-3, 0.02) ? `kg/m2 (${(value / 2.1415e-5).toFixed(0)} DU)` : undefined;
  },
};

export const RELATIVE_HUMIDITY: Quantity = { label: 'relative humidity', unit: '%', min: 0, max: 100 };

export const HEIGHT: Quantity = {
  label: 'height',
  unit: 'km',
  min: -0.5,
  max: 2e6,
  slip: (value) => (between(value, -500, 0) || value > 2e6 ? `metres (${shown(value / 1e3)} km)` : undefined),
};

export const ELEVATION: Quantity = {
  label: 'elevation',
  unit: 'degrees',
  min: -90,
  max: 90,
  slip: (value) => (between(value, 90, 360) ? 'an azimuth, or an angle from the zenith' : undefined),
};

export const DISTANCE: Quantity = {
  label: 'distance',
  unit: 'km',
  family: 'distance',
  min: 0,
  max: 20_000,
  slip: (value) => (value > 0 ? `metres (${shown(value / 1e3)} km)` : undefined),
};

export const RANGE: Quantity = { ...DISTANCE, label: 'range' };

export const LATITUDE: Quantity = {
  label: 'latitude',
  unit: 'degrees',
  family: 'latitude',
  min: -90,
  max: 90,
  slip: (value) => (between(value, -180, 360) ? 'a longitude' : undefined),
};

export const LONGITUDE: Quantity = { label: 'longitude', unit: 'degrees', family: 'longitude', min: -360, max: 360 };

export const REFRACTIVITY: Quantity = { label: 'refractivity', unit: 'N-units', min: 0, max: 1000 };

/** No air at the ground has so little refractivity that it could be taken for a refractive index. */
export const SURFACE_REFRACTIVITY: Quantity = {
  ...REFRACTIVITY,
  label: 'surface refractivity',
  min: 50,
  slip: (value) =>
    value > 1 && value < 1.001 ? `a refractive index (${(1e6 * (value - 1)).toFixed(1)} N-units)` : undefined,
};

/** A height within the atmosphere. */
export const AIR_HEIGHT: Quantity = {
  ...HEIGHT,
  max: 100,
  slip: (value) => (value >= -500 ? `metres (${shown(value / 1e3)} km)` : undefined),
};

export const CLOUD_HEIGHT: Quantity = { ...AIR_HEIGHT, label: 'height of the cloud', max: 20 };

const percentSlip = (value: number): string | undefined =>
  between(value, 0, 100) ? `a percentage (${shown(value / 100)})` : undefined;

export const EMISSIVITY: Quantity = { label: 'surface emissivity', unit: '', min: 0, max: 1, slip: percentSlip };
export const TOLERANCE: Quantity = { label: 'tolerance', unit: '', min: 0, max: 0.1, slip: percentSlip };

const withUnit = (text: string, { unit }: Quantity): string => (unit ? `${text} ${unit}` : text);

/** Returns `value` if it is a number within the quantity's range. `option` is its name in the caller's options. */
export function checked(quantity: Quantity, value: unknown, option: string): number {
  const { label, min, max } = quantity;
  if (typeof value === 'number' && value >= min && value <= max) return value;
  const range = withUnit(`${shown(min)} to ${shown(max)}`, quantity);
  if (value === undefined) throw new InputError(`${option} is missing: give the ${label}, ${range}`, option);
  if (typeof value !== 'number' || Number.isNaN(value)) {
    throw new InputError(`${label} must be a number, ${range}, not ${shown(value)}`, option);
  }
  const slip = Number.isFinite(value) ? quantity.slip?.(value) : undefined;
  const hint = slip ? `; ${shown(value)} looks like ${slip}` : '';
  throw new InputError(`${label} ${withUnit(shown(value), quantity)} is outside ${range}${hint}`, option);
}

/** A checked copy of a list that holds from 1 to `maxCount` values. */
export function checkedList(quantity: Quantity, values: unknown, option: string, maxCount: number): Float64Array {
  if (!Array.isArray(values) && !(ArrayBuffer.isView(values) && 'length' in values)) {
    throw new InputError(`${option} must be an array of numbers, not ${shown(values)}`, option);
  }
  const list = values as ArrayLike<unknown>;
  if (list.length === 0) throw new InputError(`${option} is empty: give at least one ${quantity.label}`, option);
  if (list.length > maxCount) {
    throw new InputError(`${list.length} values of ${quantity.label} are more than the limit of ${maxCount}`, option);
  }
  const copy = new Float64Array(list.length);
  for (let i = 0; i < copy.length; i++) copy[i] = checked(quantity, list[i], option);
  return copy;
}
