import { checkRowCount, MAX_TABLE_BYTES } from '../tables/table.js';
import { decodeText } from '../formats/text.js';
import { InputError, shown, truncated } from '../quantities/errors.js';
import { soundingsOfTable } from './table/soundings.js';
import type { Format } from './types.js';

/** The profiles that matter, and the units that the format prescribes for them. */
const PROFILES = new Map([
  ['HGT', ['height', 'km']],
  ['PRE', ['pressure', 'hPa']],
  ['TEM', ['temperature', 'K']],
  ['H2O', ['H2O', 'ppmv']],
]);

/** The atmospheres of Oxford's Reference Forward Model: a count of levels, then each quantity under a line such as `*TEM [K]`. */
export const rfm: Format = {
  title: 'an atmosphere of the RFM',
  takes: 'columns',
  recognises: (head) =>
    /^\*(?:HGT|PRE)\b/im.test(head) && /^ *\d+[ ,]*(?:!.*|[a-z].*)?\s*\n(?:!.*\n)*\*[A-Z]/im.test(head),
  soundings(content, options) {
    const text = decodeText(content.bytes(MAX_TABLE_BYTES));
    const [top, ...sections] = text.replace(/!.*/g, '').split(/^\*/m);
    const end = sections.findIndex((section) => /^END\b/i.test(section));
    if (end < 0) throw truncated(`line ${text.trimEnd().split('\n').length}`, 'an RFM atmosphere ends with *END');
    const count = Number(/\d+/.exec(top)?.[0]);
    checkRowCount(count);
    const columns = sections.slice(0, end).flatMap((section) => {
      const [title] = section.split('\n', 1);
      const [name, unit] = PROFILES.get(/^\w*/.exec(title)?.[0].toUpperCase() ?? '') ?? [];
      if (!name) return [];
      const cells = section.slice(title.length).match(/[^\s,]+/g) ?? [];
      if (cells.length !== count)
        throw new InputError(
          `${shown(`*${title.trim()}`)} has ${cells.length} values, but the file announces ${count} levels`,
        );
      return { header: `${name} (${/\[([^\]]{1,12})\]/.exec(title)?.[1] ?? unit})`, cells };
    });
    const rows = Array.from({ length: columns.length > 0 ? count : 0 }, (_, i) => ({
      cells: columns.map(({ cells }) => cells[i]),
      place: i + 1,
    }));
    return soundingsOfTable(
      { names: columns.map(({ header }) => header), rows, placeName: 'level', warnings: [] },
      'rfm',
      options,
    );
  },
};
