import { STATUSES } from '../../path/status.js';
import type { WeatherSource } from '../../weather/types.js';
import { mapOptionsOf } from '../settings.js';
import { nodesOf } from '../sites.js';
import type { StatisticsSite } from '../types.js';
import type { Chunking } from './chunking.js';
import type { Manifest } from './manifest.js';
import type { Window } from './windows.js';

const NO_DATA = STATUSES.indexOf('no-data');

function windowOf({ settings, shape }: Manifest, all: readonly StatisticsSite[], members: readonly number[]): Window {
  const [planes, , width] = shape;
  return {
    spans: Array.from({ length: planes }, (_, f) =>
      members.map((i) => ({ start: f * width + i, end: f * width + i + 1 })),
    ).flat(),
    async compute(engine, air) {
      const values = new Float64Array(planes * members.length);
      const statusCodes = new Uint8Array(values.length).fill(NO_DATA);
      let run;
      for (const [k, i] of members.entries()) {
        const own = Object.fromEntries(Object.entries(all[i]).filter(([, v]) => v !== undefined));
        const map = await engine.map({ ...mapOptionsOf({ ...settings, sites: undefined, ...own }), ...air });
        for (let f = 0; f < planes; f++) {
          values[f * members.length + k] = map[settings.quantity][f];
          statusCodes[f * members.length + k] = map.statusCodes[f];
        }
        run = map;
      }
      return { values, statusCodes, run: run! };
    },
  };
}

/** Sites that lie in the same chunks go together, and as many such groups as the source keeps at once. */
export function siteWindows(
  manifest: Manifest,
  weather: WeatherSource,
  { keptPiles, bandOf, stripOf }: Chunking,
): Window[] {
  const { sites = [] } = manifest.settings;
  const piles = new Map<string, number>();
  const windows: number[][] = [];
  for (const [site, node] of nodesOf(weather, sites).entries()) {
    const key = node && `${bandOf(node[0])} ${stripOf(node[1])}`;
    if (key !== undefined && !piles.has(key)) piles.set(key, piles.size);
    (windows[Math.floor((piles.get(key ?? '') ?? 0) / keptPiles)] ??= []).push(site);
  }
  return windows.map((members) => windowOf(manifest, sites, members));
}
