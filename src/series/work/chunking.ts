import { blockShapeOf, KEPT_BYTES } from '../../weather/blocks.js';
import { storedFieldsOf, type StepFields, type StoredField } from '../../weather/fields.js';
import type { WeatherStep } from '../../weather/types.js';

const { ceil, floor, max } = Math;

/** How a source is cut into the blocks that are inflated whole. A "pile" is all that lie over the same nodes. */
export interface Chunking {
  /** The time steps in one. */
  readonly steps: number;
  /** How many piles the source keeps at once. At least one. */
  readonly keptPiles: number;
  /** Which band of piles holds one of the source's rows, and which strip one of its columns. */
  bandOf(row: number): number;
  stripOf(column: number): number;
}

const UNCHUNKED: Chunking = { steps: 1, keptPiles: Infinity, bandOf: () => 0, stripOf: () => 0 };

const compressedFields = (fields: StepFields): StoredField[] =>
  storedFieldsOf(fields).flatMap(([, field]) => (field.variable.chunkShape ? field : []));

function stepsInBlock(field: StoredField): number {
  const own = Object.values(field.axes);
  return blockShapeOf(field).reduce((most, length, d) => (own.includes(d) ? most : max(most, length)), 1);
}

/** The bytes of a field's blocks that lie over a rectangle of nodes, wherever in them its corner is. */
function bytesOver(field: StoredField, rows: number, columns: number): number {
  const { axes, variable } = field;
  const shape = blockShapeOf(field);
  const cover = (d: number, count: number): number => shape[d] * ceil(count / shape[d]);
  const levels = axes.level < 0 ? 1 : variable.shape[axes.level];
  return variable.bytesPerValue * stepsInBlock(field) * levels * cover(axes.row, rows) * cover(axes.column, columns);
}

/** The first compressed field, as a rule the temperature, sets the edges. */
export function chunkingOf({ fields }: WeatherStep): Chunking {
  const compressed = fields ? compressedFields(fields) : [];
  if (compressed.length === 0) return UNCHUNKED;
  const [lead] = compressed;
  const [rows, columns] = [lead.axes.row, lead.axes.column].map((d) => blockShapeOf(lead)[d]);
  const pileBytes = compressed.reduce((sum, field) => sum + bytesOver(field, rows, columns), 0);
  return {
    steps: stepsInBlock(lead),
    keptPiles: max(1, floor(KEPT_BYTES / pileBytes)),
    bandOf: (row) => floor(lead.rows[row] / rows),
    stripOf: (column) => floor(lead.columns[column] / columns),
  };
}
