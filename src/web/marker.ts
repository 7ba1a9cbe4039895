import type { Figure } from './protocol.js';
import type { Settings } from './settings/settings.js';
import { timeText } from './wording.js';

/** The chosen frequency or time. `x` is its value on a plot's horizontal axis. */
export interface Marker {
  readonly x: number;
  readonly label: string;
}

export function markerOf({ x: { at = [], times } }: Figure, { frequencyGHz, weatherTime }: Settings): Marker {
  if (!times) return { x: frequencyGHz, label: `${frequencyGHz} GHz` };
  const time = weatherTime ?? times[0];
  return { x: at[times.indexOf(time)] ?? NaN, label: timeText(time) };
}
