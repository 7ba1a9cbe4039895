import { InputError, shown } from '../quantities/errors.js';
import { bufkit } from './bufkit.js';
import { dstStd } from './dst-std.js';
import { fsl } from './fsl.js';
import { igra } from './igra.js';
import { json } from './json.js';
import { netcdf } from './netcdf/format.js';
import { rfm } from './rfm.js';
import { spc } from './spc.js';
import { textTable } from './table/format.js';
import type { Content, Format } from './types.js';
import { workbook } from './workbook.js';
import { wyoming } from './wyoming.js';

const FORMATS: readonly Format[] = [workbook, netcdf, igra, spc, dstStd, wyoming, json, fsl, bufkit, rfm];

/* eslint-disable no-control-regex */
/** Files that users may take for a sounding, and what to tell them. */
const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^GRIB/, 'this is a GRIB weather file, not a sounding; give it to --weather'],
  [/^(?:[^\0]{0,80}\n)?BUFR[\0-\x08]/, 'this is a BUFR file, which is not read; get the sounding as text or CSV'],
  [/^%PDF/, 'this is a PDF document, not a sounding; get the sounding as text or CSV'],
  [/^(?:.PNG\n|GIF8|ÿØÿ)/, 'this is a picture, not a sounding; get the sounding as text or CSV'],
  [/^ÐÏ\x11/, 'this is an Excel 97 workbook; save it as .xlsx or CSV'],
  [
    /^(?:BZh\d|ý7zXZ|7z¼¯|Rar!|PK\x03\x04|\x1f‹)|^[^]{257}ustar/,
    'this kind of archive, or one within another, is not read; unpack it first',
  ],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the file itself; run "git lfs pull"'],
  [/^[^\0-\x08]{40,}[\0-\x08]/, 'the text holds NUL or other control characters, so it is damaged or partly binary'],
  [/[\0-\x08]/, 'this is a binary file of an unknown kind, not a sounding'],
  [/^\s*(?:```|\/[/*]).*\n\s*[[{]\s*["[{]/, 'this is JSON below a comment or a code fence; keep the JSON alone'],
  [/^\s*$/, 'the file is empty'],
  [
    /^\s*<[!?a-z]/i,
    'this is a web page or XML with no University of Wyoming sounding in it; a server may have sent an error page',
  ],
  [
    /^"?#[A-Z]{2}\w{9}[ \t,;]+\d{4}[ \t,;]/m,
    'this is an IGRA file whose fixed columns have been moved, as by a spreadsheet; give it as it was downloaded',
  ],
  [
    /^ *(?:TTAA|TTBB) +\d{5} /m,
    'this is a coded TEMP message, which is not read; get the sounding as a text list or CSV',
  ],
  [
    /^AVAPS-[TD]\d\d /m,
    "this is a dropsonde's raw AVAPS file, which has not been checked; run it through ASPEN, and give its NetCDF, EOL or CSV output",
  ],
  [
    /^\s*\d{3,4}\.\d* +[23]\d\d\.\d* +\d[\d.]*\s*\n(?: *\d[\d.]* +[2-9]\d\d\.\d*(?: +-?\d[\d.E+-]*){3}\s*\n){2}/,
    "this is the input_sounding of WRF or CM1, which has potential temperature and no pressures, and is not read; give the model's output as a table",
  ],
  [
    /^[TMCKF][ MSL][ FT] ?\d(?: {3,4}\d+){8}.*\n(?:.*\n){1,8}?(?: +-?\d+\.\d+)(?: ?-?\d\.\d+E[-+]\d\d){3,5}[A-K1-6 ]{3}/,
    'this is an input file of MODTRAN (tape5), which is not read; give its levels as a table, under headers such as "z (km)", "P (hPa)", "T (K)" and "RH (%)"',
  ],
  [
    /^layer\b.*\n(?:.*\n){0,6}? *Pbase /m,
    'this is a configuration of the am model, which is not read; give each layer\'s Pbase, Tbase and h2o vmr as a row of a table, under "P (mbar)", "T (K)" and "vmr (mol/mol)", with --surface-height',
  ],
  [
    /STATION_NAME +CO +WMO_N|^\d{5},[A-Z][^,\n]*,[A-Z]{2},/,
    "this is the station list of P.835's radiosonde set, not a sounding; give it to --stations",
  ],
];
/* eslint-enable no-control-regex */

const NO_DATA =
  /(?:Can't get|Unable to retrieve the data|Sorry, the server is too busy|No data available)[^<\n]{0,100}/i;

/** The format of a file. Whatever is nothing else is tried as a table. */
export function formatOf(content: Content): Format {
  const { head } = content;
  const format = FORMATS.find((one) => one.recognises(head, content));
  if (format) return format;
  const reply = head.length < 8000 && !/\d[,;\t ]+-?[\d.]+[,;\t ]+-?[\d.]+\s*\n *-?\d/.test(head) && NO_DATA.exec(head);
  if (reply)
    throw new InputError(
      `the server had no sounding, and sent this reply in its place: ${JSON.stringify(reply[0].trim())}`,
    );
  const other = OTHERS.find(([signature]) => signature.test(head));
  if (other) throw new InputError(other[1]);
  if (/^[^\n,;{]{1,260}\.[a-z]{2,4}$/i.test(head)) {
    throw new InputError(
      `${shown(head)} looks like a file's name; give its content, or use readProfileFile of skyloss/node`,
    );
  }
  return textTable;
}
