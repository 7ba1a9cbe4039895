import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** What peers.py prints. A peer that it cannot import is absent. */
export interface Peers {
  readonly pycraf?: {
    version: string;
    spectrumMs: number;
    denseMs: number;
    elevationsMs: number;
    brightnessMs: number;
  };
  readonly covlib?: { callMs: number };
}

let measured: Peers | undefined;

export function peers(): Peers {
  if (measured) return measured;
  const python = process.env.SKYLOSS_BENCH_PYTHON ?? 'python3';
  const script = fileURLToPath(new URL('peers.py', import.meta.url));
  const { status, stdout } = spawnSync(python, ['-W', 'ignore', script], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) console.error(`no peer is timed: ${python} could not run ${script}`);
  return (measured = status === 0 ? (JSON.parse(stdout) as Peers) : {});
}

/** How many times as fast as a peer, if it was timed. */
export const timesAsFast = (peerMs: number | undefined, ownMs: number): string =>
  peerMs === undefined ? 'not timed' : `${Number((peerMs / ownMs).toPrecision(3))} x`;

/** The first Python that can import these modules. */
export const pythonWith = (modules: string): string | undefined =>
  [process.env.SKYLOSS_BENCH_PYTHON, 'python3', '/usr/bin/python3'].find(
    (name) => name && spawnSync(name, ['-c', `import ${modules}`]).status === 0,
  );
