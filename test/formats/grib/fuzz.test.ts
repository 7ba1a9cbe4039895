import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { indexGrib } from '../../../src/formats/grib/index.js';
import { memorySource } from '../../../src/formats/netcdf/byte-source.js';
import { scratchFolder } from '../../cli/run.js';
import { describeUnless } from '../../support/needs.js';
import { fuzz } from '../../support/spoil.js';
import { gridKeys, missingEccodes, PACKINGS, recipe, written } from './peer.js';

const folder = scratchFolder();
const keys = gridKeys(19, 11);
const LAMBERT = { gridType: 'lambert', Nx: 9, Ny: 7, Latin1: 25e6, Latin2: 25e6, Dx: 1e6, Dy: 1e6 };
const RECIPES = {
  ...Object.fromEntries(
    PACKINGS.map((packing) => [
      packing,
      recipe(packing, 12, 'smooth', packing === 'png' ? { keys: gridKeys(60, 40) } : { keys }),
    ]),
  ),
  bitmap: recipe('ccsds', 16, 'sparse', { keys, missingShare: 0.2 }),
  gaussian: recipe('simple', 1, 'smooth', { sample: 'regular_gg_ml_grib2', keys: {} }),
  lambert: recipe('simple', 8, 'smooth', { keys: LAMBERT }),
  'edition 1': recipe('simple', 12, 'smooth', { keys, sample: 'regular_ll_pl_grib1' }),
  'edition 1 with a bitmap': recipe('simple', 12, 'smooth', { keys, sample: 'regular_ll_pl_grib1', missingShare: 0.2 }),
};

async function readAll(bytes: Uint8Array) {
  for (const { grid, decode } of await indexGrib(memorySource('spoilt', bytes))) {
    await decode();
    if (grid.kind === 'lambert') continue;
    if (![...grid.latitudesDeg(), ...grid.longitudesDeg()].every(Number.isFinite))
      throw new Error('an axis is not finite');
  }
}

describeUnless(missingEccodes, 'spoilt GRIB is read or refused', () => {
  let messages: Buffer[];
  beforeAll(() => {
    const all = readFileSync(written(join(folder, 'all'), Object.values(RECIPES)), 'latin1');
    messages = all.split(/(?<=7777)(?=GRIB)/).map((text) => Buffer.from(text, 'latin1'));
  });

  test.each(Object.keys(RECIPES).map((name, i) => [name, i]))('%s', async (_, i) => {
    await readAll(messages[i]);
    const { read, refused, faults } = await fuzz(messages[i], 300, readAll, 330);
    expect(faults).toEqual([]);
    expect(Math.min(read, refused)).toBeGreaterThan(30);
  });

  test('headings and padding between messages are passed over, but not a message without its mark', async () => {
    const [message] = messages;
    const heading = Buffer.from('\x01\r\r\n123\r\r\nHTXA85 ECMF 031200\r\r\n');
    const count = async (...parts: Uint8Array[]) => (await indexGrib(memorySource('x', Buffer.concat(parts)))).length;
    expect(await count(heading, message, new Uint8Array(70_000), heading, message, Buffer.from('\r\r\n\x03'))).toBe(2);
    await expect(count(message, message.subarray(1), message)).rejects.toThrow('x is damaged at GRIB message 2');
  });
});
