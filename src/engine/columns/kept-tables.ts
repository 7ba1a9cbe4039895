// A device's latest tables are kept, since statistics ask for the same at every step and a large map for every few rows.
import type { Absorber } from '../../absorption/absorber.js';
import type { Device } from '../device.js';
import { packedTable, type PackedTable } from '../line-table.js';
import type { Watch } from '../watch.js';
import { airTables, tableLayout, type AirTable, type TableLayout, type TableSteps } from './air-table.js';

/** The most terms in the tables of one pass over the columns, and in those that are kept: 128 MB. */
export const MOST_TERMS = 2 ** 25;

interface Shelf {
  readonly lines: PackedTable;
  readonly layout: TableLayout;
  readonly tables: Map<number, AirTable>;
}

const shelves = new WeakMap<Device, Shelf[]>();

/** The layout and the tables of some frequencies, of which only the new ones are made. */
export async function keptTables(
  device: Device,
  absorbers: readonly Absorber[],
  steps: TableSteps,
  frequenciesGHz: Float64Array,
  watch: Watch,
): Promise<{ layout: TableLayout; tables: AirTable[] }> {
  const lines = packedTable(absorbers);
  const all = shelves.get(device) ?? [];
  const shelf = all.find((own) => own.lines === lines && own.layout.steps === steps) ?? {
    lines,
    layout: tableLayout(absorbers, steps),
    tables: new Map<number, AirTable>(),
  };
  const { layout, tables } = shelf;
  const lacking = Float64Array.from(new Set(frequenciesGHz.filter((f) => !tables.has(f))));
  if (lacking.length > 0)
    (await airTables(device, absorbers, layout, lacking, watch)).forEach((table, i) => tables.set(lacking[i], table));
  const wanted = Array.from(frequenciesGHz, (f) => tables.get(f) as AirTable);

  const others = all.filter((own) => own !== shelf);
  const isFull = [shelf, ...others].reduce((sum, own) => sum + own.layout.size * own.tables.size, 0) > MOST_TERMS;
  if (isFull) tables.clear();
  if (isFull) wanted.forEach((table, i) => tables.set(frequenciesGHz[i], table));
  shelves.set(device, isFull ? [shelf] : [shelf, ...others]);
  return { layout, tables: wanted };
}
