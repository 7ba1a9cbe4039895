import { climateAt, type ClimateOptions } from '../../climate/climate.js';
import { checkedMaps } from '../../climate/map-sets.js';
import { MEDIAN_PERCENT, quantitiesIn, type ClimateMap } from '../../climate/quantities.js';
import { CLIMATE_INPUT_COLUMNS } from '../../report/columns.js';
import { need, type Method } from '../method.js';
import type { CasesOptions } from '../types.js';
import { type ColumnKey } from '../../quantities/results.js';
import { eachCase } from './each.js';

/** The maps that are asked for. A name that is none is left for `climateAt` to refuse. */
function mapsOf({ maps, quantities }: CasesOptions): [name: string, map: ClimateMap][] {
  const { all, usual } = quantitiesIn(checkedMaps(maps));
  const names: readonly string[] = Array.isArray(quantities) ? quantities : usual;
  return names.flatMap((name) => (Object.hasOwn(all, name) ? [[name, all[name]] as [string, ClimateMap]] : []));
}

export const method: Method = {
  inputs: ['latitudeDeg', 'longitudeDeg', 'percent', 'month', 'heightKm'],
  settings: ['data', 'maps', 'quantities'],
  blockCases: () => 1024,
  applies: (key, _, options) => mapsOf(options).some(([, { takes }]) => takes[key as keyof typeof takes] ?? true),
  prepare(job) {
    need(job.has, ['latitudeDeg'], 'the latitude', 'lat');
    need(job.has, ['longitudeDeg'], 'the longitude', 'lon');
    const { data, maps, quantities } = job.options;
    const asked = mapsOf(job.options);
    const median = asked.some(([, { takes }]) => takes.percent) ? MEDIAN_PERCENT : undefined;
    const columns = [...new Set([...CLIMATE_INPUT_COLUMNS, ...asked.map(([name]) => name as ColumnKey)])];
    return eachCase(job, columns, (one) => {
      const place = { percent: median, ...one };
      const heightKm = one.heightKm === 'ground' ? (job.supplied.has('heightKm') ? NaN : undefined) : one.heightKm;
      return {
        records: [{ ...place, heightKm, ...climateAt({ ...place, data, maps, quantities } as ClimateOptions) }],
      };
    });
  },
};
