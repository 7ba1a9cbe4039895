import { isJson, tablesOfJson } from '../formats/table/json.js';
import { MAX_TABLE_BYTES } from '../formats/table/table.js';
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
