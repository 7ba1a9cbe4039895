import { firstMessageOf } from '../../formats/grib/start.js';
import type { GribField } from '../../formats/grib/types.js';
import type { ByteSource } from '../../formats/netcdf/byte-source.js';
import type { WeatherFormat } from '../format.js';

export const grib: WeatherFormat<ByteSource> = {
  name: 'GRIB',
  usualName: /\.gri?b[12]?$/i,
  isPiecemeal: true,
  recognises: async (source) => (await firstMessageOf(source)) !== undefined,
  async read(sources, { member }) {
    const [{ indexGrib }, { gribListing, rolesOf }] = await Promise.all([
      import('../../formats/grib/index.js'),
      import('./entries.js'),
    ]);
    const files: GribField[][] = [];
    for (const source of sources) files.push(await indexGrib(source));
    return {
      get held() {
        return files.map(rolesOf);
      },
      listings: () => [gribListing(files.flat(), member)],
    };
  },
};
