// A Zarr store has the variables, dimensions and attributes of a NetCDF file, so its fields are found in the same way.
import type { FolderSource } from '../formats/folder-source.js';
import type { Variable } from '../formats/netcdf/types.js';
import type { WeatherFormat } from './format.js';
import { datasetContents, type Remedies } from './netcdf/entries.js';
import { readingsOf } from './netcdf/names.js';
import { ROLES } from './roles.js';

const REMEDIES: Remedies = {
  keepFirst: (dimension) => `xarray.open_zarr('IN').isel({'${dimension}': [0]}).to_zarr('OUT')`,
};

/** Under the ground, temperature and humidity are missing together. */
const isAir = (variable: Variable): boolean =>
  readingsOf(variable).some(({ role }) => ['temperature', 'humidity'].includes(ROLES[role].part));

export const zarr: WeatherFormat<FolderSource> = {
  name: 'Zarr',
  isFolder: true,
  usualName: /\.zarr$/i,
  recognises: async (folder) => (await folder.list()).some((name) => /^(\.zgroup|\.zarray|zarr\.json)$/.test(name)),
  async read(folders, options) {
    const { openZarr } = await import('../formats/zarr/open.js');
    const datasets = [];
    for (const folder of folders) datasets.push(await openZarr(folder, isAir));
    return datasetContents(datasets, options, REMEDIES);
  },
};
