import { mkdir, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const FOLDER = 'src/formats/threads';

/** Bundles what the threads that unpack files run into a string, which no user's bundler can lose. */
export async function buildThreadSource(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: [`${FOLDER}/serve.ts`],
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'thread',
    target: 'es2022',
    write: false,
  });
  await mkdir(`${FOLDER}/generated`, { recursive: true });
  await writeFile(
    `${FOLDER}/generated/source.ts`,
    `export const THREAD_SOURCE: string = ${JSON.stringify(outputFiles[0].text)};\n`,
  );
}
