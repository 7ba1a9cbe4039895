// Writes the declarations of the package's exports to dist/types.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const [ALL, KEPT] = ['dist/all-types', 'dist/types'];

/** The compiler declares every module. Only those that the exports lead to are kept, since each takes a block of the user's disk. */
export function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'scripts/tsconfig.types.json'], { stdio: 'inherit' });

  const files = new Set(['index', 'node'].map((name) => join('src', `${name}.d.ts`)));
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(readFileSync(join(ALL, file), 'utf8')).importedFiles)
      if (fileName.startsWith('.')) files.add(join(dirname(file), fileName.replace(/\.js$/, '.d.ts')));
    mkdirSync(dirname(join(KEPT, file)), { recursive: true });
    renameSync(join(ALL, file), join(KEPT, file));
  }
  rmSync(ALL, { recursive: true });
}
