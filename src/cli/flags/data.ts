import type { Command, Option } from 'commander';
import type { ItuData } from '../../climate/itu-data.js';
import { CLIMATE_MAP_SETS } from '../../climate/map-sets.js';
import { choiceFlag } from './parsed.js';

export interface DataFlags {
  readonly data?: string;
}

export function addDataFlag(command: Command): Command {
  return command.option('--data <folder>', "ITU's digital products (default: $SKYLOSS_DATA, else your data folder)");
}

export const mapsFlag = (): Option =>
  choiceFlag('--maps <name>', "which of ITU's maps give the air at a site (default: p836)", CLIMATE_MAP_SETS);

/** The data folder that the flags name. It may be empty: a look-up then says which file it lacks. */
export async function dataOf(flags: DataFlags): Promise<ItuData> {
  const { openDataFolder } = await import('../../files/data-open.js');
  return openDataFolder(flags.data);
}
