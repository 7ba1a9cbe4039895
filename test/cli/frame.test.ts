import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, jest, test } from '@jest/globals';
import { COMMANDS } from '../../src/cli/commands.js';
import { progressBar } from '../../src/cli/output/progress.js';
import { CLI, expectRefusal, ROOT, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const LINK = 'slant --freq 28 --elevation 30';
const ENDLESS = 'specific --freq 1:1000:0.01 --height 0:100:0.2';

test('--version and --help', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(skyloss('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = skyloss('--help');
  expect(status).toBe(0);
  for (const [name] of COMMANDS) expect(stdout).toContain(`\n  ${name} `);
  expect(skyloss('help slant').stdout).toContain('--free-space-elevation');
});

test.each([
  ['slnt', /unknown command 'slnt'.*slant/],
  [`${LINK} --hieght 1`, /unknown option '--hieght'.*--height/],
  [`${LINK} --freq 30`, /--freq is given twice/],
  [`${LINK} 45`, /"45" belongs to no flag/],
  ['slant --frequency 28 --elevation 30', /unknown option "--frequency"/],
  [`${LINK} --queue=redis://me:secret@host`, /me:\*\*\*@host/],
  ['slant --freq 22e9 --elevation 30', /--freq: .*2.2e10 GHz is outside 1 to 1000 GHz.*looks like Hz/],
  ['slant --freq --elevation 30', /"--elevation" is not a number/],
  [`${LINK} --backend cuda`, /--backend "cuda" is not one of auto, reference/],
  [`${LINK} --backend reference --threads 2`, /--threads does not apply/],
  [`${LINK} --format json --out a.csv`, /disagrees/],
  [`${LINK} --out a.xlsx`, /must end in one of .txt, .csv, .json, .svg, .png/],
  [`${ENDLESS} --out none/a.csv`, /there is no folder "none"/],
  ['slant --freq 1:1000:0.001 --elevation 0:90:0.001', /more than the limit/],
])('%s is refused in one line', (args, message) => {
  expectRefusal(args, message, { cwd });
});

describe('output', () => {
  test('results go to standard output, and all else to standard error', () => {
    const { stdout, stderr } = skyloss(`${LINK} --atmosphere-edition 5`);
    expect(stdout).toMatch(/^frequency_ghz +elevation_deg +total_db .*\n +28 +30 +0.4705342 .* ok\n$/);
    expect(stderr).toMatch(/^warning: .*85 km.*\nby reference .*P.676-13, P.835-5, P.453-14\n$/);
  });

  test('the extension picks the format', () => {
    expect(skyloss(`${LINK} --out link.CSV`, { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(join(cwd, 'link.CSV'), 'utf8')).toMatch(/^frequency_ghz,elevation_deg,.*\n28,30,0.4708117347/);
  });

  test('an input is never written over', () => {
    writeFileSync(join(cwd, 'mine.csv'), 'mine');
    expectRefusal(`${LINK} --profile mine.csv --out ./mine.csv`, /is also an input/, { cwd });
    expect(readFileSync(join(cwd, 'mine.csv'), 'utf8')).toBe('mine');
  });

  test('bad input that shows late leaves no file', () => {
    expectRefusal('specific --freq 28 --height 1,500 --out late.csv', /500 km is outside/, { cwd });
    expect(existsSync(join(cwd, 'late.csv'))).toBe(false);
  });

  test('standard output that is cut short in its last piece is an error', () => {
    const script = 'ulimit -f 8; "$0" "$1" specific --freq 1:200:1 --format csv > cut.csv';
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: cannot write standard output: EFBIG.*\n$/)]);
  });

  test('a result whose file another program holds, as on Windows, is kept and its place is named', () => {
    const holding = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
      const { rename } = fs.promises;
      fs.promises.rename = (a, b) => (b.endsWith('held.csv') ? Promise.reject({ code: 'EPERM' }) : rename(a, b));
      syncBuiltinESMExports();`;
    writeFileSync(join(cwd, 'holding.mjs'), holding);
    writeFileSync(join(cwd, 'held.csv'), 'old');
    const env = { ...process.env, NODE_OPTIONS: '--import ./holding.mjs' };
    const { status, stderr } = skyloss(`${LINK} --out held.csv`, { cwd, env });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/open in another program.* is in \S+held-2.csv\n$/)]);
    expect(readFileSync(join(cwd, 'held.csv'), 'utf8')).toBe('old');
    expect(readFileSync(join(cwd, 'held-2.csv'), 'utf8')).toMatch(/\n28,30,0.4708117347/);
  });

  test('a closed pipe ends the work, and is no error', async () => {
    const child = spawn(process.execPath, [CLI, ...ENDLESS.split(' ')]);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([...(await once(child, 'close')), stderr]).toEqual([0, null, '']);
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s leaves the old file and no other', async (signal, code) => {
    const folder = mkdtempSync(join(cwd, 'stop-'));
    writeFileSync(join(folder, 'a.csv'), 'old');
    const child = spawn(process.execPath, [CLI, ...ENDLESS.split(' '), '--out', 'a.csv'], { cwd: folder });
    const closed = once(child, 'close');
    while (readdirSync(folder).length < 2 && child.exitCode === null) await setTimeout(20);
    child.kill(signal);
    expect(await closed).toEqual([code, null]);
    expect([readdirSync(folder), readFileSync(join(folder, 'a.csv'), 'utf8')]).toEqual([['a.csv'], 'old']);
  });
});

test('the progress bar shows only in a terminal, and only on long work', () => {
  const { isTTY } = process.stderr;
  const write = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  const now = jest.spyOn(Date, 'now').mockReturnValue(0);
  try {
    const draw = progressBar();
    const drawAt = (ms, done, terminal) => {
      now.mockReturnValue(ms);
      process.stderr.isTTY = terminal;
      draw({ done, total: 8 }, '3 workers');
    };
    drawAt(0, 2, true);
    drawAt(5000, 3, false);
    drawAt(10_000, 4, true);
    expect(write.mock.calls).toEqual([['\r[############............] 50 %  20 s left  3 workers\x1b[K']]);
  } finally {
    process.stderr.isTTY = isTTY;
    jest.restoreAllMocks();
  }
});
