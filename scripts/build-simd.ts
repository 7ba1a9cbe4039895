import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const FOLDER = 'kernels/simd';
const MAX_PAGES = 16_384;

const OPTIONS = '-O3 --noAssert --runtime stub --disableWarning 112 --importMemory --noExportMemory'.split(' ');
const POOLED = ['--enable', 'simd,threads', '--maximumMemory', String(MAX_PAGES)];

/** A module as base64. It holds no data of its own, so threads can start on memory that is in use. */
async function compile(entry: string, options: string[]): Promise<string> {
  let binary = '';
  const { error, stderr } = await asc.main(
    [`${FOLDER}/${entry}`, '--outFile', 'kernels.wasm', ...OPTIONS, ...options],
    {
      readFile: (name, base) =>
        readFile(resolve(base, name), 'utf8').then(
          (text) => text.replaceAll('/* @inline */', '@inline'),
          () => null,
        ),
      writeFile(_name, contents) {
        binary = Buffer.from(contents).toString('base64');
      },
    },
  );
  if (error) throw new Error(String(stderr));
  return binary;
}

export async function buildSimdKernels(): Promise<void> {
  await mkdir(`${FOLDER}/generated`, { recursive: true });
  await writeFile(
    `${FOLDER}/generated/binaries.ts`,
    `export const MAX_PAGES: number = ${MAX_PAGES};\n` +
      `export const SHARED: string = '${await compile('index.ts', [...POOLED, '--sharedMemory'])}';\n` +
      `export const UNSHARED: string = '${await compile('index.ts', POOLED)}';\n` +
      `export const COLUMNS: string = '${await compile('columns/index.ts', ['--enable', 'simd,nontrapping-f2i'])}';\n`,
  );
}
