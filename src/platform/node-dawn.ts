// Why Dawn did not load. What it needs is read from the binaries of the pinned package, and a test checks that.
import { release } from 'node:os';
import { messageOf } from '../quantities/errors.js';

export const DAWN_NEEDS = { glibc: '2.34', libstdcxx: '3.4.30', macOS: 26 };

/** Darwin 25 is macOS 26; before that, macOS was 9 behind. */
const macOSOf = (darwin: number): number => (darwin >= 25 ? darwin + 1 : darwin - 9);

export function whyDawnFailed(error: unknown, platform = process.platform, kernel = release()): string {
  const [text] = messageOf(error).split('\n');
  const { glibc, libstdcxx, macOS } = DAWN_NEEDS;
  if (/Cannot find (package|module) 'webgpu'/.test(text)) return 'the optional package webgpu is not installed';
  if (/Cannot find module .*dawn\.node/.test(text))
    return `the package webgpu has no Dawn for ${platform} on ${process.arch}`;
  // Alpine's musl lacks the loader, or symbols, of glibc.
  if (/version .(GLIBC|GLIBCXX|CXXABI)_.* not found|ld-linux|Error relocating/.test(text)) {
    return `Dawn needs glibc ${glibc} and GCC 12's libstdc++ (GLIBCXX_${libstdcxx}), as in Ubuntu 22.04 or Debian 12, and this system's are older or of another kind`;
  }
  const own = macOSOf(parseInt(kernel));
  if (platform === 'darwin' && own < macOS)
    return `Dawn is built for macOS ${macOS} or later, and this is macOS ${own}`;
  return `the optional package webgpu did not load (${text})`;
}
