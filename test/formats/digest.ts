// Runs in Node and in browsers.
import { indexGrib } from '../../src/formats/grib/index.js';
import { stackOf } from '../../src/formats/grib/stack.js';
import { memorySource } from '../../src/formats/netcdf/byte-source.js';
import { fileKindOf, openNetcdf } from '../../src/formats/netcdf/open.js';
import { product } from '../../src/formats/netcdf/types.js';
import { unpackedSources } from '../../src/formats/netcdf/unpacked.js';

async function variablesOf(source) {
  if ((await fileKindOf(source)) !== 'other') return (await openNetcdf(source)).variables;
  const fields = await indexGrib(source);
  return [stackOf(fields, fields[0].grid)];
}

/** A hash of all the values of each variable in a file, read into shared memory where there is any. */
export async function digestOf(blob: Blob) {
  const hashes = [];
  for (const source of await unpackedSources(memorySource('file', blob))) {
    for (const { shape, read } of await variablesOf(source)) {
      const spare = globalThis.SharedArrayBuffer && new Float32Array(new SharedArrayBuffer(4 * product(shape)));
      const values = await read(
        shape.map(() => 0),
        shape,
        spare,
      );
      const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength).slice();
      hashes.push(new Uint32Array(await crypto.subtle.digest('SHA-256', bytes)).join());
    }
  }
  return hashes;
}
