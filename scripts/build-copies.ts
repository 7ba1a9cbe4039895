// Some packages bring far more than is used: gpu.js a second Dawn and a `gl` that compiles for minutes, the font twenty
// faces, the atlas six maps, zarrita its tests and readers of other stores. They are needed only to build, and dist/ gets a copy of the part that is used.
import { copyFile, writeFile } from 'node:fs/promises';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { licences, packagesIn } from './licences.js';

const GPU_JS = { node: './gpu.cjs', browser: './gpu.js' };

const ZARRITA = './zarrita.js';

/** Has a build of the library import the copies that lie beside it. */
export const copiedPackages = (platform: keyof typeof GPU_JS): Plugin => ({
  name: 'copied-packages',
  setup(plugin) {
    plugin.onResolve({ filter: /^gpu\.js$/ }, () => ({ path: GPU_JS[platform], external: true }));
    plugin.onResolve({ filter: /^zarrita$/ }, () => ({ path: ZARRITA, external: true }));
  },
});

const FONT_PACKAGE = 'node_modules/dejavu-fonts-ttf';

/** The build of the pictures takes the coastlines in by itself. */
const ATLAS_PACKAGE = 'node_modules/world-atlas';

export async function buildCopies(): Promise<void> {
  const common = { bundle: true, target: 'es2022', legalComments: 'none', metafile: true } satisfies BuildOptions;
  // CommonJS, so that its own `require` finds a `gl` that the user has installed.
  const { metafile } = await build({
    ...common,
    entryPoints: ['gpu.js'],
    platform: 'node',
    external: ['gl'],
    outfile: `dist/node/${GPU_JS.node}`,
  });
  await build({ ...common, entryPoints: ['gpu.js'], format: 'esm', outfile: `dist/browser/${GPU_JS.browser}` });
  const zarrita = await build({
    ...common,
    stdin: { contents: "export { open } from 'zarrita';", resolveDir: '.' },
    format: 'esm',
    external: ['numcodecs'],
    outfile: `dist/node/${ZARRITA}`,
  });
  await copyFile(`${FONT_PACKAGE}/ttf/DejaVuSans.ttf`, 'dist/node/DejaVuSans.ttf');
  await writeFile(
    'dist/licences.txt',
    await licences([...packagesIn(metafile), ...packagesIn(zarrita.metafile), FONT_PACKAGE, ATLAS_PACKAGE]),
  );
}
