import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { cpuQuota } from '../../src/platform/node-cores.js';
import { DAWN_NEEDS, whyDawnFailed } from '../../src/platform/node-dawn.js';
import { CLI, scratchFolder } from '../cli/run.js';
import { describeUnless } from '../support/needs.js';

const scratch = scratchFolder();

function quotaOf(cgroup: string, files: Record<string, string>) {
  const root = mkdtempSync(join(scratch, 'root'));
  const mounted = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [['proc/self/cgroup', cgroup], ...mounted]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return cpuQuota(root);
}

test("a container's CPU quota is found in either version of cgroups, at any height", () => {
  expect(quotaOf('0::/', { 'cpu.max': '150000 100000' })).toBe(1.5);
  expect(quotaOf('0::/', { 'cpu.max': 'max 100000' })).toBe(Infinity);
  expect(quotaOf('0::/pod/one', { 'pod/cpu.max': '200000 100000', 'pod/one/cpu.max': 'max 100000' })).toBe(2);
  const old = (quota: string) => ({ 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': '100000' });
  expect(quotaOf('5:memory:/docker/1f\n4:cpu,cpuacct:/docker/1f', old('300000'))).toBe(3);
  expect(quotaOf('4:cpu,cpuacct:/', old('-1'))).toBe(Infinity);
  expect(cpuQuota(join(scratch, 'no Linux'))).toBe(Infinity);
});

test.each([
  ["/lib64/libc.so.6: version `GLIBC_2.34' not found (required by dawn.node)", 'linux', '4.18', /needs glibc 2.34/],
  ["/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found", 'linux', '5.14', /GCC 12's libstdc\+\+/],
  ['Error loading shared library ld-linux-x86-64.so.2: No such file', 'linux', '6.6', /needs glibc 2.34/],
  ['dlopen(dawn.node): Symbol not found', 'darwin', '23.6.0', /macOS 26 or later, and this is macOS 14$/],
  ['dlopen(dawn.node): Symbol not found', 'darwin', '25.0.0', /did not load \(dlopen/],
  ["Cannot find module '/x/webgpu/dist/freebsd-x64/dawn.node'", 'freebsd', '14', /no Dawn for freebsd/],
] as const)('Dawn failing with "%s" on %s %s is explained', (message, platform, kernel, cause) => {
  expect(whyDawnFailed(new Error(message), platform, kernel)).toMatch(cause);
});

const dawn = (build: string) =>
  fileURLToPath(new URL(`../../node_modules/webgpu/dist/${build}/dawn.node`, import.meta.url));

describeUnless(!existsSync(dawn('linux-x64')) && 'webgpu is not installed', "Dawn's binaries", () => {
  test.each(['linux-x64', 'linux-arm64'])('for %s need what is said', (build) => {
    const text = readFileSync(dawn(build), 'latin1');
    const newest = (pattern: RegExp) =>
      text.match(pattern)?.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0];
    expect(newest(/GLIBC_[\d.]+/g)).toBe(`GLIBC_${DAWN_NEEDS.glibc}`);
    expect(newest(/GLIBCXX_[\d.]+/g)).toBe(`GLIBCXX_${DAWN_NEEDS.libstdcxx}`);
  });

  test('for macOS need what is said', () => {
    const bytes = readFileSync(dawn('darwin-universal'));
    // Mach-O's LC_BUILD_VERSION for macOS: its code, its length and the platform, then the least version.
    const command = bytes.indexOf(Buffer.from('320000002000000001000000', 'hex'));
    expect(bytes.readUInt16LE(command + 14)).toBe(DAWN_NEEDS.macOS);
  });
});

describeUnless(process.platform !== 'linux' && 'only Linux limits addresses', 'with few addresses', () => {
  const limited = (flags: string, NODE_OPTIONS = '') => {
    const words = [process.execPath, CLI, ...`slant --freq 20:30:1 --elevation 30 ${flags}`.split(' ')];
    const env = { ...process.env, NODE_OPTIONS };
    return spawnSync('sh', ['-c', 'ulimit -v 6000000; exec "$@"', 'sh', ...words], { env, encoding: 'utf8' });
  };

  test.each(['--backend simd', `--out ${scratch}/loss.png`])('%s fails in one line, whose advice works', (flags) => {
    const { status, stderr } = limited(flags);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*could not get its memory.*\n$/)]);
    expect(limited(flags, /NODE_OPTIONS=(\S+)/.exec(stderr)?.[1]).status).toBe(0);
  });
});
