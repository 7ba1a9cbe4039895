import { MAX_LEVELS } from '../atmosphere/levels.js';
import { InputError } from '../quantities/errors.js';

const MAX_BLOCK_LENGTH = 32e6;

/** The lines of one sounding. */
export interface Block {
  readonly lines: string[];
  /** The number of its first line. */
  readonly place: number;
  /** Whether the file ends with it. */
  readonly last: boolean;
}

/** Cuts a file before each line that `starts` a sounding, holding one sounding at a time. What precedes the first is dropped. */
export function* blocksOf(lines: Iterable<string>, starts: (line: string) => boolean): Generator<Block> {
  let block: Block | undefined;
  let place = 0;
  let length = 0;
  for (const line of lines) {
    place++;
    if (starts(line)) {
      if (block) yield block;
      block = { lines: [], place, last: false };
      length = 0;
    }
    if (block && (block.lines.push(line) > 2 * MAX_LEVELS || (length += line.length) > MAX_BLOCK_LENGTH)) {
      throw new InputError(`the sounding at line ${block.place} is past the limit of ${MAX_LEVELS} levels or 32 MB`);
    }
  }
  if (block) yield { ...block, last: true };
}
