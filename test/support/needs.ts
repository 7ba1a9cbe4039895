import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, test } from '@jest/globals';

/**
 * Describes tests that need something which a machine may lack. `missing` says what, or is falsy if nothing is.
 * They then skip and say why; with SKYLOSS_NO_SKIP set, they fail. The outside data is not for everyone to have, so its
 * tests fail only if SKYLOSS_TEST_DATA names a folder.
 */
export function describeUnless(missing: string | false | undefined, title: string, body: () => void) {
  if (!missing) {
    describe(title, body);
  } else if (process.env.SKYLOSS_NO_SKIP && (dataFolder || missing !== missingTestData)) {
    test(title, () => Promise.reject(new Error(`may not be skipped: ${missing}`)));
  } else {
    process.stderr.write(`skipped "${title}": ${missing}\n`);
    test.skip(`${title} (${missing})`, () => Promise.reject(new Error(missing)));
  }
}

const dataFolder = process.env.SKYLOSS_TEST_DATA;

export const missingTestData =
  !(dataFolder && existsSync(dataFolder)) &&
  "SKYLOSS_TEST_DATA does not name a folder of ITU's examples and real inputs";

/** A path within the outside test data. */
export const testData = (...parts: string[]) => resolve(dataFolder ?? '', ...parts);

/** The full path of a program on the PATH. */
export const findProgram = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

export const missingProgram = (name: string) => !findProgram(name) && `${name} is not on the PATH`;
