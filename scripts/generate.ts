// Compiling the kernels takes most of a build, and they seldom change, so what was generated is kept by its sources' hash.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const CACHE = 'node_modules/.cache/skyloss';
/** Both kinds of kernel read these. */
const SHARED = ['column-plan', 'line-table', 'physics'].map((name) => `kernels/${name}.ts`);

interface Generator {
  /** It reads the files of this folder, and writes `generated` in it. */
  readonly folder: string;
  readonly script: string;
  /** The package that does the work. */
  readonly compiler: string;
  readonly run: () => Promise<void>;
}

async function hashOf({ folder, script, compiler }: Generator): Promise<string> {
  const sources = (await readdir(folder, { recursive: true }))
    .filter((name) => /\.(ts|json)$/.test(name) && !name.startsWith('generated'))
    .map((name) => join(folder, name));
  const hash = createHash('sha256').update(createRequire(import.meta.url)(`${compiler}/package.json`).version);
  for (const path of [script, ...SHARED, ...sources.sort()]) hash.update(`\0${path}\0`).update(await readFile(path));
  return hash.digest('hex').slice(0, 24);
}

/** Runs a generator, unless it has run on the same sources before. */
export async function generate(generator: Generator): Promise<void> {
  const generated = join(generator.folder, 'generated');
  const kept = join(CACHE, await hashOf(generator));
  if (existsSync(kept)) return cp(kept, generated, { recursive: true });
  await rm(generated, { recursive: true, force: true });
  await generator.run();
  await mkdir(CACHE, { recursive: true });
  const part = await mkdtemp(`${kept}.`);
  await cp(generated, part, { recursive: true });
  // Another build may have got there first.
  await rename(part, kept).catch(() => rm(part, { recursive: true }));
}
