import { clearStatus } from './output/terminal.js';

/** By the shell's custom, 128 plus the signal's number. */
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
const SIGNALS = Object.keys(EXIT_CODES) as (keyof typeof EXIT_CODES)[];

let controller: AbortController | undefined;
let depth = 0;
let exitCode: number | undefined;

function onSignal(name: keyof typeof EXIT_CODES): void {
  clearStatus();
  if (exitCode !== undefined) process.exit(exitCode);
  exitCode = EXIT_CODES[name];
  controller?.abort();
}

/** The exit code that a signal has called for, if one has come. */
export const interruption = (): number | undefined => exitCode;

/**
 * Runs work that must tidy up. Ctrl-C aborts its signal, and a second Ctrl-C ends the process. Outside such work
 * Ctrl-C ends the process at once, even in the middle of a long loop.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  controller ??= new AbortController();
  if (depth++ === 0) for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    if (--depth === 0) for (const name of SIGNALS) process.off(name, onSignal);
  }
}
