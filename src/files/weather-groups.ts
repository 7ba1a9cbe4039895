import { setImmediate } from 'node:timers/promises';
import { groupHoldings, holdingOf, type Holding } from '../weather/holdings.js';
import type { WeatherOptions } from '../weather/types.js';
import { openPath } from './weather-paths.js';

/** Sorts files into those that are opened together. `onFile` is called after each file, and may throw. */
export async function groupFiles(
  paths: readonly string[],
  onFile: () => void,
  options: WeatherOptions = {},
  cloud = false,
): Promise<string[][]> {
  const holdings: (Holding & { path: string })[] = [];
  for (const path of paths) {
    const source = openPath(path);
    holdings.push({ ...(await holdingOf(source, options, cloud).finally(source.close)), path });
    await setImmediate(); // Headers are read synchronously, and Ctrl-C must be heard between them.
    onFile();
  }
  return groupHoldings(holdings);
}
