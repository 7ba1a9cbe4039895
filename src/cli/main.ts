#!/usr/bin/env node
import { run } from './program.js';

// A failed write also reaches its writer, which knows what to make of it.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

void run(process.argv.slice(2)).then((code) => (process.exitCode = code));
