import { classicChunks, type NewDataset, type NewVariable } from '../../src/formats/netcdf/write.js';
import { levelAtmosphere } from '../../src/index.js';

export const LEVELS_HPA = [1000, 925, 850, 700, 500, 300, 200, 100, 50, 10];
const GEOPOTENTIAL_M = [110, 760, 1460, 3010, 5570, 9160, 11780, 16180, 20580, 31050];
const TEMPERATURE_K = [287, 283, 279, 269, 252, 229, 217, 217, 217, 228];
const HUMIDITY = [7e-3, 6e-3, 5e-3, 3e-3, 1e-3, 1.5e-4, 2e-5, 3e-6, 3e-6, 3e-6];

export interface Node {
  lat: number;
  lon: number;
  hPa: number;
  step: number;
}

const level = ({ hPa }: Node) => LEVELS_HPA.indexOf(hPa);
const east = ({ lon }: Node) => Math.sin((lon * Math.PI) / 180 + 1);

/** Air that differs with every coordinate, so that any mix-up of axes shows. */
export const AIR = {
  geopotentialM: (node: Node) => GEOPOTENTIAL_M[level(node)] + 30 * east(node) - 0.3 * node.lat,
  temperatureK: (node: Node) => TEMPERATURE_K[level(node)] + 0.1 * node.lat + 3 * east(node) + node.step,
  specificHumidity: (node: Node) => HUMIDITY[level(node)] * (1 + 0.004 * node.lat + 0.3 * east(node) + 0.1 * node.step),
};

export const geometricKm = (metres: number) => (6356.766 * metres) / (6356766 - metres);

/** The levels of one column, converted here and not by the readers. */
export function levelsAt(lat: number, lon: number, step = 0) {
  const nodes = LEVELS_HPA.map((hPa) => ({ lat, lon, hPa, step }));
  return {
    heightKm: nodes.map((node) => geometricKm(AIR.geopotentialM(node))),
    totalPressureHPa: LEVELS_HPA,
    temperatureK: nodes.map(AIR.temperatureK),
    vapourDensityGM3: nodes.map((node) => {
      const q = AIR.specificHumidity(node);
      return (216.7 * q * node.hPa) / (0.622 + 0.378 * q) / AIR.temperatureK(node);
    }),
  };
}

export const atmosphereAt = (lat: number, lon: number, step = 0) => levelAtmosphere(levelsAt(lat, lon, step));

export interface MadeAxis {
  /** Which coordinate of a node it gives. An axis without one is ignored by the fields. */
  gives?: keyof Node;
  values: number[];
  /** The values as the file holds them, if they differ. */
  stored?: number[];
  attributes?: NewVariable['attributes'];
}

export interface MadeField {
  dimensions: string[];
  value: (node: Node) => number;
  type?: NewVariable['type'];
  attributes?: NewVariable['attributes'];
}

/** Without Node's Buffer, since the GPU checks also make files in a browser. */
export function bytesOf(dataset: NewDataset) {
  const chunks = [...classicChunks(dataset)];
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** A NetCDF-3 file of these axes and fields. */
export function madeFile(axes: Record<string, MadeAxis>, fields: Record<string, MadeField>, name = 'made.nc') {
  const nodesOf = (dimensions: string[]) =>
    dimensions.reduce<object[]>(
      (outer, dimension) =>
        outer.flatMap((node) =>
          axes[dimension].values.map((value) => ({ ...node, [axes[dimension].gives ?? '']: value })),
        ),
      [{ step: 0 }],
    ) as Node[];
  const variables: NewVariable[] = [
    ...Object.entries(axes).map(([axis, { values, stored = values, attributes }]) => ({
      name: axis,
      type: 'double' as const,
      dimensions: [axis],
      attributes,
      values: () => stored,
    })),
    ...Object.entries(fields).map(([field, { dimensions, value, type = 'float', attributes }]) => ({
      name: field,
      type,
      dimensions,
      attributes,
      values: () => nodesOf(dimensions).map(value),
    })),
  ];
  const dimensions = Object.fromEntries(Object.entries(axes).map(([axis, { values }]) => [axis, values.length]));
  return { name, bytes: bytesOf({ dimensions, variables }) };
}

export const LATITUDES = [60, 30, 0, -30];
export const LONGITUDES = [0, 60, 120, 180, 240, 300];

export const ERA5_AXES = {
  time: { gives: 'step', values: [0, 1], stored: [1051896, 1051902], attributes: { units: 'hours since 1900-01-01' } },
  level: { gives: 'hPa', values: LEVELS_HPA.toReversed(), attributes: { units: 'millibars' } },
  latitude: { gives: 'lat', values: LATITUDES, attributes: { units: 'degrees_north' } },
  longitude: { gives: 'lon', values: LONGITUDES, attributes: { units: 'degrees_east' } },
} satisfies Record<string, MadeAxis>;

export const SURFACE = ['time', 'latitude', 'longitude'];

export function era5Fields(dimensions = ['time', 'level', 'latitude', 'longitude']) {
  return {
    z: { dimensions, value: (node: Node) => 9.80665 * AIR.geopotentialM(node), attributes: { units: 'm**2 s**-2' } },
    t: { dimensions, value: AIR.temperatureK, attributes: { units: 'K' } },
    q: { dimensions, value: AIR.specificHumidity, attributes: { units: 'kg kg**-1' } },
  };
}

/** Two steps of a coarse globe, with some fields or axes replaced. */
export const era5File = (fields: Record<string, MadeField> = {}, axes: Record<string, MadeAxis> = {}) =>
  madeFile({ ...ERA5_AXES, ...axes }, { ...era5Fields(), ...fields });

/** Liquid at 850 hPa alone, which differs from place to place and from step to step. */
export const LIQUID_FIELD = {
  dimensions: ['time', 'level', 'latitude', 'longitude'],
  value: (node: Node) => (node.hPa === 850 ? 1e-4 * (2 + east(node) + node.step) : 0),
  attributes: { units: 'kg kg**-1' },
};

export const cloudyFile = () => era5File({ clwc: LIQUID_FIELD });
