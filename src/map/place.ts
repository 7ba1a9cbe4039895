import { checkedHeightKm, liquidPartOf, type Atmosphere } from '../atmosphere/atmosphere.js';
import { levelAtmosphere } from '../atmosphere/levels.js';
import { wrappedDeg } from '../formats/grids/nearest.js';
import { levelsFromStation, liquidOf, whyUnusable } from '../engine/columns/station.js';
import type { WeatherSource } from '../weather/types.js';
import { InputError, messageOf } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { checked, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { stepsThatFit } from '../weather/choose-step.js';
import {
  AIR_SOURCE_OPTIONS,
  atmospheresOf,
  checkedWeather,
  givenHeightKm,
  weatherAirOf,
  type WeatherAir,
} from './air.js';
import { columnAt, nearestNode } from './nearest-column.js';
import type { MapAirOptions } from './types.js';

/** A place, and the source of its air. */
export interface MapPlaceOptions extends MapAirOptions {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

/** A place this near to a column is not told which column it got. */
const SAME_PLACE_DEG = 0.01;

/** `aboveKm` is where the station will be, if the column is to begin lower. */
async function columnAtmosphere(
  weather: WeatherSource,
  options: MapPlaceOptions,
  aboveKm?: number,
): Promise<Atmosphere> {
  const air = weatherAirOf(weather, options);
  const nearest = nearestNode(weather, options);
  const doubts = await air.step.check?.({ node: nearest.node, isAlone: true, heightKm: air.heightKm ?? aboveKm });
  const warnings = [...(doubts ?? []), ...air.warnings];
  return {
    ...(await atmosphereOfNode(weather, { ...air, warnings }, nearest, options)),
    fieldNames: air.step.fieldNames,
  };
}

async function atmosphereOfNode(
  weather: WeatherSource,
  air: WeatherAir,
  { node: index, latitudeDeg: lat, longitudeDeg: lon }: ReturnType<typeof nearestNode>,
  { latitudeDeg, longitudeDeg }: MapPlaceOptions,
): Promise<Atmosphere> {
  const node = `latitude ${Number(lat.toFixed(4))}, longitude ${Number(lon.toFixed(4))}`;
  const column = await columnAt(weather, air.step, index, air.assumedGroundKm(latitudeDeg, longitudeDeg));

  const stationKm = air.heightKm ?? column.groundKm;
  const levels = levelsFromStation(column, stationKm);
  const unusable = (why: string): InputError =>
    new InputError(`the column of ${weather.name} at ${node} cannot be used: ${why}`, 'weather');
  if (!levels) throw unusable(whyUnusable(column, stationKm));

  // levelAtmosphere says itself from which heights the air is assumed.
  const warnings = air.warnings.filter((warning) => !warning.includes('is assumed above'));
  if (Math.hypot(lat - latitudeDeg, wrappedDeg(lon - longitudeDeg)) > SAME_PLACE_DEG)
    warnings.push(`the air is that of the nearest column, at ${node}`);
  if (column.hasGaps) warnings.push('some levels of this column are missing, and are bridged');
  if (air.step.hasGround && stationKm < column.groundKm)
    warnings.push(`the station is below the source's ground, ${column.groundKm.toFixed(3)} km`);
  const [liquidAt, name] = [liquidOf(column), air.step.liquidName];
  if (air.step.fields?.liquid && !liquidAt) throw unusable('its liquid is missing at every level');
  const fault = liquidAt ? undefined : `the liquid of ${weather.name} was not read; give cloud to mapAtmosphereAt too`;
  try {
    return {
      ...levelAtmosphere(levels, { name: `${weather.name} at ${node}, ${air.step.time}`, warnings }),
      ...liquidPartOf({ liquidAt, liquidField: name === undefined ? undefined : { name, fault } }),
    };
  } catch (error) {
    throw unusable(messageOf(error));
  }
}

/** The air that a map uses at one place, such as the nearest column of a weather source. Its ground is the station. */
export async function mapAtmosphereAt(options: MapPlaceOptions): Promise<Atmosphere> {
  checkOptions('mapAtmosphereAt', options, [...AIR_SOURCE_OPTIONS, 'cloud', 'latitudeDeg', 'longitudeDeg']);
  checked(LATITUDE, options.latitudeDeg, 'latitudeDeg');
  checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg');
  const weather = checkedWeather(options.weather);
  if (weather) return columnAtmosphere(weather, options);
  const atmosphere = atmospheresOf(options)(options.latitudeDeg);
  return {
    ...atmosphere,
    groundKm: checkedHeightKm(atmosphere, givenHeightKm(options) ?? atmosphere.groundKm, 'heightKm'),
  };
}

/** The air at one place in every step of `weather`, or in those that `time` and `month` fit. */
export async function mapAtmospheresAt(options: MapPlaceOptions): Promise<(Atmosphere & { readonly time: string })[]> {
  checkOptions('mapAtmospheresAt', options, [...AIR_SOURCE_OPTIONS, 'cloud', 'latitudeDeg', 'longitudeDeg']);
  const weather = checkedWeather(options.weather);
  if (!weather) throw new InputError('weather is missing: give a source from openWeather', 'weather');
  const all = [];
  for (const step of stepsThatFit(weather.name, weather.times, options))
    all.push({ ...(await mapAtmosphereAt({ ...options, time: step, month: undefined })), time: weather.times[step] });
  return all;
}

export const ON_MODEL_GROUND = "on the weather's ground, which in mountains can be far from the true one";

/** A column of weather for a station that has no height of its own. Sea level has a warning already, if it is assumed. */
export function withAssumedHeight(atmosphere: Atmosphere): Atmosphere {
  const { groundKm, warnings } = atmosphere;
  const warning = `no height is given, so the station is at ${groundKm.toFixed(3)} km, ${ON_MODEL_GROUND}`;
  return groundKm === 0 ? atmosphere : { ...atmosphere, warnings: [...warnings, warning] };
}

/** A column from its ground, so that rays may dip below the station; but from `lowestKm` if the ground will not do. */
export async function columnReaching(
  weather: WeatherSource,
  place: MapPlaceOptions,
  lowestKm?: number,
): Promise<Atmosphere> {
  if (lowestKm === undefined) return columnAtmosphere(weather, place);
  if (weather.step(place).hasHeights) {
    const fromGround = await columnAtmosphere(weather, place, lowestKm).catch((error: unknown) => {
      if (!(error instanceof InputError && error.option === 'weather')) throw error;
    });
    if (fromGround && fromGround.groundKm < lowestKm) return fromGround;
  }
  return columnAtmosphere(weather, { ...place, heightKm: lowestKm });
}
