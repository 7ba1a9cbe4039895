import type { Progress } from '../../engine/types.js';
import { showStatus } from './terminal.js';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_LENGTH = 24;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

const fractionOf = ({ done, total }: Progress): number => (total > 0 ? Math.min(1, done / total) : 1);

/** A function that says `12 min left`, or nothing until it can tell. It counts from the first progress that it sees. */
export function timeLeft(): (progress: Progress) => string {
  let first: { fraction: number; ms: number } | undefined;
  return (progress) => {
    const [fraction, ms] = [fractionOf(progress), Date.now()];
    if (!first || fraction < first.fraction) first = { fraction, ms };
    const seconds = (((ms - first.ms) / 1e3) * (1 - fraction)) / (fraction - first.fraction);
    return Number.isFinite(seconds) ? `${duration(seconds)} left` : '';
  };
}

/** A function that draws a bar, with a remark beside it, once work in a terminal has lasted half a second. */
export function progressBar(): (progress: Progress, remark?: string) => void {
  const estimate = timeLeft();
  let nextMs = Date.now() + QUIET_MS;
  return (progress, remark = '') => {
    const left = estimate(progress);
    if (Date.now() < nextMs || !process.stderr.isTTY) return;
    nextMs = Date.now() + REDRAW_MS;
    const fraction = fractionOf(progress);
    const bar = '#'.repeat(Math.round(fraction * BAR_LENGTH)).padEnd(BAR_LENGTH, '.');
    showStatus([`[${bar}] ${Math.floor(100 * fraction)} %`, left, remark].filter(Boolean).join('  '));
  };
}
