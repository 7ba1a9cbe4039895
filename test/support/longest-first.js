import { createRequire } from 'node:module';

const { default: Sequencer } = createRequire(import.meta.url)('@jest/test-sequencer');

const LONGEST = [/gpu.chromium/, /install\.slow/, /(gpu|web).*\.slow|queue\.slow|real-columns/, /\.slow/, /./];

const rankOf = ({ path }) => LONGEST.findIndex((pattern) => pattern.test(path));

/** In a new clone Jest starts with the largest files, and the longest tests are in some of the smallest. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
