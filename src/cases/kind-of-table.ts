// What the headers of a table show of it, before any doubt about their units is settled.
import { areRivals, INPUT_KEYS, INPUTS, type InputKey } from '../quantities/inputs.js';
import { lengthOf, taken, type TableInput } from '../tables/input.js';
import { openTable } from '../tables/open.js';
import { isAirInput } from './methods/air.js';
import { SAMPLE_ROWS, type TableOptions } from './read.js';
import { columnsOf } from './table/columns.js';
import { Sample } from './table/sample.js';

export interface Outline {
  readonly headers: readonly string[];
  /** The inputs that its columns give, by their headers or by the option `columns`. */
  readonly inputs: ReadonlySet<InputKey>;
  /** Its headers name the place of a far end, which is read only if nothing else aims the rays. */
  readonly hasFarPlace: boolean;
  /** Each row has a name of its own. */
  readonly hasNames: boolean;
  readonly hasTimes: boolean;
}

export async function outlineOf(input: TableInput, { columns, sheet }: TableOptions): Promise<Outline> {
  const table = await openTable(input, columns, sheet);
  const rows = (await taken(table.blocks, SAMPLE_ROWS, lengthOf)).flat().filter(({ fault }) => fault === undefined);
  await table.blocks.return();
  const { names, described, hasNames, hasTimes } = new Sample(table, rows.slice(0, SAMPLE_ROWS));
  const found = columnsOf(names, described, rows[0]?.cells.length ?? names.length, INPUT_KEYS, columns);
  const keys = found.flatMap((column) =>
    column && (column.isTold || !INPUTS[column.key].onRequest) ? column.key : [],
  );
  const hasFarPlace = found.some((column) => column?.key === 'toLatitudeDeg');
  return { headers: names, inputs: new Set(keys), hasFarPlace, hasNames, hasTimes };
}

export const isAimed = ({ inputs }: Outline): boolean => [...inputs].some((key) => areRivals(key, 'elevationDeg'));
export const hasPlace = ({ inputs }: Outline): boolean => inputs.has('latitudeDeg') && inputs.has('longitudeDeg');
export const hasMeasuredAir = ({ inputs }: Outline): boolean => [...inputs].some(isAirInput);

/** Nothing aims its rays but where their far ends are. */
export function hasEnds(outline: Outline): boolean {
  const { inputs, hasFarPlace } = outline;
  return !isAimed(outline) && (inputs.has('distanceKm') ? inputs.has('toHeightKm') : hasFarPlace);
}

/** Rows are level links if they have a length, or air that is measured at no particular place. Otherwise they are rays. */
export function methodOf(outline: Outline): 'slant' | 'specific' {
  const { inputs } = outline;
  if (isAimed(outline) || hasEnds(outline)) return 'slant';
  if (inputs.has('distanceKm')) return 'specific';
  const looksUp = hasPlace(outline) || inputs.has('columnarVapourKgM2');
  return hasMeasuredAir(outline) && !looksUp ? 'specific' : 'slant';
}
