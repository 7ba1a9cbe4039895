// Builds dist/. With --types it also writes the declarations, which only a package needs.
import { rm, writeFile } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';
import { buildCommand } from './build-cli.js';
import { buildCopies, copiedPackages } from './build-copies.js';
import { buildThreadSource } from './build-thread.js';
import { buildWebPage } from './build-web.js';
import { generate } from './generate.js';

await rm('dist', { recursive: true, force: true });
// The compilers take seconds just to load.
await generate({
  folder: 'kernels/simd',
  script: 'scripts/build-simd.ts',
  compiler: 'assemblyscript',
  run: async () => (await import('./build-simd.js')).buildSimdKernels(),
});
await generate({
  folder: 'kernels/gpu',
  script: 'scripts/build-gpu.ts',
  compiler: 'typescript',
  run: async () => (await import('./build-gpu.js')).buildGpuKernels(),
});
await buildThreadSource();

const library: BuildOptions = { bundle: true, splitting: true, format: 'esm', target: 'es2022', packages: 'external' };
const forNode: BuildOptions = {
  ...library,
  platform: 'node',
  alias: { '#platform': './src/platform/node.ts' },
  plugins: [copiedPackages('node')],
  outdir: 'dist/node',
};
await build({ ...forNode, entryPoints: ['src/index.ts', 'src/node.ts'] });
await buildCommand(forNode);
await build({
  ...library,
  platform: 'browser',
  entryPoints: ['src/index.ts'],
  alias: { '#platform': './src/platform/browser.ts' },
  plugins: [copiedPackages('browser')],
  outdir: 'dist/browser',
});
await buildCopies();
await buildWebPage();

if (process.argv.includes('--types')) (await import('./build-types.js')).buildTypes();

// Written last, so that ready.js never takes a failed build for a fresh one.
await writeFile('dist/.built', '');
