// Builds dist/web: static files that work under any base path.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { CONTENT_POLICY } from '../src/cli/serve/headers.js';
import { licences, packagesIn } from './licences.js';

const OUT = 'dist/web';

export async function buildWebPage(): Promise<void> {
  const { metafile } = await build({
    entryPoints: { page: 'src/web/main.ts', worker: 'src/web/worker/main.ts', style: 'src/web/style/index.css' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    alias: { '#platform': './src/platform/browser.ts' },
    // HDF5's loader names Node's modules in a branch that browsers never take.
    external: ['node:*'],
    legalComments: 'none',
    metafile: true,
    outdir: OUT,
  });
  const html = await readFile('src/web/index.html', 'utf8');
  await writeFile(join(OUT, 'index.html'), html.replace('%CONTENT_POLICY%', CONTENT_POLICY));
  await copyFile('src/web/icon.svg', join(OUT, 'icon.svg'));
  await writeFile(join(OUT, 'licences.txt'), await licences(packagesIn(metafile)));
}
