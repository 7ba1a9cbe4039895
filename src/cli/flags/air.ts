import type { Command } from 'commander';
import * as Q from '../../input/quantities.js';
import { SATURATION_PHASES, type AirOptions } from '../../air/parcel.js';
import type { SaturationPhase } from '../../air/humidity.js';
import { choiceFlag, numberFlag } from './parsed.js';

export interface AirFlags {
  readonly totalPressure?: number;
  readonly dryPressure?: number;
  readonly temperature?: number;
  readonly vapourDensity?: number;
  readonly relativeHumidity?: number;
  readonly dewPoint?: number;
  readonly vapourPressure?: number;
  readonly over?: SaturationPhase;
}

const OPTION_OF = {
  totalPressure: 'totalPressureHPa',
  dryPressure: 'dryPressureHPa',
  temperature: 'temperatureK',
  vapourDensity: 'vapourDensityGM3',
  relativeHumidity: 'relativeHumidityPercent',
  dewPoint: 'dewPointK',
  vapourPressure: 'vapourPressureHPa',
  over: 'over',
} as const satisfies Record<keyof AirFlags, keyof AirOptions>;

export const AIR_FLAGS = Object.keys(OPTION_OF) as (keyof AirFlags)[];

/** Adds --over, unless the command has it already. */
export function addOverFlag(command: Command): Command {
  if (command.options.some(({ long }) => long === '--over')) return command;
  const about = "what a relative humidity refers to (default: water, or a weather model's own)";
  return command.addOption(choiceFlag('--over <surface>', about, SATURATION_PHASES));
}

/** The air at one point: a pressure, a temperature and a humidity. */
export function addAirFlags(command: Command, withDryPressure = true): Command {
  command.addOption(numberFlag('--total-pressure <hPa>', 'what a barometer reads', Q.TOTAL_PRESSURE));
  if (withDryPressure)
    command.addOption(numberFlag('--dry-pressure <hPa>', 'or the total less the vapour pressure', Q.DRY_PRESSURE));
  command
    .addOption(numberFlag('--temperature <K>', 'of the air, such as 288.15 or 15C', Q.TEMPERATURE))
    .addOption(numberFlag('--vapour-density <g/m3>', 'the humidity as a density', Q.VAPOUR_DENSITY))
    .addOption(numberFlag('--relative-humidity <%>', 'or as a percentage of saturation', Q.RELATIVE_HUMIDITY))
    .addOption(numberFlag('--dew-point <K>', 'or as a dew point', Q.DEW_POINT))
    .addOption(numberFlag('--vapour-pressure <hPa>', 'or as a partial pressure', Q.VAPOUR_PRESSURE));
  return addOverFlag(command);
}

/** The library's options for the air, or undefined if none of its flags is given. Beside a file, --over alone is the file's. */
export function airFrom(
  flags: AirFlags & { readonly profile?: unknown; readonly weather?: unknown },
): AirOptions | undefined {
  const given = AIR_FLAGS.filter((key) => flags[key] !== undefined);
  if (given[0] === 'over' && (flags.profile ?? flags.weather) !== undefined) return undefined;
  return given.length > 0 ? Object.fromEntries(given.map((key) => [OPTION_OF[key], flags[key]])) : undefined;
}
