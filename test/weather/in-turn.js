// Runs the built command for each list of arguments on standard input, in this one process, and stops at a failure.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

const CLI = new URL('../../dist/node/cli.js', import.meta.url);

for (const emitter of [process, process.stdout, process.stderr]) emitter.setMaxListeners(0);
for (const [turn, args] of JSON.parse(readFileSync(0, 'utf8')).entries()) {
  process.argv.splice(2, Infinity, ...args);
  await import(`${CLI}?${turn}`);
  await once(process, 'beforeExit');
  if (process.exitCode === 0) continue;
  process.stderr.write(`in skyloss ${args.join(' ')}\n`);
  break;
}
