import { tablesOfWorkbook } from '../tables/whole-workbook.js';
import { MAX_TABLE_BYTES } from '../tables/table.js';
import { InputError, shown } from '../quantities/errors.js';
import { soundingsOfTable } from './table/soundings.js';
import type { Format, Sounding } from './types.js';
import { caught, placed } from './within.js';

/** An Excel workbook: a sounding or more on each sheet. Where several sheets have them, a sheet's name is their station. */
export const workbook: Format = {
  title: 'a workbook',
  takes: 'columns',
  recognises: (_, { isWorkbook }) => isWorkbook === true,
  soundings(content, options) {
    const faults: InputError[] = [];
    const tables = tablesOfWorkbook(content.bytes(MAX_TABLE_BYTES), options.columns, (fault) => faults.push(fault));
    const sheets = tables
      .toSorted((a, b) => b.rows.length - a.rows.length)
      .map((table) => ({ table, found: caught(() => soundingsOfTable(table, 'workbook', options)) }));
    const unread = sheets.flatMap(({ table, found }) =>
      found instanceof InputError ? [placed(`sheet ${shown(table.name)}`, found) as InputError] : [],
    );
    const read = sheets
      .filter(({ found }) => !(found instanceof InputError))
      .sort((a, b) => tables.indexOf(a.table) - tables.indexOf(b.table));
    if (read.length === 0) throw unread[0];
    const notes = [...unread, ...faults].map(({ message }) => `skipped ${message.split('; ')[0]}`);
    return read.flatMap(({ table, found }) =>
      (found as Sounding[]).map((sounding): Sounding => ({
        ...sounding,
        station: read.length > 1 ? [sounding.station, table.name].filter(Boolean).join(' ') : sounding.station,
        measure() {
          const measured = sounding.measure();
          return { ...measured, warnings: [...notes, ...(measured.warnings ?? [])] };
        },
      })),
    );
  },
};
