// Preloaded into a command, to bring about a fault just as a piece is about to take its name.
// FAULT is `<action> <first> [<last>]`, which count the pieces that the process writes from 1.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [action, first, last = first] = process.env.FAULT.split(' ');
const { rename } = fs.promises;
const BUSY_MS = 7000;
let count = 0;

fs.promises.rename = async (from, to) => {
  if (/values.0\.0\.0\.\d+$/.test(to) && ++count >= Number(first) && count <= Number(last)) {
    fs.writeSync(2, `fault: ${action}\n`);
    if (action === 'ENOSPC') throw new Error('ENOSPC: no space left on device');
    if (action === 'busy') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BUSY_MS);
    else process.kill(process.pid, action);
  }
  return rename(from, to);
};
syncBuiltinESMExports();
