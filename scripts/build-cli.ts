import { chmod } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

const MAIN = 'src/cli/main.ts';

/** What one slant path needs. */
const CORE = { run: 'src/cli/program.ts', define: 'src/cli/commands/slant.ts', createEngine: 'src/create-engine.ts' };

/**
 * esbuild makes a chunk for each set of entry points that share code, so the core would lie in some forty files, and
 * loading them would take longer than the path does. With every entry point reaching all of it, it is one file.
 */
const coreInOneChunk: Plugin = {
  name: 'core-in-one-chunk',
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' || kind === 'entry-point'
        ? { namespace: 'entry', path: resolve(resolveDir, path) }
        : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const core = Object.entries(CORE).map(([name, file]) => `export { ${name} as core_${name} } from './${file}';`);
      return { contents: [...core, `export * from ${JSON.stringify(path)};`].join('\n'), resolveDir: '.' };
    });
  },
};

/** Builds the command, with the options of the library's own build for Node. */
export async function buildCommand(options: BuildOptions): Promise<void> {
  await build({ ...options, entryPoints: { cli: `./${MAIN}` }, plugins: [coreInOneChunk] });
  await chmod(`${options.outdir}/cli.js`, 0o755);
}
