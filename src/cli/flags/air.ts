import type { Command, Option } from 'commander';
import { AIR_OPTIONS, type AirOptions } from '../../air/parcel.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { pickedOptions } from '../../quantities/options.js';
import { refuseEndBelow, stationAtmosphere } from '../../path/station-atmosphere.js';
import { addFlags, type Given } from './table.js';

/** The air at one point: a pressure, a temperature and a humidity. */
export type AirFlags = Given<(typeof AIR_OPTIONS)[number]>;

/** The library's options for the air, or undefined if none of its flags is given. Beside a file, --over alone is the file's. */
export function airFrom(flags: AirFlags & Given<'profile' | 'weather'>): AirOptions | undefined {
  const air = pickedOptions(flags, AIR_OPTIONS);
  const [first] = Object.keys(air);
  return !first || (first === 'over' && (flags.profile ?? flags.weather) !== undefined) ? undefined : air;
}

/** What was measured at the station. `column` is the command's own --columnar-vapour. */
export function addStationFlags(command: Command, column: Option): Command {
  const air = AIR_OPTIONS.filter((key) => key !== 'dryPressureHPa');
  return addFlags(command, [...air, column], 'The air at the station, if you know any of it:');
}

const isOverStation = (flags: AirFlags): boolean => (flags.relativeHumidityPercent ?? flags.dewPointK) !== undefined;

/** The flags that choose the atmosphere to start from. --over is the station's if its humidity needs one, else the file's. */
export function baseFlags<T extends AirFlags>(flags: T): T {
  return isOverStation(flags) ? { ...flags, over: undefined } : flags;
}

/** The atmosphere as the station's flags change it; itself, if there are none. `toHeightKm` is a path's far end. */
export function atStation<T extends Atmosphere>(
  atmosphere: T,
  flags: AirFlags,
  heightKm: number,
  columnarVapourKgM2?: number,
  toHeightKm?: number,
): T {
  const air = airFrom({ ...flags, over: isOverStation(flags) ? flags.over : undefined });
  if (!air && columnarVapourKgM2 === undefined) return atmosphere;
  refuseEndBelow(heightKm, toHeightKm);
  return { ...atmosphere, ...stationAtmosphere({ ...air, atmosphere, heightKm, columnarVapourKgM2 }) };
}
