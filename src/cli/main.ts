#!/usr/bin/env node
import { messageOf, NO_WASM_MEMORY } from '../quantities/errors.js';
import { finishShortWrites } from './output/terminal.js';
import { run } from './program.js';

finishShortWrites();

// A failed write also reaches its writer, which knows what to make of it.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

// A library that merely asks whether `Response` exists starts Node's HTTP parser, which nothing here needs.
process.on('unhandledRejection', (error) => {
  if (messageOf(error) !== NO_WASM_MEMORY) throw error;
});

void run(process.argv.slice(2)).then((code) => (process.exitCode = code));
