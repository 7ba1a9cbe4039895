// Builds dist/web: static files that work under any base path.
import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type Metafile } from 'esbuild';
import { CONTENT_POLICY } from '../src/cli/serve/headers.js';

const OUT = 'dist/web';

/** The licence of each package that the page contains, since minifying drops their notices. */
async function licences({ outputs }: Metafile): Promise<string> {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const sections = ['.', ...[...folders].sort()].map(async (folder) => {
    const { name, version, license } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
    const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${file ? (await readFile(join(folder, file), 'utf8')).trim() : license}\n`;
  });
  return (await Promise.all(sections)).join(`\n${'-'.repeat(80)}\n\n`);
}

export async function buildWebPage(): Promise<void> {
  const { metafile } = await build({
    entryPoints: { page: 'src/web/main.ts', worker: 'src/web/worker/main.ts', style: 'src/web/style/index.css' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    alias: { '#platform': './src/engine/platform/browser.ts' },
    // HDF5's loader names Node's modules in a branch that browsers never take.
    external: ['node:*'],
    legalComments: 'none',
    metafile: true,
    outdir: OUT,
  });
  const html = await readFile('src/web/index.html', 'utf8');
  await writeFile(join(OUT, 'index.html'), html.replace('%CONTENT_POLICY%', CONTENT_POLICY));
  await copyFile('src/web/icon.svg', join(OUT, 'icon.svg'));
  await writeFile(join(OUT, 'licences.txt'), await licences(metafile));
}
