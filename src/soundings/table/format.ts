import { MAX_TABLE_BYTES } from '../../tables/table.js';
import { tableOfLines } from '../../tables/whole-text.js';
import { decodeText } from '../../formats/text.js';
import { InputError } from '../../quantities/errors.js';
import type { Format } from '../types.js';
import { soundingsOfTable } from './soundings.js';

const MAX_LINES = 1_000_000;

export const textTable: Format = {
  title: 'a table',
  takes: 'columns',
  recognises: () => true,
  soundings(content, options) {
    const lines = decodeText(content.bytes(MAX_TABLE_BYTES)).split('\n', MAX_LINES + 1);
    if (lines.length > MAX_LINES) throw new InputError(`it has more lines than a table's limit of ${MAX_LINES}`);
    const table = tableOfLines(lines, options.columns);
    return soundingsOfTable(table, table.names?.includes('geopotential height_m') ? 'wyoming-csv' : 'table', options);
  },
};
