// What skyloss has measured on this machine, in the user's cache folder. Losing it costs only another measurement.
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import type { Notes } from './platform.js';

async function notesPath(): Promise<string> {
  const { default: envPaths } = await import('env-paths');
  return join(envPaths('skyloss', { suffix: '' }).cache, 'devices.json');
}

export const machineNotes: Notes = {
  machine: hostname,
  async read() {
    try {
      const { readFile } = await import('node:fs/promises');
      return { ...JSON.parse(await readFile(await notesPath(), 'utf8')) };
    } catch {
      return {};
    }
  },
  async write(notes) {
    try {
      const { mkdir, writeFile } = await import('node:fs/promises');
      const path = await notesPath();
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, JSON.stringify(notes, undefined, 2));
    } catch {
      // A home that cannot be written to is usual on clusters.
    }
  },
};
