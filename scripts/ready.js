// Makes a checkout ready to run: installs the dependencies if they differ from the lock file, and builds if the
// sources are newer than dist/. It runs before anything is installed, so it is plain JavaScript on Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['src', 'kernels', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'];
const BUILD_STAMP = 'dist/.built';

const packagesOf = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {});

function isInstalled() {
  // A linked folder belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

function lastChangeMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const children = stats?.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...children.map((name) => lastChangeMs(join(path, name))));
}

const isBuilt = () => SOURCES.every((path) => lastChangeMs(path) <= lastChangeMs(BUILD_STAMP));

function npm(doing, command) {
  console.error(`${doing}...`);
  // Standard output is kept for the results of the command that follows. Windows finds npm only through a shell.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`"npm ${command}" failed`);
  process.exit(1);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// No package needs its script, and ours would build the declarations too.
if (!isInstalled())
  npm('Installing dependencies', 'ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error');
if (!isBuilt()) npm('Building', 'run --silent build');
