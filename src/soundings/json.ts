import { isJson, tablesOfJson } from '../tables/json.js';
import { MAX_TABLE_BYTES } from '../tables/table.js';
import { decodeText } from '../formats/text.js';
import { soundingsOfTable } from './table/soundings.js';
import type { Format } from './types.js';

export const json: Format = {
  title: 'JSON',
  takes: 'columns',
  recognises: isJson,
  soundings: (content, options) =>
    tablesOfJson(decodeText(content.bytes(MAX_TABLE_BYTES))).flatMap((table) =>
      soundingsOfTable(table, 'json', options),
    ),
};
