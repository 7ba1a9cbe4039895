// A container with a quota of two CPUs still sees every core of its host, and Node 20 counts them all.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

function wordsIn(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').trim().split(/\s+/);
  } catch {
    return [];
  }
}

/** A group's quota and period: in one file in version 2 of cgroups, and in two in version 1. "max" or -1 is none. */
function quotaOf(mount: string, group: string): number {
  const old = (name: string): string[] => wordsIn(`${mount}/cpu${group}/cpu.cfs_${name}_us`);
  const [quota, period] = [...wordsIn(`${mount}${group}/cpu.max`), ...old('quota'), ...old('period')].map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The least quota, in CPUs, of this process's groups and those above them. In a container the root is its own group. */
export function cpuQuota(root = ''): number {
  const groups = wordsIn(`${root}/proc/self/cgroup`).flatMap((line) => {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (path === undefined || !(controllers === '' || controllers.split(',').includes('cpu'))) return [];
    const names = path.replace(/\/$/, '').split('/');
    return names.map((_, i) => names.slice(0, i + 1).join('/'));
  });
  return Math.min(...[...new Set(groups)].map((group) => quotaOf(`${root}/sys/fs/cgroup`, group)));
}

export const usableCores = (): number => Math.min(availableParallelism(), Math.ceil(cpuQuota()));
