import { interpolateViridis } from 'd3-scale-chromatic';
import { scaleOf, type Axis } from './axis.js';

const RAMP = Uint32Array.from({ length: 256 }, (_, i) => parseInt(`${interpolateViridis(i / 255).slice(1)}ff`, 16));

/** From a value to 0xRRGGBBAA. A value beyond the domain gets the colour of its end, and NaN is transparent. */
export function colourScale(axis: Pick<Axis, 'domain' | 'log'>): (value: number) => number {
  const indexOf = scaleOf(axis, 0, 255);
  return (value) => {
    if (Number.isNaN(value)) return 0;
    const index = Math.round(indexOf(value));
    return RAMP[index > 0 ? Math.min(index, 255) : 0];
  };
}

export const hexOf = (colour: number): string => `#${(colour >>> 8).toString(16).padStart(6, '0')}`;
