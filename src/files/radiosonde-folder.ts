import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isNamed, nearestStation, readStations, type Station } from '../soundings/stations.js';
import type { ProfileOptions } from '../soundings/types.js';
import { within } from '../soundings/within.js';
import { InputError, shown } from '../quantities/errors.js';
import { refuseOptions } from '../quantities/options.js';
import { openFileSource } from './file-source.js';

/** In a folder of P.835's radiosonde set, these pick the nearest station. */
export interface PlaceOptions {
  readonly latitudeDeg?: number;
  readonly longitudeDeg?: number;
}

export const PLACE_OPTIONS = ['latitudeDeg', 'longitudeDeg'] as const;

const STATION_FILE = /^(\d{5})\.(?:std|dat)(?:\.gz)?$/i;
const STATION_LIST = /^(?:dst_std_lst|stations?(?:_list)?)\.(?:csv|txt|lst)$/i;

/** `readStations` for a file. */
export function readStationsFile(path: string): Station[] {
  const source = openFileSource(path);
  try {
    return within(
      () => basename(path),
      () => readStations(source),
    );
  } finally {
    source.close();
  }
}

interface Located {
  readonly file: string;
  readonly stations?: readonly Station[];
  readonly warnings: readonly string[];
}

/** Undefined unless `path` is a folder that can be read; opening it as a file then says what is wrong. */
function namesIn(path: string): string[] | undefined {
  try {
    return readdirSync(path).sort();
  } catch {
    return undefined;
  }
}

function nearestFile(files: ReadonlyMap<string, string>, stations: readonly Station[], place: PlaceOptions): Located {
  const at = { latitudeDeg: place.latitudeDeg, longitudeDeg: place.longitudeDeg } as Required<PlaceOptions>;
  const nearest = nearestStation(stations, at);
  const present = stations.filter(({ code }) => files.has(code));
  if (present.length === 0) throw new InputError('no station of the list has its file in the folder', 'stations');
  const used = nearestStation(present, at);
  const about = ({ code, name, distanceKm }: typeof used): string =>
    `${code} ${name}, ${Math.round(distanceKm)} km away`;
  const warning =
    used.code === nearest.code
      ? `the nearest station is ${about(used)}`
      : `the nearest station, ${about(nearest)}, has no file in the folder; used ${about(used)}`;
  return { file: files.get(used.code) ?? '', stations, warnings: [warning] };
}

/** The file that `path` stands for: itself, or in a folder of P.835's radiosonde set, the file of one station. */
export function locateSounding(path: string, options: ProfileOptions & PlaceOptions): Located {
  const names = namesIn(path);
  if (!names) {
    refuseOptions(options, PLACE_OPTIONS, "to one file: it picks a station in a folder of P.835's radiosonde set");
    return { file: path, stations: options.stations, warnings: [] };
  }
  const files = new Map(
    names.filter((name) => STATION_FILE.test(name)).map((name) => [name.slice(0, 5), join(path, name)]),
  );
  if (files.size === 0) {
    throw new InputError(
      `${path} is a folder, and not one of P.835's radiosonde set (10410.std or 10410.dat); name a file`,
    );
  }
  const list = names.find((name) => STATION_LIST.test(name));
  const stations = options.stations ?? (list === undefined ? undefined : readStationsFile(join(path, list)));
  const { station } = options;
  if (station !== undefined) {
    refuseOptions(options, PLACE_OPTIONS, 'when a station is named');
    const named = stations?.filter(({ code, name }) => isNamed(`${code} ${name}`, station)).map(({ code }) => code) ?? [
      station,
    ];
    const [code, ...others] = named.filter((one) => files.has(one));
    if (code && others.length === 0) return { file: files.get(code) ?? '', stations, warnings: [] };
    const fault = code ? `could be any of ${[code, ...others].slice(0, 10).join(', ')}` : `has no file in ${path}`;
    throw new InputError(`station ${shown(station)} ${fault}`, 'station');
  }
  if (options.latitudeDeg === undefined && options.longitudeDeg === undefined) {
    throw new InputError(
      `${path} holds ${files.size} stations; pick one with --station, or the nearest with --lat and --lon`,
      'station',
    );
  }
  if (stations) return nearestFile(files, stations, options);
  throw new InputError(
    `${path} has no station list (dst_std_lst.csv or station_list.txt); give one with --stations`,
    'stations',
  );
}
