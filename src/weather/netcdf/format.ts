import type { ByteSource } from '../../formats/netcdf/byte-source.js';
import { fileKindOf, openNetcdf } from '../../formats/netcdf/open.js';
import type { WeatherFormat } from '../format.js';
import { layoutOf } from './axes.js';
import { datasetContents, type Remedies } from './entries.js';

const REMEDIES: Remedies = {
  keepFirst: (dimension) => `ncks -d ${dimension},0 IN.nc OUT.nc`,
  addPlaces: 'cdo setgridtype,curvilinear IN.nc OUT.nc',
};

export const netcdf: WeatherFormat<ByteSource> = {
  name: 'NetCDF',
  usualName: /\.nc4?$/i,
  recognises: async (source) => (await fileKindOf(source)).startsWith('netcdf'),
  async holdsGrid(source) {
    const dataset = await openNetcdf(source);
    try {
      // A set of soundings has a latitude and a longitude for each of its two dimensions too.
      return dataset.variables.some((variable) => {
        const rank = layoutOf(dataset, variable)?.latitudes.shape.length;
        return rank !== undefined && (rank === 1 || variable.shape.length > 2);
      });
    } finally {
      dataset.close();
    }
  },
  async read(sources, options, opened) {
    const datasets = [];
    for (const source of sources) {
      const dataset = await openNetcdf(source);
      opened.push(dataset);
      datasets.push(dataset);
    }
    return datasetContents(datasets, options, REMEDIES);
  },
};
