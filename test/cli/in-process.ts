import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest } from '@jest/globals';
import { run } from '../../src/cli/program.js';
import { openNetcdf } from '../../src/formats/netcdf/open.js';
import { memorySource } from '../../src/formats/netcdf/byte-source.js';
import { scratchFolder } from './run.js';

const folder = scratchFolder();

type Args = string | readonly string[];
const listOf = (args: Args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

/** Runs a command from its source, which is far quicker than a process of its own. Its result must go to --out. */
export async function inProcess(args: Args) {
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const code = await run(listOf(args));
  const stderr = write.mock.calls.join('');
  write.mockRestore();
  return { code, stderr };
}

/** The file of this kind that a command writes, and what it says. The command must succeed. */
export async function written(args: Args, extension: string) {
  const path = join(folder, `result.${extension}`);
  const { code, stderr } = await inProcess([...listOf(args), '--out', path]);
  expect(code === 0 ? '' : stderr).toBe('');
  return { path, text: readFileSync(path, 'utf8'), stderr };
}

export const rowsOf = async (args: Args) => JSON.parse((await written(args, 'json')).text).rows;

/** The dimensions of each variable in the NetCDF file that a command writes. */
export async function dimensionsIn(args: Args) {
  const { path } = await written(args, 'nc');
  const { variables } = await openNetcdf(memorySource(path, new Uint8Array(readFileSync(path))));
  return Object.fromEntries(variables.map(({ name, dimensions }) => [name, dimensions.join(' ')]));
}

/** The message of a command that must be refused. */
export async function refusalOf(args: Args, extension = 'csv') {
  const { code, stderr } = await inProcess([...listOf(args), '--out', join(folder, `refused.${extension}`)]);
  expect(code).toBe(2);
  return stderr;
}

/** Every piece of text in a picture. */
export const wordsIn = (svg: string) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text.replaceAll('&#39;', "'"));
