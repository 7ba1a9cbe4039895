import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives all the test files of one run a folder to share, outside the checkout. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'skyloss-test-'));
  process.env.SKYLOSS_RUN_FOLDER = folder;
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
}
