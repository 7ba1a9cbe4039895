import type { StatisticsProgress } from '../../series/types.js';
import { progressBar, timeLeft } from '../output/progress.js';
import { note } from '../output/terminal.js';

/** A log gets its first line after this long, and then waits twice as long each time, up to the second. */
const LOG_MS = { first: 2000, longest: 60_000 };

function workersText(workers: number | undefined): string {
  if (workers === undefined) return 'waiting for Redis';
  if (Number.isNaN(workers)) return 'on the queue';
  return workers === 0 ? 'no workers: start "skyloss worker"' : `${workers} worker${workers > 1 ? 's' : ''}`;
}

/** Shows each stage as a bar in a terminal, and elsewhere as a line now and then. */
export function statsProgress(hasQueue: boolean): (progress: StatisticsProgress) => void {
  let shown = { stage: '', draw: progressBar(), left: timeLeft() };
  let logged = { text: '', ms: Date.now(), gapMs: LOG_MS.first };
  return (progress) => {
    const { stage, done, total, workers } = progress;
    if (stage !== shown.stage) {
      shown = { stage, draw: progressBar(), left: timeLeft() };
      if (stage === 'pieces' && done > 0) note(`resuming: ${done} of ${total} pieces are already done`);
    }
    const text = `${done} of ${total} ${stage}${hasQueue && stage !== 'files' ? `, ${workersText(workers)}` : ''}`;
    if (process.stderr.isTTY) return shown.draw(progress, text);
    const left = shown.left(progress);
    if (text === logged.text || Date.now() < logged.ms + logged.gapMs) return;
    logged = { text, ms: Date.now(), gapMs: Math.min(2 * logged.gapMs, LOG_MS.longest) };
    note(left ? `${text}, ${left}` : text);
  };
}
