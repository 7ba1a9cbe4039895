import type { TableInput } from '../tables/input.js';
import { counted, InputError } from '../quantities/errors.js';
import { readCases, type CaseRow } from './read.js';

/** A place to mark on a map. */
export interface Site {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly name?: string;
}

const MAX_SITES = 10_000;
const SHOWN_FAULTS = 3;

/** The better of them first. */
const NAME_HEADERS = [/name/i, /^(site|station|gateway|city|place|location|label)/i, /^id$/i];

/** The column that names the sites: by its header, or else the first that holds words. */
function nameColumn(
  header: readonly string[],
  others: readonly number[],
  rows: readonly CaseRow[],
): number | undefined {
  const headed = NAME_HEADERS.flatMap((pattern) => others.filter((i) => pattern.test(header[i].trim())));
  return headed[0] ?? others.find((i) => rows.some(({ cells }) => /\p{L}{2}/u.test(String(cells[i] ?? ''))));
}

/** The places in a table of cases. A row without one is left out, with a warning. */
export async function readSites(input: TableInput, name: string): Promise<{ sites: Site[]; warnings: string[] }> {
  const table = await readCases(input, { name, inputs: ['latitudeDeg', 'longitudeDeg'] }).catch((error: unknown) => {
    // Advice on --columns is for the cases, and does not reach this table.
    if (!(error instanceof InputError)) throw error;
    const isOfColumns = error.option === 'columns';
    throw new InputError(
      isOfColumns ? `${error.message.split('; ')[0]}; head two columns lat and lon` : error.message,
      'sites',
    );
  });
  if (table.supplied.size < 2) throw new InputError(`${name} needs two columns headed lat and lon`, 'sites');
  const rows: CaseRow[] = [];
  for await (const block of table.blocks) {
    if (rows.length + block.length > MAX_SITES)
      throw new InputError(`${name} has more than ${MAX_SITES} sites, the limit for a map`, 'sites');
    rows.push(...block);
  }
  const column = nameColumn(
    table.header,
    [...table.keys.keys()].filter((i) => !table.keys[i]),
    rows,
  );
  const sites = rows.flatMap(({ values: { latitudeDeg = NaN, longitudeDeg = NaN }, cells, fault }) =>
    fault === undefined ? { latitudeDeg, longitudeDeg, name: String(cells[column ?? -1] ?? '') } : [],
  );
  const faults = rows.flatMap(({ place, fault }) =>
    fault === undefined ? [] : `${table.placeName} ${place}: ${fault}`,
  );
  const causes = faults.slice(0, SHOWN_FAULTS).join('; ');
  if (sites.length === 0) throw new InputError(`no row of ${name} has a place; ${causes}`, 'sites');
  return {
    sites,
    warnings: faults.length > 0 ? [`${name}: ${counted(faults.length, 'row')} not marked; ${causes}`] : [],
  };
}
