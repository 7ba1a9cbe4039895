import { classicChunks, type NewAttributes, type NewDataset, type NewVariable } from '../../formats/netcdf/write.js';
import { axesOf, recordOf } from './planes.js';
import type { GridColumn, GriddedData, GridVariable } from './types.js';

/** CF takes only units that UDUNITS knows. Refractivity counts millionths. */
const CF_UNITS: Readonly<Record<string, string | undefined>> = {
  'N-units': '1e-6',
  'M-units': '1e-6',
  'N/km': '1e-6 km-1',
  'kg/m2': 'kg m-2',
  'g/m3': 'g m-3',
  degrees: 'degree',
};

export function described({ label, units }: Pick<GridColumn, 'label' | 'units'>): NewAttributes {
  return {
    long_name: /^[NM]\b/.test(units) ? `${label} (${units})` : label,
    units: CF_UNITS[units] ?? (units || undefined),
  };
}

function coordinate(column: GridColumn, attributes?: NewAttributes): NewVariable {
  return {
    name: column.name,
    type: 'double',
    dimensions: [column.name],
    attributes: { ...described(column), ...attributes },
    values: () => column.values,
  };
}

function gridded(data: GriddedData, variable: GridVariable, type: 'float' | 'double'): NewVariable {
  const { name, meanings, values } = variable;
  const flags = meanings && { flag_values: meanings.map((_, code) => code), flag_meanings: meanings.join(' ') };
  return {
    name,
    type: flags ? 'byte' : type,
    dimensions: [...axesOf(data, variable).map((axis) => axis.name), 'lat_deg', 'lon_deg'],
    attributes: { ...described(variable), ...(flags ?? { _FillValue: NaN }), grid_mapping: 'crs' },
    values: () => values,
  };
}

const WGS_84: NewVariable = {
  name: 'crs',
  type: 'int',
  dimensions: [],
  attributes: { grid_mapping_name: 'latitude_longitude', semi_major_axis: 6378137, inverse_flattening: 298.257223563 },
  values: () => [0],
};

/** A CF dataset whose values have this `type`. Variables are named as a table's columns; latitude and longitude come last. */
export function netcdfDataset(data: GriddedData, type: 'float' | 'double' = 'double'): NewDataset {
  const latitude = { name: 'lat_deg', label: 'Latitude', units: 'degrees_north', values: data.latitudesDeg };
  const longitude = { name: 'lon_deg', label: 'Longitude', units: 'degrees_east', values: data.longitudesDeg };
  return {
    dimensions: Object.fromEntries(
      [...data.axes, latitude, longitude].map(({ name, values }) => [name, values.length]),
    ),
    attributes: { Conventions: 'CF-1.8', ...recordOf(data) },
    variables: [
      ...data.axes.map((axis) =>
        coordinate(axis, axis.calendar ? { calendar: axis.calendar, standard_name: 'time', axis: 'T' } : {}),
      ),
      coordinate(latitude, { standard_name: 'latitude', axis: 'Y' }),
      coordinate(longitude, { standard_name: 'longitude', axis: 'X' }),
      WGS_84,
      ...data.variables.map((variable) => gridded(data, variable, type)),
    ],
  };
}

export const netcdfChunks = (data: GriddedData): Iterable<Uint8Array> => classicChunks(netcdfDataset(data));
