import type { Progress } from '../engine/types.js';
import { showStatus } from './terminal.js';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_LENGTH = 24;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A function that draws a bar, with a remark beside it, once work in a terminal has lasted half a second. */
export function progressBar(): (progress: Progress, remark?: string) => void {
  let first: { fraction: number; ms: number } | undefined;
  let nextMs = Date.now() + QUIET_MS;
  return ({ done, total }, remark = '') => {
    const ms = Date.now();
    const fraction = total > 0 ? Math.min(1, done / total) : 1;
    if (!first || fraction < first.fraction) first = { fraction, ms };
    if (ms < nextMs || !process.stderr.isTTY) return;
    nextMs = ms + REDRAW_MS;
    const bar = '#'.repeat(Math.round(fraction * BAR_LENGTH)).padEnd(BAR_LENGTH, '.');
    const secondsLeft = (((ms - first.ms) / 1e3) * (1 - fraction)) / (fraction - first.fraction);
    const left = Number.isFinite(secondsLeft) ? `${duration(secondsLeft)} left` : '';
    showStatus([`[${bar}] ${Math.floor(100 * fraction)} %`, left, remark].filter(Boolean).join('  '));
  };
}
