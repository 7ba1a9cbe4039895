// What changes when a file that is understood is put to use.
import { wrappedDeg } from '../../formats/grids/nearest.js';
import type { OpenedFile } from '../protocol.js';
import { textOf } from '../settings/fields.js';
import { LABELS } from '../settings/labels.js';
import { DEFAULTS, pick, READING_NAMES, type Settings } from '../settings/settings.js';
import { filesText } from '../wording.js';

/** From the middle latitudes, a satellite this far to the east or west stands under 20 degrees high. */
const FAR_SATELLITE_DEG = 50;

/** The time to start with, where there is a choice. */
export const firstOf = (times: readonly string[]): string | undefined => (times.length > 1 ? times[0] : undefined);

/** The middle of a weather file that does not cover the place that is set. */
function placeWithin([south, north, west, east]: readonly number[], settings: Settings): Partial<Settings> | undefined {
  const eastwardDeg = (((settings.longitudeDeg - west) % 360) + 360) % 360;
  if (settings.latitudeDeg >= south && settings.latitudeDeg <= north && eastwardDeg <= east - west) return undefined;
  const middle = (a: number, b: number): number => Number((((a + b) / 2) % 360).toFixed(2));
  return { latitudeDeg: middle(south, north), longitudeDeg: middle(west, east) };
}

/** A region's own satellite, if the one that is set is low in its sky or under its horizon. */
function satelliteFor({ longitudeDeg, satelliteLongitudeDeg }: Settings): number {
  const isFar = Math.abs(wrappedDeg(longitudeDeg - satelliteLongitudeDeg)) > FAR_SATELLITE_DEG;
  return isFar ? Math.round(wrappedDeg(longitudeDeg)) : satelliteLongitudeDeg;
}

/** The changes that put a file to use, in a view that can show it. How the last file of its kind was read is forgotten. */
export function adoption(file: OpenedFile, settings: Settings): Partial<Settings> {
  const { kind, name, stations = [], extentDeg = [], earlier } = file;
  const { view } = settings;
  const named = { ...pick(DEFAULTS, READING_NAMES[kind]), [kind]: name };
  if (kind === 'cases') return { ...named, view: 'cases', ...file.suggested };
  const [station, times] = stations[0] ?? [undefined, file.times];
  const pins = settings.pins.map((pin) => (earlier && pin[kind] === name ? { ...pin, [kind]: earlier.name } : pin));
  const hasPaths = view === 'cases' && settings.cases !== undefined && settings.casesMethod !== 'specific';
  if (kind === 'lines') {
    const hasLevelAir = view === 'link' || (view === 'cases' && !hasPaths);
    return { ...named, pins, view: hasLevelAir ? 'spectrum' : view };
  }
  const air = { ...named, atmosphere: kind, [`${kind}Time`]: firstOf(times), pins };
  if (kind === 'profile') return { ...air, station, view: hasPaths || view === 'heights' ? view : 'spectrum' };
  const place = placeWithin(extentDeg, settings);
  const aim = place && { satelliteLongitudeDeg: satelliteFor({ ...settings, ...place }) };
  return { ...air, view: hasPaths ? view : 'map', mapAir: kind, zoom: DEFAULTS.zoom, ...place, ...aim };
}

/** Settings that a file may change, though they are not about that file alone. */
const PLACE = ['latitudeDeg', 'longitudeDeg'] as const;
const AIM = ['satelliteLongitudeDeg', 'pointing'] as const;

/** The changes that the user may not expect, in words. The aim can be put back, but the old place has no air in the new file. */
export function sideEffects(
  file: OpenedFile,
  before: Settings,
  after: Settings,
): { readonly lines: string[]; readonly undo: Partial<Settings> } {
  const changed = <Name extends keyof typeof LABELS>(names: readonly Name[]): Name[] =>
    names.filter((name) => before[name] !== after[name]);
  const moved = changed([...PLACE, ...AIM]);
  const cleared = changed(READING_NAMES[file.kind]).filter(
    (name) => name !== 'station' && after[name] === DEFAULTS[name],
  );
  const lines = [
    ...moved.map(
      (name) => `“${LABELS[name]}” was ${textOf(name, before[name])}, and is now ${textOf(name, after[name])}.`,
    ),
    ...cleared.map((name) => `“${LABELS[name]}” was set for the last file, and is now cleared.`),
    ...(before.lines !== undefined && before.lines !== after.lines
      ? [`The lines of ${filesText(before.lines)} are no longer in use. To use several lists, drop them together.`]
      : []),
    ...(file.earlier ? [`The pins keep the last file of this name, as “${file.earlier.name}”.`] : []),
  ];
  return { lines, undo: pick(before, changed(AIM)) };
}
