import type { Option } from 'commander';
import type { Height } from '../../atmosphere/atmosphere.js';
import { parseValue, parseValues } from '../../tables/values.js';
import { HEIGHT, LATITUDE, LONGITUDE, type Quantity } from '../../input/quantities.js';
import { numberFlag, parsedFlag } from './parsed.js';

/** A list of heights, or the ground alone. */
export type Heights = Float64Array | 'ground';

const isGround = (text: string): boolean => text.trim().toLowerCase() === 'ground';

/** A flag that takes one height, or `ground`. */
export function heightFlag(usage: string, description: string, quantity: Quantity = HEIGHT): Option {
  return parsedFlag(usage, description, (text, name): Height =>
    isGround(text) ? 'ground' : parseValue(text, quantity, name),
  );
}

/** `--height` where it takes a list, or `ground`. */
export function heightsFlag(description: string, maxCount: number, quantity: Quantity = HEIGHT): Option {
  return parsedFlag('--height <km>', description, (text, name): Heights =>
    isGround(text) ? 'ground' : parseValues(text, quantity, name, maxCount),
  );
}

/** The heights that --height stands for: the ground, unless it lists others. */
export function heightsOver({ groundKm }: { readonly groundKm: number }, heights: Heights = 'ground'): Float64Array {
  return heights === 'ground' ? Float64Array.of(groundKm) : heights;
}

export const countOf = (values?: Heights): number => (values === undefined || values === 'ground' ? 1 : values.length);

export const latFlag = (description: string): Option => numberFlag('--lat <deg>', description, LATITUDE);
export const lonFlag = (description: string): Option => numberFlag('--lon <deg>', description, LONGITUDE);

export const satelliteFlag = (description: string): Option =>
  numberFlag('--satellite-longitude <deg>', `${description} (13, -75, 75W)`, LONGITUDE);
