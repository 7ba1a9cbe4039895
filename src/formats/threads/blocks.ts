import { byteTools } from '#platform';
import { arrayFor } from '../netcdf/arrays.js';
import { copyBox, isSameBox, overlapOf, type Box } from '../netcdf/boxes.js';
import { product, type NumberArray, type Spare, type ValueType } from '../netcdf/types.js';
import type { Packed } from './tasks.js';

/** A part of a variable that is packed as a whole: a chunk of NetCDF-4, or a field of GRIB. */
export interface Block extends Box {
  readonly packedBytes: number;
  /** Whether unpacking it takes little longer than copying it. */
  readonly isQuick?: boolean;
  /** Reads it into arrays of its own, which may be given away. */
  load(): Promise<Packed>;
}

/** A smaller block is unpacked sooner than it is sent. */
const MIN_THREAD_VALUES = 16_384;

/** Starting threads costs about as much as unpacking this many, so a small job never does. */
const VALUES_BEFORE_THREADS = 2e6;
let valuesAskedFor = 0;

let tasks: Promise<typeof import('./tasks.js')> | undefined;

const isShared = ({ buffer }: NumberArray): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** A box of a variable that is being filled, from blocks or otherwise. */
export class Filling {
  private array?: NumberArray;

  constructor(
    private readonly type: ValueType,
    readonly box: Box,
    private readonly spare?: Spare,
  ) {}

  get values(): NumberArray {
    return (this.array ??= arrayFor(this.type, product(this.box.count), this.spare));
  }

  /** Takes what the box shares with a part, whose array it may keep. */
  take(values: NumberArray, part: Box): void {
    if (!this.array && !ArrayBuffer.isView(this.spare) && isSameBox(part, this.box)) this.array = values;
    else copyBox(values, part, this.values, this.box);
  }

  /** What a thread fails at is done again here, so that any `Damage` or `Unread` is thrown as itself. */
  async unpack(block: Block): Promise<void> {
    const size = product(block.count);
    const wantsThread = !block.isQuick && size >= MIN_THREAD_VALUES && (valuesAskedFor += size) > VALUES_BEFORE_THREADS;
    if (wantsThread && (await this.unpackOnThread(block))) return;
    const { perform } = await (tasks ??= import('./tasks.js'));
    await perform({ packed: await block.load(), block, box: this.box, values: this.values }, byteTools.inflate);
  }

  private async unpackOnThread(block: Block): Promise<boolean> {
    const { ask } = await import('./pool.js');
    const values = this.spare && isShared(this.values) ? this.values : undefined;
    const box = values ? this.box : overlapOf(block, this.box);
    const answer = await ask(1 + block.packedBytes, async () => {
      const packed = await block.load();
      const { data } = 'chunk' in packed ? packed.chunk : packed.field;
      const request = { packed, block: { start: block.start, count: block.count }, box, values, type: this.type };
      return { request, transfer: [data.buffer as ArrayBuffer] };
    });
    if (answer?.values) this.take(answer.values, box);
    return answer !== undefined;
  }
}

/** Enough to keep every thread fed, and few enough that a million small blocks take no memory. */
const AT_ONCE = 64;

/** Does `work` for 0 to `count` - 1, many at once. After a failure it begins no more, and waits for those under way. */
export async function forEachAtOnce(count: number, work: (index: number) => Promise<void>): Promise<void> {
  let next = 0;
  const failures: unknown[] = [];
  async function lane(): Promise<void> {
    while (next < count && failures.length === 0) await work(next++).catch((error: unknown) => failures.push(error));
  }
  await Promise.all(Array.from({ length: Math.min(count, AT_ONCE) }, lane));
  if (failures.length > 0) throw failures[0];
}
