import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cli/run.js';

export const page = (name: string) => readFileSync(join(ROOT, 'docs', name), 'utf8');

const everything = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map(page)
  .join('\n');

/** The names and flags that a text sets as code. */
export const codeWords = (text: string) =>
  new Set((text.match(/```[^]*?```|`[^`\n]+`/g) ?? []).flatMap((code) => code.match(/--[a-z][a-z-]*|\w+/g) ?? []));

const documented = codeWords(everything);

export const undocumented = (names: string[]) => [...new Set(names)].filter((name) => !documented.has(name));
