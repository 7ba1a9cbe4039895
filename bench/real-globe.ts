// Globes of real air, for timing: a coarse ERA5 analysis from the test data, interpolated, with noise.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWholeFile } from '../src/files/whole-file.js';
import { memorySource } from '../src/formats/netcdf/byte-source.js';
import { openNetcdf } from '../src/formats/netcdf/open.js';
import { classicChunks, type NewVariable } from '../src/formats/netcdf/write.js';
import { makeWeatherFile, noise } from './weather-file.js';

const { floor, min, round, sqrt } = Math;

const SOURCE = join(process.env.SKYLOSS_TEST_DATA ?? '', 'inputs/weather/era5_global_tl31_19590102.nc');

/** What `makeGlobe` writes. */
export const GLOBE_AIR: string = existsSync(SOURCE) ? 'real air' : 'made-up air';

/** Each field's name, its name in the source, its unit, and the standard deviation of its relative noise. */
const FIELDS = [
  ['z', 'geopotential', 'm**2 s**-2', 1e-5],
  ['t', 'temperature', 'K', 1e-3],
  ['q', 'specific_humidity', 'kg kg**-1', 3e-2],
] as const;
const LIQUID = ['clwc', 'specific_cloud_liquid_water_content', 'kg kg**-1', 0.1] as const;

async function readSource(): Promise<Record<string, ArrayLike<number>>> {
  const dataset = await openNetcdf(memorySource(SOURCE, readFileSync(SOURCE)));
  const values: Record<string, ArrayLike<number>> = {};
  for (const variable of dataset.variables) {
    const start = variable.shape.map(() => 0);
    values[variable.name] = await variable.read(start, variable.shape);
  }
  dataset.close();
  return values;
}

/** Where a value lies along a rising axis, as an index with a fraction. */
function placeOn(axis: ArrayLike<number>, value: number): number {
  const above = Array.from(axis).findIndex((own) => own >= value);
  if (above <= 0) return above < 0 ? axis.length - 1 : 0;
  return above - (axis[above] - value) / (axis[above] - axis[above - 1]);
}

/**
 * Writes geopotential, temperature and specific humidity on 37 levels, as float32 in NetCDF-3, one hour a step. Only real
 * air can have `liquid` too.
 */
export async function makeGlobe(path: string, { stepDeg = 0.25, steps = 1, liquid = false } = {}): Promise<void> {
  if (!existsSync(SOURCE)) return makeWeatherFile(path, { stepDeg, steps });
  const source = await readSource();
  const upward = Array.from(source.level, (_, k) => k).sort((a, b) => source.level[b] - source.level[a]);
  const latitudes = Array.from({ length: floor(180 / stepDeg) + 1 }, (_, i) => 90 - i * stepDeg);
  const longitudes = Array.from({ length: round(360 / stepDeg) }, (_, j) => j * stepDeg);
  const [rows, columns] = [source.latitude.length, source.longitude.length];

  /** The source is [level][longitude][latitude]. Values keep 16 bits, as if from GRIB. */
  function interpolated(coarse: ArrayLike<number>, deviation: number, seed: number): Float32Array {
    const values = new Float32Array(upward.length * latitudes.length * longitudes.length);
    const bits = new Uint32Array(values.buffer);
    let at = 0;
    for (const level of upward) {
      for (const y of latitudes.map((deg) => placeOn(source.latitude, deg))) {
        const i = min(floor(y), rows - 2);
        const row = Array.from({ length: columns + 1 }, (_, j) => {
          const from = (level * columns + (j % columns)) * rows + i;
          return coarse[from] + (y - i) * (coarse[from + 1] - coarse[from]);
        });
        for (let c = 0; c < longitudes.length; c++, at++) {
          const x = (c * columns) / longitudes.length;
          const j = floor(x);
          const n = seed + 4 * at;
          const normal = (noise(n) + noise(n + 1) + noise(n + 2) + noise(n + 3)) * sqrt(3 / 4);
          values[at] = (row[j] + (x - j) * (row[j + 1] - row[j])) * (1 + deviation * normal);
          bits[at] &= 0xffffff00;
        }
      }
    }
    return values;
  }

  const axis = (name: string, units: string, values: NewVariable['values']): NewVariable => ({
    name,
    type: 'double',
    dimensions: [name],
    attributes: { units },
    values,
  });
  const dimensions = { time: steps, level: upward.length, latitude: latitudes.length, longitude: longitudes.length };
  const variables = [
    axis('level', 'hPa', () => upward.map((k) => source.level[k])),
    axis('latitude', 'degrees_north', () => latitudes),
    axis('longitude', 'degrees_east', () => longitudes),
    axis('time', 'hours since 2020-01-01', (step) => [step]),
    ...[...FIELDS, ...(liquid ? [LIQUID] : [])].map(([name, sourceName, units, deviation], field): NewVariable => ({
      name,
      type: 'float',
      dimensions: Object.keys(dimensions),
      attributes: { units },
      values: (step) => interpolated(source[sourceName], deviation, Math.imul(3 * step + field, 0x9e3779b1)),
    })),
  ];
  await writeWholeFile(path, classicChunks({ dimensions, recordDimension: 'time', variables }));
}
