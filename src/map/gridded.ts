import { wrappedDeg } from '../formats/grids/nearest.js';
import { STATUSES } from '../path/status.js';
import { counted } from '../quantities/errors.js';
import { timeAxis } from '../report/grids/time-axis.js';
import type { GridAxis, GriddedData, GridVariable } from '../report/grids/types.js';
import { absorberWords, quantityLabel } from './absorbers.js';
import { followsRay, hasSpectrum, QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { ElevationAxis, MapInputs, MapResult, WithAxes } from './types.js';

/** The time of a step of weather, in words. A step that has only a number stays as it is. */
export const stepText = (time: string): string =>
  time.replace(/^0000-(\d\d)-15/, 'month $1,').replace(/T(\d\d:\d\d):00Z$/, ' $1 UTC');

/** A map's source and geometry, in a line. */
export function mapTitle(inputs: MapInputs): string {
  const { source, time, elevation_deg, free_space_elevation_deg, bandwidth_ghz, sideband_ghz } = inputs;
  const { satellite_longitude_deg: satellite, min_elevation_deg, height_km } = inputs;
  const eastDeg = Number(wrappedDeg(Number(satellite)).toFixed(4));
  const parts = [
    source,
    time !== undefined && !String(time).startsWith('step') && stepText(String(time)),
    elevation_deg !== undefined && `elevation ${elevation_deg}°`,
    free_space_elevation_deg !== undefined && `free-space elevation ${free_space_elevation_deg}°`,
    satellite !== undefined && `to a satellite at ${Math.abs(eastDeg)}°${eastDeg < 0 ? 'W' : 'E'}`,
    min_elevation_deg !== undefined && `elevation at least ${min_elevation_deg}°`,
    height_km !== undefined && (height_km === 'ground' ? 'from the ground' : `from ${height_km} km`),
    bandwidth_ghz && `channels ${bandwidth_ghz} GHz wide`,
    sideband_ghz && `sidebands at ±${sideband_ghz} GHz`,
    ...absorberWords(inputs),
  ];
  return parts.filter(Boolean).join('; ');
}

/** The title without a file's name, and with what its percentage means. ITU's maps of gradients give the value that is not exceeded. */
function headingOf({ inputs, quantities }: Pick<MapResult<never>, 'inputs' | 'quantities'>): string {
  if (inputs.time !== undefined) return mapTitle({ ...inputs, source: '' });
  if (inputs.steps !== undefined) return mapTitle({ ...inputs, source: counted(Number(inputs.steps), 'step') });
  const gradients = quantities.filter((name) => name.endsWith('NPerKm')).length;
  const sense =
    gradients === 0
      ? 'exceeded'
      : gradients === quantities.length
        ? 'not exceeded'
        : 'exceeded (gradients: not exceeded)';
  return mapTitle(inputs).replace(/\S+ % of the time/, `${sense} for $&`);
}

const axisOf = (name: string, label: string, units: string, values: ArrayLike<number> = []): GridAxis[] =>
  values.length > 0 ? [{ name, label, units, values }] : [];

export const percentAxes = (percents?: Float64Array): GridAxis[] => axisOf('percent', 'Exceeded for', '%', percents);

/** The axes that a quantity has in a map or in statistics: elevation and then frequency. */
export function axesOfQuantity(
  result: ElevationAxis & { frequenciesGHz: Float64Array },
  name: MapQuantity,
): GridAxis[] {
  if (!followsRay(name)) return [];
  return [
    ...axisOf('elevation_deg', 'Apparent elevation', 'degree', result.elevationsDeg),
    ...axisOf('free_space_elevation_deg', 'Free-space elevation', 'degree', result.freeSpaceElevationsDeg),
    ...axisOf('frequency_ghz', 'Frequency', 'GHz', hasSpectrum(name) ? result.frequenciesGHz : []),
  ];
}

export const namesOf = (axes: readonly GridAxis[]): string[] => axes.map(({ name }) => name);

export function statusVariable(values: Uint8Array, axes: readonly string[]): GridVariable {
  return { name: 'status', label: 'Status', units: '', axes, values, meanings: STATUSES, ancillary: true };
}

/** A map in the form that the grid writers take. Its arrays are shared, not copied. */
export function griddedData(map: WithAxes<MapResult<never>>): GriddedData {
  const { latitudesDeg, longitudesDeg, elevationDeg, times } = map;
  const { backend, device, editions, method, verification, inputs, warnings, fields } = map;
  const outer = [...(times ? [timeAxis(times)] : []), ...percentAxes(map.percents)];
  const axesOf = (quantity: MapQuantity): GridAxis[] => [...outer, ...axesOfQuantity(map, quantity)];
  const main = map.quantities.map((quantity): GridVariable => {
    const [{ column, units }, label] = [QUANTITY_INFO[quantity], quantityLabel(quantity, inputs)];
    // Those of ITU's maps speak of means, which a weather source's values are not.
    const isWeather = (inputs.time ?? times) !== undefined;
    const plain = isWeather ? label.replace(/^Mean (.)/, (_, first: string) => first.toUpperCase()) : label;
    return { name: column, label: plain, units, axes: namesOf(axesOf(quantity)), values: map[quantity] ?? [] };
  });
  const elevation = { name: 'elevation_deg', label: 'Apparent elevation', units: 'degree', ancillary: true };
  return {
    title: mapTitle(inputs),
    heading: headingOf(map),
    latitudesDeg,
    longitudesDeg,
    axes: axesOf('totalDb'),
    variables: [
      // A list of apparent elevations is already the axis of that name.
      ...(elevationDeg && !map.elevationsDeg
        ? [{ ...elevation, axes: namesOf(axesOf('excessPathM')), values: elevationDeg }]
        : []),
      ...main,
      statusVariable(map.statusCodes, namesOf(axesOf('totalDb'))),
    ],
    meta: { backend, device, editions, method, verification, inputs, warnings, ...(fields && { fields }) },
  };
}
