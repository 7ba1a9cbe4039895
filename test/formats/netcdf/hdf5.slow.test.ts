import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { beforeAll, expect, test } from '@jest/globals';
import { memorySource } from '../../../src/formats/netcdf/byte-source.js';
import { openNetcdf } from '../../../src/formats/netcdf/open.js';
import { product } from '../../../src/formats/netcdf/types.js';
import { unpackedSources } from '../../../src/formats/netcdf/unpacked.js';
import { expectRefusal, scratchFolder } from '../../cli/run.js';
import { describeUnless, missingProgram } from '../../support/needs.js';
import { fuzz } from '../../support/spoil.js';

const PYTHON = '/usr/bin/python3';
const missingNetcdf4 = spawnSync(PYTHON, ['-c', 'import netCDF4']).status !== 0 && `${PYTHON} lacks netCDF4`;

const folder = scratchFolder();
const bytesOf = (name: string) => readFileSync(join(folder, name));
const open = (bytes: Uint8Array | Blob) => openNetcdf(memorySource('x.nc', bytes));
const whole = (variable) =>
  variable.read(
    variable.shape.map(() => 0),
    variable.shape,
  );

/** The first place in a box where a variable of layouts.py is read wrongly, or -1. */
async function firstFault(variable, start: number[], count: number[], spare?) {
  const [, rows, columns] = variable.shape;
  const modulus = variable.bytesPerValue === 1 ? 100 : 30011;
  const values = await variable.read(start, count, spare);
  expect([values.length, !spare || values === spare]).toEqual([product(count), true]);
  const [plane, width] = [count[1] * count[2], count[2]];
  return values.findIndex((value, i) => {
    const place =
      ((start[0] + ~~(i / plane)) * rows + start[1] + ~~((i % plane) / width)) * columns + start[2] + (i % width);
    return value !== (place * 7919) % modulus;
  });
}

/** Each of the boxes, as start and count. */
// prettier-ignore
const BOXES = [[[0, 0, 0], [5, 23, 31]], [[2, 10, 9], [2, 10, 9]], [[1, 9, 8], [4, 14, 2]], [[4, 22, 30], [1, 1, 1]]];

describeUnless(missingNetcdf4 || missingProgram('nccopy'), 'NetCDF-4 as netCDF4-python writes it', () => {
  beforeAll(() => void execFileSync(PYTHON, [fileURLToPath(new URL('layouts.py', import.meta.url)), folder]));

  test('every type, byte order and storage', async () => {
    const { variables, close } = await open(bytesOf('layouts.nc'));
    expect(variables.length).toBe(92);
    const wrong = [];
    for (const variable of variables) {
      for (const [start, count] of BOXES)
        if ((await firstFault(variable, start, count)) >= 0) wrong.push(variable.name);
    }
    close();
    expect(wrong).toEqual([]);
  });

  test('after a user block, in a Blob, and stored or deflated in a zip file', async () => {
    const bytes = bytesOf('layouts.nc');
    const zip = zipSync({ 'stored.nc': [bytes, { level: 0 }], 'deflated.nc': [bytes, { level: 1 }] });
    const sources = [
      memorySource('blocked', Buffer.concat([Buffer.alloc(2048, 'text '), bytes])),
      ...(await unpackedSources(memorySource('a.zip', new Blob([zip])))),
    ];
    expect(sources.length).toBe(3);
    for (const source of sources) {
      const { variables, close } = await openNetcdf(source);
      const floats = variables.filter(({ name }) => name.endsWith('f4_little'));
      expect(await Promise.all(floats.map((variable) => firstFault(variable, ...BOXES[2])))).toEqual(Array(6).fill(-1));
      close();
    }
  });

  test('large chunks, many reads at once, into any memory, without the library', async () => {
    const source = memorySource('large.nc', bytesOf('large.nc'));
    const read = await source.blocking();
    let libraryBytes = 0;
    const blocking = async () => (at, target) => ((libraryBytes += target.length), read(at, target));
    const { variables, close } = await openNetcdf({ ...source, blocking });
    // prettier-ignore
    const boxes = [[[0, 0, 0], [6, 501, 999]], [[0, 0, 0], [2, 251, 500]], [[4, 251, 500], [2, 250, 499]], [[1, 250, 3], [4, 2, 990]]];
    const reads = boxes.flatMap(([start, count]) =>
      [undefined, ArrayBuffer, SharedArrayBuffer].map((Memory) =>
        firstFault(variables[0], start, count, Memory && new Float32Array(new Memory(4 * product(count) + 4), 4)),
      ),
    );
    expect(await Promise.all(reads)).toEqual(Array(12).fill(-1));
    expect(libraryBytes).toBeLessThan(source.size / 10);
    close();
  });

  test('a damaged chunk is named, though a thread finds it', async () => {
    const bytes = bytesOf('large.nc');
    bytes[bytes.length >> 1] ^= 1;
    const { variables, close } = await open(bytes);
    await expect(whole(variables[0])).rejects.toMatchObject({ name: 'InputError', message: /x.nc is damaged: large/ });
    close();
  });

  test.each(['nc4', 'classic'])('attributes, text, _Unsigned and what was never written, in %s', async (kind) => {
    const dataset = await open(bytesOf(`${kind}.nc`));
    expect(dataset.attributes).toMatchObject({ title: 'Kinds', DX: [3000] });
    const read = async (variable) => [variable.name, Array.from(await whole(variable))];
    expect(Object.fromEntries(await Promise.all([...dataset.variables, ...dataset.texts].map(read)))).toEqual({
      Times: ['2005-08-28_12:00:00', '2005-08-28'],
      expver: kind === 'nc4' ? ['0001', '0005'] : undefined,
      scalar: [2.5],
      gappy: [1, 2, -9, -9],
      unwritten: [-9, -9, -9, -9],
      unsigned: [1, 32768, 65534, 65535],
    });
    if (kind === 'nc4') {
      await expect(dataset.variables[1].read([3], [2])).rejects.toThrow(
        'x.nc is unfinished: gappy ends after 4 along four',
      );
    }
    expect(dataset.texts[0]).toMatchObject({ dimensions: ['time'], shape: [2] });
    expect(dataset.variables.find(({ name }) => name === 'unsigned')).toMatchObject({
      type: 'uint16',
      attributes: { _FillValue: [65535], valid_range: [0, 65534] },
    });
    dataset.close();
  });

  test('a small file that claims a huge axis', () => {
    const args = ['map', '--weather', join(folder, 'huge.nc'), '--freq', '30', '--elevation', '30'];
    expectRefusal(args, /huge.nc claims a dimension "time" of length 3e9, past the limit of 10 million/);
  });

  test('a global heap with an object of no size, on which the library would never return', () => {
    const bytes = bytesOf('small.nc');
    writeFileSync(join(folder, 'heap.nc'), bytes.fill(0, bytes.indexOf('GCOL') + 16, bytes.indexOf('GCOL') + 32));
    const args = ['map', '--weather', join(folder, 'heap.nc'), '--freq', '30', '--elevation', '30'];
    expectRefusal(args, /heap.nc is a damaged NetCDF-4 file/, { timeout: 60_000 });
  });

  test.each(['nc4', 'classic', 'cdf5'])('spoilt copies in %s are read or refused', async (kind) => {
    execFileSync('nccopy', ['-k', kind, 'small.nc', `small-${kind}.nc`], { cwd: folder });
    async function readAll(bytes: Uint8Array) {
      const { variables, texts, close } = await open(bytes);
      try {
        for (const variable of [...variables, ...texts]) await whole(variable);
      } finally {
        close();
      }
    }
    const bytes = bytesOf(`small-${kind}.nc`);
    const { read, refused, faults } = await fuzz(bytes, 400, readAll, kind === 'nc4' ? undefined : 300);
    expect(faults).toEqual([]);
    expect(Math.min(read, refused)).toBeGreaterThan(30);
    await readAll(bytes);
  });
});
