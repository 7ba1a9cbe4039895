import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives all the test files of one run a folder to share, outside the checkout. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'skyloss-test-'));
  process.env.SKYLOSS_RUN_FOLDER = folder;
  // Node reads these certificates at every start, and the tests start it thousands of times. Only npm gets them back.
  process.env.SKYLOSS_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS ?? '';
  delete process.env.NODE_EXTRA_CA_CERTS;
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
}
