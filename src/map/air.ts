import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { referenceAtmosphere, resolveAtmosphere, seasonalAtmosphere } from '../atmosphere/reference.js';
import { FINE_TOPOGRAPHY, TOPOGRAPHY, VAPOUR_TOPOGRAPHY } from '../climate/catalogue.js';
import { groundField } from '../climate/fields.js';
import { checkedData, pathOf } from '../climate/itu-data.js';
import type { WeatherSource, WeatherStep } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkedSwitch, refuseOptions } from '../quantities/options.js';
import { checked, HEIGHT, type Quantity } from '../quantities/ranges.js';
import type { MapAirOptions } from './types.js';

export const AIR_SOURCE_OPTIONS = [
  'atmosphere',
  'month',
  'atmosphereEdition',
  'weather',
  'time',
  'heightKm',
  'data',
] as const;

const STATION_HEIGHT: Quantity = {
  ...HEIGHT,
  max: 80,
  slip: (value) => (value >= -500 && value <= 80_000 ? `metres (${shown(value / 1e3)} km)` : undefined),
};

export function givenHeightKm({ heightKm }: MapAirOptions): number | undefined {
  return heightKm === undefined || heightKm === 'ground' ? undefined : checked(STATION_HEIGHT, heightKm, 'heightKm');
}

/** The atmosphere at each latitude, where there is no weather. Identical ones have the same name. */
export function atmospheresOf(options: MapAirOptions): (latitudeDeg: number) => Atmosphere {
  const { atmosphere = 'global', month, atmosphereEdition: edition } = options;
  refuseOptions(options, ['time'], 'without weather');
  if (month !== undefined) {
    refuseOptions(options, ['atmosphere'], 'with a month, which picks an atmosphere for each latitude');
    return (latitudeDeg) => seasonalAtmosphere({ latitudeDeg, month, edition });
  }
  if (typeof atmosphere !== 'string')
    refuseOptions(options, ['atmosphereEdition'], 'to an atmosphere that is already made');
  const everywhere =
    typeof atmosphere === 'string' ? referenceAtmosphere(atmosphere, { edition }) : resolveAtmosphere(atmosphere);
  return () => everywhere;
}

export function checkedWeather(weather: unknown): WeatherSource | undefined {
  if (weather === undefined || typeof (weather as Partial<WeatherSource> | null)?.step === 'function')
    return weather as WeatherSource | undefined;
  throw new InputError(
    `weather must be what openWeather or openWeatherFile resolves to, not ${shown(weather)}`,
    'weather',
  );
}

/** One step of a weather source, and where its stations are. */
export interface WeatherAir {
  readonly step: WeatherStep;
  /** The station's height in every cell, if one was given. */
  readonly heightKm: number | undefined;
  /** For a source that has no ground of its own. */
  assumedGroundKm(latitudeDeg: number, longitudeDeg: number): number;
  /** If not, that ground is the same everywhere. */
  readonly hasTopography?: boolean;
  /** Where the stations are, in words. */
  readonly ground: string;
  readonly warnings: readonly string[];
}

export function weatherAirOf(weather: WeatherSource, options: MapAirOptions): WeatherAir {
  refuseOptions(options, ['atmosphere', 'atmosphereEdition'], 'with weather, which supplies the air');
  const heightKm = givenHeightKm(options);
  const data = checkedData(options.data);
  const cloud = checkedSwitch(options.cloud, 'cloud');
  const step = weather.step({ time: options.time, month: options.month, cloud });
  if (cloud && !step.fields?.liquid) {
    throw new InputError(
      `${weather.name} has no liquid water on its levels; download that too (ERA5's clwc, GFS's CLWMR), or name its ` +
        'variable, as in --fields liquid=NAME',
      'cloud',
    );
  }
  const air = { step, heightKm, warnings: step.warnings, assumedGroundKm: () => heightKm ?? 0 };
  if (heightKm !== undefined) return { ...air, ground: 'the given height' };
  if (step.hasGround) return { ...air, ground: "the source's surface" };
  if ([FINE_TOPOGRAPHY, TOPOGRAPHY, VAPOUR_TOPOGRAPHY].some((series) => data?.has(pathOf({ series })))) {
    return { ...air, ground: "ITU's topography (P.1511)", assumedGroundKm: groundField(data), hasTopography: true };
  }
  const missing = step.hasHeights ? 'surface pressure or geopotential' : "the surface's geopotential";
  const warning =
    `${weather.name} does not say where the ground is, so it is taken at sea level, even under mountains; ` +
    `add a file of ${missing}, or ITU's topography, or give a height`;
  return { ...air, ground: 'sea level', warnings: [warning, ...step.warnings] };
}
