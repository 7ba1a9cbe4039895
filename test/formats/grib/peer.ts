import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { indexGrib } from '../../../src/formats/grib/index.js';
import { memorySource } from '../../../src/formats/netcdf/byte-source.js';

const PYTHON = '/usr/bin/python3';
const SCRIPT = fileURLToPath(new URL('peer.py', import.meta.url));

export const missingEccodes =
  spawnSync(PYTHON, ['-c', "import importlib.util as u; assert u.find_spec('eccodes')"]).status !== 0 &&
  `${PYTHON} lacks eccodes`;

/** Has ecCodes write a message for each recipe; see peer.py. */
export function written(path: string, recipes: object[]) {
  execFileSync(PYTHON, [SCRIPT, 'write', path], { input: JSON.stringify(recipes) });
  return path;
}

export function readByEccodes(path: string, ...keys: string[]) {
  const json = execFileSync(PYTHON, [SCRIPT, 'read', path, ...keys], { maxBuffer: 2 ** 28, encoding: 'utf8' });
  return JSON.parse(json).map((field) => ({
    ...field,
    values: new Float32Array(Uint8Array.from(Buffer.from(field.values, 'base64')).buffer),
  }));
}

export const fieldsOf = (path: string) => indexGrib(memorySource(basename(path), readFileSync(path)));

/** The first place where two arrays differ at all, as text. */
export function firstDifference(actual: Float32Array, expected: Float32Array) {
  if (actual.length !== expected.length) return `${actual.length} values for ${expected.length}`;
  for (let i = 0; i < actual.length; i++) {
    if (actual[i] !== expected[i] && !Object.is(actual[i], expected[i])) return `${i}: ${actual[i]} for ${expected[i]}`;
  }
  return undefined;
}

/** The keys of a regular grid with whole degrees, from 40 N 10 E. */
export const gridKeys = (Ni: number, Nj: number, stepDeg = 1) => ({
  Ni,
  Nj,
  latitudeOfFirstGridPointInDegrees: 40,
  longitudeOfFirstGridPointInDegrees: 10,
  latitudeOfLastGridPointInDegrees: 40 - (Nj - 1) * stepDeg,
  longitudeOfLastGridPointInDegrees: 10 + (Ni - 1) * stepDeg,
  iDirectionIncrementInDegrees: stepDeg,
  jDirectionIncrementInDegrees: stepDeg,
});

export const PACKINGS = ['simple', 'complex', 'complex_spatial_differencing', 'jpeg', 'png', 'ccsds'];

export const recipe = (packing: string, bitsPerValue: number, values: string, more = {}, keys = {}) => ({
  sample: 'regular_ll_pl_grib2',
  keys: gridKeys(131, 67),
  values,
  packing: { packingType: `grid_${packing}`, bitsPerValue, ...keys },
  ...more,
});
