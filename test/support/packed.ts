import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rename, symlink, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'generated', 'coverage'];

/** A path within the folder that this run's tests share. It is outside the checkout, and is removed at the end. */
export const runFolder = (...parts: string[]) => join(process.env.SKYLOSS_RUN_FOLDER as string, ...parts);

/** Runs a program and returns its output. If it fails, the error holds all that it wrote. */
export const run = (cwd: string, program: string, ...args: string[]) =>
  new Promise<string>((resolve, reject) => {
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.SKYLOSS_CA_CERTS || undefined };
    execFile(program, args, { cwd, env }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });

/** Copies what a fresh clone would hold, with the changes not yet committed. */
export const copySources = (folder: string) =>
  cp(CHECKOUT, folder, {
    recursive: true,
    filter: (path) => path === CHECKOUT || !NOT_SOURCE.includes(basename(path)),
  });

const linkDependencies = (folder: string) =>
  symlink(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'), 'junction');

/** Packing builds afresh, so it is done in a copy: other tests are using the checkout's dist/. */
async function pack(folder: string) {
  const copy = join(folder, 'source');
  await copySources(copy);
  await linkDependencies(copy);
  await run(copy, 'npm', 'pack', '--pack-destination', folder);
  const [tarball] = (await readdir(folder)).filter((name) => name.endsWith('.tgz'));
  await rename(join(folder, tarball), join(folder, 'skyloss.tgz'));
  await run(folder, 'tar', '-xzf', 'skyloss.tgz');
  await linkDependencies(folder);
}

/**
 * The package as `npm pack` makes it, packed once a run by the first test to ask. `folder` is the tarball unpacked,
 * where it finds the checkout's dependencies, so it runs without an install. Leave both as they are.
 */
export async function packed() {
  const folder = runFolder('packed');
  const outcome = join(folder, 'outcome');
  const isFirst = await mkdir(folder).then(
    () => true,
    () => false,
  );
  if (isFirst) {
    await writeFile(`${outcome}.part`, await pack(folder).then(() => '', String));
    await rename(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(200);
  const failure = await readFile(outcome, 'utf8');
  if (failure) throw new Error(failure);
  return { tarball: join(folder, 'skyloss.tgz'), folder: join(folder, 'package') };
}
