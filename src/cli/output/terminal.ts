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

/** Writes to standard output, and waits for a slow reader. It rejects with EPIPE once the reader has gone. */
export function print(text: string): Promise<void> {
  clearStatus();
  return new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}
