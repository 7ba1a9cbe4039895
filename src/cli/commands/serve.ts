import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { addExamples, integerFlag } from '../flags/parsed.js';
import { listen, LOOPBACK } from '../serve/listen.js';
import { exportPageFiles, readPageFiles } from '../serve/page-files.js';
import { note, print } from '../output/terminal.js';

const DEFAULT_PORT = 8676;

interface Flags {
  readonly port?: number;
  readonly export?: string;
}

async function serve(flags: Flags): Promise<void> {
  // This module is built into dist/node, beside dist/web.
  const files = await readPageFiles(fileURLToPath(new URL('../web', import.meta.url)));
  if (flags.export !== undefined) {
    await exportPageFiles(files, flags.export);
    return note(`wrote ${files.size} files to ${flags.export}; any web server can host that folder`);
  }
  const server = await listen(files, flags.port ?? DEFAULT_PORT);
  await print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  note('open this address in a browser; Ctrl-C stops the server');
  await once(server, 'close');
}

export function define(command: Command): void {
  const port = integerFlag('--port <number>', `0 takes any that is free (default: ${DEFAULT_PORT})`, 0, 65_535);
  command
    .addOption(port.conflicts('export'))
    .option('--export <folder>', "write the page's files to a new folder, for any static host, and do not serve")
    .action(serve);
  addExamples(command, [
    ['The page, on this machine alone', ''],
    ['Files to put on your own site', '--export public/skyloss'],
  ]);
}
