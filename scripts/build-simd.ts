import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { CONSTANTS_END, JOB_BYTES } from '../kernels/simd/layout.js';

const FOLDER = 'kernels/simd';
const MAX_PAGES = 16_384;

const OPTIONS = '-O3 --noAssert --runtime stub --disableWarning 112 --importMemory --noExportMemory'.split(' ');
const POOLED = ['--enable', 'simd,threads,nontrapping-f2i', '--maximumMemory', String(MAX_PAGES)];

/** `all` of numbers and upper-case names alone. */
const CONSTANT_VECTOR = /\ball\(((?:[-+*/\d. ]|(?<=\d)e|<f32>|Mathf\.|[A-Z]\.|[A-Z][A-Z\d_]+)+)\)/g;

/**
 * TypeScript's tools reject a decorator on a function, so the source has it as a comment. And V8 builds a constant
 * vector anew at each use, in three instructions, so these are loaded from memory, in one.
 */
const rewritten = (text: string): string =>
  text
    .replaceAll('/* @inline */', '@inline')
    .replace(CONSTANT_VECTOR, (call, value) =>
      value === '0' ? call : `v128.load32_splat(memory.data<f32>([<f32>(${value})]))`,
    );

/**
 * Lets the optimizer turn an address plus a small constant into a load's own offset, which saves an instruction. The two differ
 * only if the address is negative, and that is then a trap.
 */
const FOLD_OFFSETS = { afterCompile: (): void => binaryen.setLowMemoryUnused(true) };

/** A module as base64. Its only data are constants, so threads can start on memory that is in use. */
async function compile(entry: string, options: string[]): Promise<string> {
  let binary = '';
  let text = '';
  const { error, stderr } = await asc.main(
    [
      `${FOLDER}/${entry}`,
      '--outFile',
      'wasm',
      '--textFile',
      'text',
      ...OPTIONS,
      '--memoryBase',
      String(JOB_BYTES),
      ...options,
    ],
    {
      transforms: [FOLD_OFFSETS as never],
      readFile: (name, base) =>
        readFile(resolve(base, name), 'utf8').then(
          (text) => (name.startsWith(FOLDER) ? rewritten(text) : text),
          () => null,
        ),
      writeFile(name, contents) {
        if (name === 'text') text = String(contents);
        else binary = Buffer.from(contents).toString('base64');
      },
    },
  );
  if (error) throw new Error(String(stderr));
  const addresses = [...text.matchAll(/\(data \S+ \(i32\.const (\d+)\)/g)].map(([, address]) => Number(address));
  const segments = text.split('(data ').length - 1;
  if (addresses.length !== segments || Math.max(...addresses) + 64 > CONSTANTS_END)
    throw new Error(`the constants of ${entry} are not where layout.ts has them`);
  return binary;
}

export async function buildSimdKernels(): Promise<void> {
  await mkdir(`${FOLDER}/generated`, { recursive: true });
  await writeFile(
    `${FOLDER}/generated/binaries.ts`,
    `export const MAX_PAGES: number = ${MAX_PAGES};\n` +
      `export const BLEND: string = '${await compile('blend.ts', ['--enable', 'simd'])}';\n` +
      `export const SHARED: string = '${await compile('index.ts', [...POOLED, '--sharedMemory'])}';\n` +
      `export const UNSHARED: string = '${await compile('index.ts', POOLED)}';\n`,
  );
}
