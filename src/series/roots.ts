import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import type { PathGuard } from '../files/folder-source.js';
import { InputError, shown } from '../quantities/errors.js';

/** Refuses pipes and devices, on which a read would never end. */
export const anywhere: PathGuard = async (path) => {
  const stats = await stat(path);
  if (!stats.isFile() && !stats.isDirectory()) throw new InputError(`${path} is neither a file nor a folder`);
  return realpath(path);
};

function isWithin(root: string, path: string): boolean {
  const steps = relative(root, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

async function realFolder(root: unknown): Promise<string> {
  const stats = typeof root === 'string' ? await stat(root).catch(() => undefined) : undefined;
  if (!stats?.isDirectory()) throw new InputError(`root ${shown(root)} is not a folder`, 'roots');
  return realpath(root as string);
}

/** A guard that admits only what lies in one of `roots` once every link has been followed. */
export async function underRoots(roots: unknown): Promise<PathGuard> {
  if (!Array.isArray(roots) || roots.length === 0) {
    throw new InputError('give at least one root: a folder that holds the weather files and work folders', 'roots');
  }
  const realRoots = await Promise.all(roots.map(realFolder));
  const admits = (path: string): boolean => realRoots.some((root) => isWithin(root, path));
  return async (path) => {
    // A path outside gets one answer whether or not it exists, so that a job cannot probe the machine.
    const real = await realpath(path).catch(() => undefined);
    if (real !== undefined && admits(real)) return anywhere(real);
    throw new InputError(`${path} is not found under this worker's roots (${realRoots.join(', ')})`);
  };
}
