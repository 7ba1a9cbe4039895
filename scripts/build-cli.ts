import { chmod, mkdir, writeFile } from 'node:fs/promises';
import { relative, resolve } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

/**
 * esbuild makes a chunk for each set of entry points that share code, so what one slant path needs would lie in some
 * forty files, and loading them would take longer than the path does. With every entry reaching all of it, it is one.
 */
const programInOneChunk: Plugin = {
  name: 'program-in-one-chunk',
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { namespace: 'entry', path: relative('.', resolve(resolveDir, path)) } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const file = JSON.stringify(`./${path}`);
      const exported = path.endsWith('.json') ? '{ default }' : '*';
      return {
        contents: `export { run as runProgram } from './src/cli/program.ts'; export ${exported} from ${file};`,
        resolveDir: '.',
      };
    });
  },
};

/** Node takes twice as long to import this CommonJS package as to require it. */
const requiredCommander: Plugin = {
  name: 'required-commander',
  setup(plugin) {
    plugin.onResolve({ filter: /^commander$/ }, ({ path }) => ({ namespace: 'required', path }));
    plugin.onLoad({ filter: /./, namespace: 'required' }, () => ({
      contents: `import { createRequire } from 'node:module';
        export const { Command, CommanderError, Option } = createRequire(import.meta.url)('commander');`,
    }));
  },
};

/** Node reads a source that is all ASCII much faster. esbuild escapes all but regular expressions, where an escape means the same. */
const inAscii = (source: string): string =>
  source.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Builds the command, with the options of the library's own build for Node. */
export async function buildCommand(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: { cli: 'src/cli/main.ts' },
    write: false,
    // There is less for Node to read at each start, while a stack trace still has its names.
    minifyWhitespace: true,
    lineLimit: 160,
    plugins: [...(options.plugins ?? []), programInOneChunk, requiredCommander],
  });
  await mkdir(options.outdir as string, { recursive: true });
  for (const { path, text } of outputFiles) await writeFile(path, inAscii(text));
  await chmod(`${options.outdir}/cli.js`, 0o755);
}
