import { runOf } from '../../map/draft.js';
import { nodesAt, type Site } from '../../map/sites.js';
import type { WeatherSource } from '../../weather/types.js';
import { stepValuesOf } from '../planes.js';
import { rayOptionsOf } from '../settings.js';
import type { Chunking } from './chunking.js';
import type { Span } from './layout.js';
import type { Manifest } from './manifest.js';
import type { Window } from './windows.js';

function windowOf({ settings, shape }: Manifest, all: readonly Site[], members: readonly number[]): Window {
  const [planes, , width] = shape;
  const sites = members.map((i) => all[i]);
  return {
    spans: joined(Array.from({ length: planes }, (_, f) => members.map((i) => f * width + i)).flat()),
    async compute(engine, air) {
      const result = await engine.sites({ ...rayOptionsOf(settings), ...air, sites });
      return { ...stepValuesOf(settings, result), run: runOf(result) };
    },
  };
}

/** Series that follow one another are written at once. */
function joined(series: readonly number[]): Span[] {
  const spans: { start: number; end: number }[] = [];
  for (const start of series) {
    const last = spans.at(-1);
    if (last?.end === start) last.end++;
    else spans.push({ start, end: start + 1 });
  }
  return spans;
}

/** Sites that lie in the same chunks go together, and as many such groups as the source keeps at once. */
export function siteWindows(
  manifest: Manifest,
  weather: WeatherSource,
  { keptPiles, bandOf, stripOf }: Chunking,
): Window[] {
  const { sites = [] } = manifest.settings;
  const width = weather.projected?.width ?? weather.longitudesDeg.length;
  const piles = new Map<string, number>();
  const windows: number[][] = [];
  for (const [site, node] of nodesAt(weather, sites).entries()) {
    const key = node < 0 ? undefined : `${bandOf(Math.floor(node / width))} ${stripOf(node % width)}`;
    if (key !== undefined && !piles.has(key)) piles.set(key, piles.size);
    (windows[Math.floor((piles.get(key ?? '') ?? 0) / keptPiles)] ??= []).push(site);
  }
  return windows.map((members) => windowOf(manifest, sites, members));
}
