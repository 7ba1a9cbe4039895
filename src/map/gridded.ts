import type { GriddedData, GridVariable } from '../report/grids/types.js';
import { wrappedDeg } from '../formats/grids/nearest.js';
import { STATUSES } from '../path/status.js';
import { QUANTITY_INFO } from './quantities.js';
import type { MapInputs, MapResult } from './types.js';

/** The time of a step of weather, in words. A step that has only a number stays as it is. */
export const stepText = (time: string): string =>
  time.replace(/^0000-(\d\d)-15/, 'month $1,').replace(/T(\d\d:\d\d):00Z$/, ' $1 UTC');

/** A map's source and geometry, in a line. */
export function mapTitle({
  source,
  time,
  elevation_deg,
  satellite_longitude_deg: satellite,
  min_elevation_deg,
  height_km,
}: MapInputs): string {
  const eastDeg = Number(wrappedDeg(Number(satellite)).toFixed(4));
  const parts = [
    source,
    time !== undefined && !String(time).startsWith('step') && stepText(String(time)),
    elevation_deg !== undefined && `elevation ${elevation_deg}°`,
    satellite !== undefined && `to a satellite at ${Math.abs(eastDeg)}°${eastDeg < 0 ? 'W' : 'E'}`,
    min_elevation_deg !== undefined && `elevation at least ${min_elevation_deg}°`,
    height_km !== undefined && `from ${height_km} km`,
  ];
  return parts.filter(Boolean).join('; ');
}

/** A map in the form that the grid writers take. Its arrays are shared, not copied. */
export function griddedData(map: MapResult<never>): GriddedData {
  const { latitudesDeg, longitudesDeg, frequenciesGHz, elevationDeg } = map;
  const { backend, device, editions, method, verification, inputs, warnings, fields } = map;
  const axes =
    frequenciesGHz.length > 0
      ? [{ name: 'frequency_ghz', label: 'Frequency', units: 'GHz', values: frequenciesGHz }]
      : [];
  const axisNames = axes.map(({ name }) => name);
  const main = map.quantities.map((quantity): GridVariable => {
    const { column, label, units, needs } = QUANTITY_INFO[quantity];
    // Those of ITU's maps speak of means, which a weather source's values are not.
    const plain =
      inputs.time === undefined ? label : label.replace(/^Mean (.)/, (_, first: string) => first.toUpperCase());
    return {
      name: column,
      label: plain,
      units,
      axes: needs === 'spectrum' ? axisNames : [],
      values: map[quantity] ?? [],
    };
  });
  return {
    title: mapTitle(inputs),
    latitudesDeg,
    longitudesDeg,
    axes,
    variables: [
      ...(elevationDeg
        ? [
            {
              name: 'elevation_deg',
              label: 'Apparent elevation',
              units: 'degree',
              axes: [],
              values: elevationDeg,
              ancillary: true,
            },
          ]
        : []),
      ...main,
      {
        name: 'status',
        label: 'Status',
        units: '',
        axes: axisNames,
        values: map.statusCodes,
        meanings: STATUSES,
        ancillary: true,
      },
    ],
    meta: { backend, device, editions, method, verification, inputs, warnings, ...(fields && { fields }) },
  };
}
