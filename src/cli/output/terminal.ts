import { fstatSync, writeFileSync } from 'node:fs';
import { plainText } from '../../report/report.js';

let statusShown = false;

/** Draws over the last line of a terminal. Whatever is printed next replaces it. */
export function showStatus(text: string): void {
  process.stderr.write(`\r${plainText(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write('\r\x1b[K');
  statusShown = false;
}

/** One line on standard error. The password in a URL is never shown. */
export function note(text: string): void {
  clearStatus();
  process.stderr.write(`${plainText(text).replace(/(?<=:\/\/?[^\s:/@]*:)\S*@/g, '***@')}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/**
 * When standard output is a file, Node writes each piece once and ignores how much of it was taken. A full disk would
 * then cut the last piece short with no error. `writeFileSync` goes on until all is written, or fails.
 */
export function finishShortWrites(): void {
  if (!fstatSync(process.stdout.fd).isFile()) return;
  process.stdout._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(process.stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** Writes to standard output, and waits for a slow reader. It rejects with EPIPE once the reader has gone. */
export async function print(text: string): Promise<void> {
  clearStatus();
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(text, done));
  if (!error) return;
  throw error.code === 'EPIPE' ? error : new Error(`cannot write standard output: ${error.message}`, { cause: error });
}
