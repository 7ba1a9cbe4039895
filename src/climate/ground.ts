import { isImmutable } from '../air/memory.js';
import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { checkOptions } from '../quantities/options.js';
import { checked, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { groundField } from './fields.js';
import { checkedData, NoMapError, type ItuData } from './itu-data.js';

export interface PlaceOptions {
  /** ITU's digital products, for the topography of P.1511. */
  readonly data?: ItuData;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

/** The options of `atmosphereOnGround`. */
export interface AtmosphereOnGroundOptions extends PlaceOptions {
  /** `global` by default. */
  readonly atmosphere?: AtmosphereOption;
}

/** Ground that is lower than this changes a loss by less than the maps' own error. */
const RAISED_KM = 0.1;

function groundKmAt({ data, latitudeDeg, longitudeDeg }: PlaceOptions): number {
  const lat = checked(LATITUDE, latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, longitudeDeg, 'longitudeDeg');
  return groundField(checkedData(data))(lat, lon);
}

/** An atmosphere whose ground, and so whose station by default, is that of ITU's topography at a place. */
export function atmosphereOnGround(options: AtmosphereOnGroundOptions): Atmosphere {
  checkOptions('atmosphereOnGround', options, ['atmosphere', 'data', 'latitudeDeg', 'longitudeDeg']);
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const groundKm = Math.max(atmosphere.bottomKm, groundKmAt(options));
  const { airAt } = atmosphere;
  return { ...atmosphere, groundKm, airAt: isImmutable(airAt) ? airAt : airAt.bind(atmosphere) };
}

/** For a station that stands at sea level only because it was given no height. */
export function seaLevelWarnings(place: PlaceOptions): string[] {
  const cure = "give its height, or --height ground for that of ITU's topography";
  try {
    const groundKm = groundKmAt(place);
    if (groundKm < RAISED_KM) return [];
    return [`the station is taken to be at sea level, but the ground there is at ${groundKm.toFixed(2)} km; ${cure}`];
  } catch (error) {
    if (!(error instanceof NoMapError)) throw error;
    return [`the station is taken to be at sea level, which overstates the loss on high ground; ${cure}`];
  }
}
