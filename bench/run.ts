// `npm run bench` runs every part; `npm run bench -- sweeps command` runs those named.
import { availableParallelism, cpus } from 'node:os';

const PARTS: Record<string, () => Promise<{ run(): Promise<void> }>> = {
  backends: () => import('./backends.js'),
  sweeps: () => import('./sweeps.js'),
  jacobians: () => import('./jacobians.js'),
  links: () => import('./links.js'),
  command: () => import('./command.js'),
  maps: () => import('./maps.js'),
  spectra: () => import('./spectra.js'),
  absorbers: () => import('./absorbers.js'),
  cases: () => import('./cases.js'),
  stats: () => import('./stats.js'),
  grib: () => import('./grib.js'),
  soundings: () => import('./soundings.js'),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`there is no benchmark ${unknown}; there are ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}. Times are medians.`);
for (const name of wanted) await (await PARTS[name]()).run();
