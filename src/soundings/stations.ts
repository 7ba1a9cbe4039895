import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { checked, HEIGHT, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { contentsOf } from './content.js';
import type { ProfileInput, Station } from './types.js';
import { splitDelimited } from '../tables/split.js';
import { within } from './within.js';

export type { Station };

const { abs, asin, cos, min, PI, round, sign, sin, sqrt, trunc } = Math;

const MEAN_EARTH_RADIUS_KM = 6371;
const MAX_STATIONS = 100_000;

function station(code: number, name: string, country: string, north: number, east: number, metres: number): Station {
  const longitude = checked(LONGITUDE, east, 'stations');
  return {
    code: String(code).padStart(5, '0'),
    name,
    country,
    latitudeDeg: checked(LATITUDE, north, 'stations'),
    longitudeDeg: longitude > 180 ? longitude - 360 : longitude < -180 ? longitude + 360 : longitude,
    heightKm: checked(HEIGHT, metres / 1e3, 'stations'),
  };
}

/** `dst_std_lst.csv` of editions 4 to 6: code, name, country, decimal degrees north and east, metres. */
function csvStation(line: string): Station | undefined {
  const delimiter = /^"?\d{4,5}"? *([,;\t])/.exec(line)?.[1];
  if (!delimiter) return undefined;
  const [code, ...cells] = splitDelimited(line, delimiter);
  while (cells.at(-1) === '') cells.pop();
  if (cells.length < 5 || cells.slice(-3).includes('')) {
    throw new InputError('a station needs its code, name, country, latitude, longitude and height');
  }
  const [north, east, metres] = cells.splice(-3).map((cell) => Number(cell.replace(',', '.')));
  const country = cells.pop() ?? '';
  return station(Number(code), cells.join(', '), country, north, east, metres);
}

const fromDegreesMinutes = (value: number): number => trunc(value) + (sign(value) * round(100 * (abs(value) % 1))) / 60;

/** The fixed-width list of edition 3, which has the code times ten, and degrees.minutes. */
function fixedStation(line: string): Station | undefined {
  const words = line.split(/\s+/);
  const at = words.findIndex((word, i) => i > 1 && /^\d{4,5}0$/.test(word) && /^-?\d*\.\d\d$/.test(words[i + 1] ?? ''));
  if (at < 0) return undefined;
  const [code, north, east, metres] = [0, 1, 2, 3].map((i) => Number(words[at + i]));
  const name = words.slice(0, at - 1).join(' ');
  return station(code / 10, name, words[at - 1], fromDegreesMinutes(north), fromDegreesMinutes(east), metres);
}

/** Reads the station list of P.835's radiosonde set, in its comma-separated or its fixed-width form. */
export function readStations(input: ProfileInput): Station[] {
  const stations: Station[] = [];
  for (const content of contentsOf(input)) {
    let place = 0;
    for (const line of content.lines()) {
      if (++place > MAX_STATIONS) throw new InputError(`the list is longer than the limit of ${MAX_STATIONS} lines`);
      const text = line.trim();
      const found = within(
        () => `line ${place}`,
        () => {
          const read = csvStation(text) ?? fixedStation(text);
          if (read || stations.length === 0 || !/\d[.,]\d/.test(text)) return read;
          throw new InputError(`${shown(text)} is not a station like those before it`);
        },
      );
      if (found) stations.push(found);
    }
  }
  if (stations.length > 0) return stations;
  throw new InputError(
    'this is no station list of P.835, whose lines are like 10410,ESSEN,DL,51.4,6.967,153',
    'stations',
  );
}

/** The place for `nearestStation`. */
export interface NearestStationOptions {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

/** A station, and how far it is from the place that was asked for. */
export interface NearestStation extends Station {
  /** Along the great circle. */
  readonly distanceKm: number;
}

export function checkStations(stations: readonly Station[]): void {
  if (Array.isArray(stations) && stations.length > 0 && stations.every((one) => typeof one?.code === 'string')) return;
  throw new InputError(`stations must be a list from readStations, not ${shown(stations)}`, 'stations');
}

/** The station nearest to a place. */
export function nearestStation(stations: readonly Station[], place: NearestStationOptions): NearestStation {
  checkStations(stations);
  checkOptions('nearestStation', place, ['latitudeDeg', 'longitudeDeg']);
  const north = checked(LATITUDE, place.latitudeDeg, 'latitudeDeg');
  const east = checked(LONGITUDE, place.longitudeDeg, 'longitudeDeg');
  const haversine = (degrees: number): number => sin((degrees * PI) / 360) ** 2;
  return stations
    .map((one) => {
      const across = cos((north * PI) / 180) * cos((one.latitudeDeg * PI) / 180) * haversine(one.longitudeDeg - east);
      const halfChord = sqrt(haversine(one.latitudeDeg - north) + across);
      return { ...one, distanceKm: 2 * MEAN_EARTH_RADIUS_KM * asin(min(1, halfChord)) };
    })
    .reduce((a, b) => (b.distanceKm < a.distanceKm ? b : a));
}

/** Whether `asked` is a whole word, or several, of a station's code and name. */
export function isNamed(station: string, asked: string): boolean {
  const words = (text: string): string =>
    ` ${String(text)
      .toLowerCase()
      .split(/[\s/(),]+/)
      .filter(Boolean)
      .join(' ')} `;
  return words(station).includes(words(asked));
}
