// The air of `--weather` at one place.
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { InputError } from '../../quantities/errors.js';
import { columnReaching, withAssumedHeight, type MapPlaceOptions } from '../../map/place.js';
import { stepsThatFit } from '../../weather/choose-step.js';
import type { WeatherSource } from '../../weather/types.js';
import { airSeries, type AirSeries } from './air-series.js';
import { dataOf } from './data.js';
import type { Heights } from './heights.js';
import type { Given } from './table.js';
import { weatherFrom, type WeatherFlags } from './weather.js';

/** The command's own flags that say which column is meant. */
interface ColumnFlags
  extends WeatherFlags, Given<'data' | 'latitudeDeg' | 'longitudeDeg' | 'time' | 'month' | 'cloud'> {
  readonly heightKm?: number | Heights;
  readonly toHeightKm?: number | Heights;
}

async function placeOf(flags: ColumnFlags): Promise<MapPlaceOptions> {
  const { latitudeDeg, longitudeDeg } = flags;
  if (latitudeDeg === undefined || longitudeDeg === undefined)
    throw new InputError('give --lat and --lon to pick a column of --weather');
  return { latitudeDeg, longitudeDeg, cloud: flags.cloud, data: await dataOf(flags) };
}

/** The lowest end of any path, unless the station is on the ground. */
function lowestKm({ heightKm, toHeightKm }: ColumnFlags): number | undefined {
  const least = (km: number | Heights = 'ground'): number =>
    typeof km === 'object' ? km.reduce((a, b) => Math.min(a, b)) : km === 'ground' ? Infinity : km;
  return least(heightKm) === Infinity ? undefined : Math.min(least(heightKm), least(toHeightKm));
}

async function columnOf(
  weather: WeatherSource,
  place: MapPlaceOptions,
  flags: ColumnFlags,
  hasStation: boolean,
): Promise<Atmosphere> {
  const atmosphere = await columnReaching(weather, place, lowestKm(flags));
  return hasStation && flags.heightKm === undefined ? withAssumedHeight(atmosphere) : atmosphere;
}

export async function oneColumn(flags: ColumnFlags, hasStation: boolean): Promise<Atmosphere> {
  const weather = (await weatherFrom(flags)) as WeatherSource;
  try {
    const { time, month } = flags;
    return await columnOf(weather, { ...(await placeOf(flags)), time, month }, flags, hasStation);
  } finally {
    await weather.close();
  }
}

export async function allSteps(flags: ColumnFlags, hasStation: boolean): Promise<AirSeries> {
  const place = await placeOf(flags);
  return airSeries('step', flags.weather ?? [], async function* (onSkip) {
    const weather = (await weatherFrom(flags)) as WeatherSource;
    try {
      for (const step of stepsThatFit(weather.name, weather.times, { month: flags.month })) {
        const time = weather.times[step];
        try {
          yield { ...(await columnOf(weather, { ...place, time: step }, flags, hasStation)), time };
        } catch (error) {
          // Any other fault, such as a place off the grid, is one of every step.
          if (!(error instanceof InputError && error.option === 'weather')) throw error;
          onSkip(`${time}: ${error.message}`);
        }
      }
    } finally {
      await weather.close();
    }
  });
}
