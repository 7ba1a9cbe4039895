import { BLEND } from '../../kernels/simd/generated/binaries.js';

/** The most rows in one call, and the columns in one pass. The nodes' values then stay in the processor's nearest cache. */
const MAX_ROWS = 256;
const MAX_COLUMNS = 256;
const MAX_NODES = 32;

// Where things lie in the module's memory, in float64s.
const WEIGHTS = 0;
const VALUES = WEIGHTS + MAX_ROWS * MAX_NODES;
const PRODUCT = VALUES + MAX_NODES * MAX_COLUMNS;
const PAGES = Math.ceil((PRODUCT + MAX_ROWS * MAX_COLUMNS) / 8192);

/** One quantity, with `width` values a row: at the nodes, and where it is wanted. The strides are from row to row. */
export interface Blended {
  readonly atNodes: Float32Array | Float64Array;
  readonly nodeStride: number;
  readonly values: Float64Array;
  readonly rowStride: number;
  readonly width: number;
}

/** Some of a quantity's columns, and their place among those of a pass. */
interface Piece {
  readonly of: Blended;
  readonly first: number;
  readonly count: number;
  readonly at: number;
}

/** Narrow quantities share a pass, and wide ones take several. */
function* passesOver(quantities: readonly Blended[]): Generator<[pieces: Piece[], columns: number]> {
  let pieces: Piece[] = [];
  let at = 0;
  for (const of of quantities) {
    for (let first = 0; first < of.width;) {
      const count = Math.min(of.width - first, MAX_COLUMNS - at);
      pieces.push({ of, first, count, at });
      first += count;
      at += count;
      if (at < MAX_COLUMNS) continue;
      yield [pieces, at];
      [pieces, at] = [[], 0];
    }
  }
  if (at > 0) yield [pieces, 8 * Math.ceil(at / 8)];
}

function copy(from: Blended['atNodes'], start: number, count: number, to: Float64Array, at: number): void {
  if (count > 16) to.set(from.subarray(start, start + count), at);
  else for (let i = 0; i < count; i++) to[at + i] = from[start + i];
}

/** Makes rows as weighted sums of the rows of a few nodes. This product of matrices is several times slower in JavaScript. */
export class Blender {
  private static loading?: Promise<Blender | undefined>;

  private constructor(
    private readonly memory: Float64Array,
    private readonly multiply: (...values: number[]) => void,
  ) {}

  /** Undefined where WebAssembly SIMD cannot run. */
  static load(): Promise<Blender | undefined> {
    const load = async (): Promise<Blender> => {
      const memory = new WebAssembly.Memory({ initial: PAGES });
      const binary = Uint8Array.from(atob(BLEND), (c) => c.charCodeAt(0));
      const { instance } = await WebAssembly.instantiate(binary, { env: { memory } });
      return new Blender(new Float64Array(memory.buffer), instance.exports.multiply as Blender['multiply']);
    };
    return (this.loading ??= load().catch(() => undefined));
  }

  /** Fills some rows of each quantity. `weights` has one row for each of them, and one column a node. */
  blend(quantities: readonly Blended[], rows: readonly number[], weights: Float64Array): void {
    const nodes = weights.length / rows.length;
    for (let first = 0; first < rows.length; first += MAX_ROWS) {
      this.memory.set(weights.subarray(first * nodes, (first + MAX_ROWS) * nodes), WEIGHTS);
      this.blendRows(quantities, rows.slice(first, first + MAX_ROWS), nodes);
    }
  }

  private blendRows(quantities: readonly Blended[], rows: readonly number[], nodes: number): void {
    const { memory } = this;
    for (const [pieces, columns] of passesOver(quantities)) {
      for (const { of, first, count, at } of pieces) {
        for (let j = 0; j < nodes; j++)
          copy(of.atNodes, j * of.nodeStride + first, count, memory, VALUES + j * columns + at);
      }
      this.multiply(8 * WEIGHTS, 8 * VALUES, 8 * PRODUCT, rows.length, nodes, columns);
      for (const { of, first, count, at } of pieces) {
        for (let i = 0; i < rows.length; i++)
          copy(memory, PRODUCT + i * columns + at, count, of.values, rows[i] * of.rowStride + first);
      }
    }
  }
}
