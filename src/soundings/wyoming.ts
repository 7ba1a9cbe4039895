import { InputError, truncated } from '../quantities/errors.js';
import { blocksOf, type Block } from './blocks.js';
import { measureTable } from './table/measure.js';
import { tableOfLines } from '../tables/whole-text.js';
import { statedVapourKgM2 } from './precipitable.js';
import { isoTime, monthNamed } from '../tables/time.js';
import type { Format, Measured, Sounding } from './types.js';

const COLUMNS = /^\s{0,20}PRES\s+HGHT\s+TEMP\s+DWPT/i;
const TITLE = /Observations (?:for Station (\S+) )?at (\d\d?)(?:Z| UTC) (\d\d?) ([A-Z]{3}) (\d{4})/i;
const AFTER_LEVELS = /<\/PRE>|Station (?:information|identifier|number)/i;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ', '#39': "'" };

function withoutMarkup(line: string): string {
  return line.replace(/<[^<>]*>/g, '').replace(/&(amp|lt|gt|quot|nbsp|#39);/g, (_, name: string) => ENTITIES[name]);
}

function measure({ lines, place, last }: Block, isPage: boolean): Measured {
  const text = isPage ? lines.map(withoutMarkup) : lines;
  const start = text.findIndex((line) => COLUMNS.test(line));
  const end = lines.findIndex((line, i) => i > start && AFTER_LEVELS.test(line));
  if (last && (start < 0 || (isPage && end < 0))) {
    throw truncated(`line ${place + lines.findLastIndex(Boolean)}`, 'it ends before its table of levels does');
  }
  if (start < 0) throw new InputError(`the server had no sounding for the title at line ${place}`);
  // A browser may save the last level and the tag that closes the table on one line.
  const rest = end < 0 ? [] : [withoutMarkup(lines[end].slice(0, lines[end].search(AFTER_LEVELS))), ''];
  const table = tableOfLines([...text.slice(start, end < 0 ? undefined : end), ...rest], undefined, place + start);
  return {
    ...measureTable(table),
    gapsAreUsual: true,
    statedVapourKgM2: statedVapourKgM2(end < 0 ? [] : text.slice(end)),
  };
}

function soundingOf(block: Block, isPage: boolean): Sounding {
  const title = isPage ? withoutMarkup(block.lines[0]) : block.lines[0];
  const found = TITLE.exec(title);
  const [, code, hour, day, monthName = '?', year] = found ?? [];
  function degrees(name: string): number | undefined {
    const pattern = new RegExp(`${name}: (-?\\d+\\.\\d+)`, 'i');
    const value = pattern.exec(block.lines.find((line) => pattern.test(line)) ?? '')?.[1];
    return value === undefined ? undefined : Number(value);
  }
  return {
    format: 'wyoming',
    station: code ?? (title.slice(0, found?.index ?? 0).trim() || undefined),
    time: isoTime(+year, monthNamed(monthName), +day, +hour),
    latitudeDeg: degrees('latitude'),
    longitudeDeg: degrees('longitude'),
    measure: () => measure(block, isPage),
  };
}

/** The University of Wyoming's text list, bare or in its web page. Its CSV is read as a table. */
export const wyoming: Format = {
  title: 'a text list of the University of Wyoming',
  recognises: (head) =>
    /^[ \t]*PRES +HGHT +TEMP +DWPT +(?:FRPT +)?RELH.*\n\s*hPa +m +C +C /im.test(head) ||
    (/<H[12]>/i.test(head) && TITLE.test(head) && !/Can't get/.test(head)),
  *soundings(content) {
    if (/^Content-Transfer-Encoding: quoted-printable/im.test(content.head)) {
      throw new InputError(
        'this is a web archive or an e-mail, whose long lines are broken; save the page as "HTML only"',
      );
    }
    const isPage = /<(?:PRE|HTML|H2)\b/i.test(content.head);
    let titled = false;
    // A sounding starts at its title, or at its columns' names if the title was not copied.
    function starts(line: string): boolean {
      if (TITLE.test(line)) return !/<TITLE/i.test(line) && (titled = true);
      if (!COLUMNS.test(line)) return false;
      const untitled = !titled;
      titled = false;
      return untitled;
    }
    for (const block of blocksOf(content.lines(), starts)) yield soundingOf(block, isPage);
  },
};
