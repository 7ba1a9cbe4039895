import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const FOLDER = 'kernels/simd';
const MAX_PAGES = 16_384;

/** The kernels as base64. They hold no data of their own, so threads can start on memory that is in use. */
async function compile(shared: boolean): Promise<string> {
  let binary = '';
  const { error, stderr } = await asc.main(
    [
      ...[
        `${FOLDER}/index.ts`,
        '--outFile',
        'kernels.wasm',
        '-O3',
        '--noAssert',
        '--runtime',
        'stub',
        '--disableWarning',
        '112',
      ],
      ...['--enable', 'simd,threads', '--importMemory', '--noExportMemory', '--maximumMemory', String(MAX_PAGES)],
      ...(shared ? ['--sharedMemory'] : []),
    ],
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
      `export const SHARED: string = '${await compile(true)}';\n` +
      `export const UNSHARED: string = '${await compile(false)}';\n`,
  );
}
