import type { SweepPlotOptions } from './sweep.js';

/** Transmission is read as a share of the whole, so its scale is linear, from 0 to 1. */
export function transmissionView(values: Float64Array): Pick<SweepPlotOptions, 'quantity' | 'values' | 'inDetail'> {
  const label = 'Transmission';
  return { quantity: { label, domain: [0, 1] }, values, inDetail: (x) => [{ label, x, y: values }] };
}
