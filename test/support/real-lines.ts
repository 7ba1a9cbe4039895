import { readFileSync } from 'node:fs';
import { testData } from './needs.js';

/** Rosenkranz's 464 lines of ozone, and HITRAN's carbon monoxide, for `readLines`. */
export const realLineFiles = () =>
  ['o3_list.asc', 'CO.data'].map((name) => ({ name, contents: readFileSync(testData('inputs/lines', name), 'utf8') }));
