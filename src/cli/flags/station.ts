import type { Command, Option } from 'commander';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { refuseEndBelow, stationAtmosphere } from '../../path/station-atmosphere.js';
import { addAirFlags, airFrom, type AirFlags } from './air.js';

export type StationAirFlags = Omit<AirFlags, 'dryPressure'>;

export const COLUMN_FLAG = '--columnar-vapour <kg/m2>';
export const COLUMN_HELP = 'the precipitable water (PWV) above the station, such as 1mm';

/** What was measured at the station. `column` is the command's own --columnar-vapour. */
export function addStationFlags(command: Command, column: Option): Command {
  return addAirFlags(command.optionsGroup('The air at the station, if you know any of it:'), false).addOption(column);
}

const isOverStation = (flags: StationAirFlags): boolean => (flags.relativeHumidity ?? flags.dewPoint) !== undefined;

/** The flags that choose the atmosphere to start from. --over is the station's if its humidity needs one, else the file's. */
export function baseFlags<T extends StationAirFlags>(flags: T): T {
  return isOverStation(flags) ? { ...flags, over: undefined } : flags;
}

/** The atmosphere as the station's flags change it; itself, if there are none. `toHeightKm` is a path's far end. */
export function atStation<T extends Atmosphere>(
  atmosphere: T,
  flags: StationAirFlags,
  heightKm: number,
  columnarVapourKgM2?: number,
  toHeightKm?: number,
): T {
  const air = airFrom({ ...flags, over: isOverStation(flags) ? flags.over : undefined });
  if (!air && columnarVapourKgM2 === undefined) return atmosphere;
  refuseEndBelow(heightKm, toHeightKm);
  return { ...atmosphere, ...stationAtmosphere({ ...air, atmosphere, heightKm, columnarVapourKgM2 }) };
}
