import type { ItuData } from '../../climate/itu-data.js';
import type { Given } from './table.js';

/** The data folder that the flags name. It may be empty: a look-up then says which file it lacks. */
export async function dataOf(flags: Given<'data'>): Promise<ItuData> {
  const { openDataFolder } = await import('../../files/data-open.js');
  return openDataFolder(flags.data);
}
