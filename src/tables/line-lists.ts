// Lists of the lines of trace gases: HITRAN's records of 160 characters, and Rosenkranz's list.
import { TRACE_GASES, type TraceGas, type TraceGasRow } from '../absorption/trace-gases.js';
import { checkLine, HIGHEST_LINE_GHZ, MAX_LINES, type TraceLine, type TraceLines } from '../absorption/trace-lines.js';
import { immutable } from '../air/memory.js';
import { gunzipPieces, isGzip, isZip, zipEntries } from '../formats/archive.js';
import { piecesOf, shownSize, sourceOf, type ByteSource } from '../formats/bytes.js';
import { decodePieces, linesOf } from '../formats/text.js';
import { InputError, messageOf, shown } from '../quantities/errors.js';

/** A table of spectral lines, for `readLines`. */
export interface LineFile {
  readonly name: string;
  /** Its text, or its bytes, which may be packed by gzip or zip. */
  readonly contents: string | Uint8Array | ByteSource;
}

/** All of HITRAN's ozone, at every frequency, is about a tenth of this. */
const MAX_FILE_BYTES = 1e9;
const TOO_LARGE = `it holds more than the limit of ${shownSize(MAX_FILE_BYTES)}; download only the lines under 37 per cm`;

/** Two lists may put one line this far apart. */
const SAME_LINE_GHZ = 0.002;

/** HITRAN's molecules from number 1 on, as far as they matter in air. */
const MOLECULES =
  'H2O CO2 O3 N2O CO CH4 O2 NO SO2 NO2 NH3 HNO3 OH HF HCl HBr HI ClO OCS H2CO HOCl N2 HCN CH3Cl H2O2'.split(' ');

const GHZ_PER_WAVENUMBER = 29.9792458;

/** hc / k, in cm K. */
const SECOND_RADIATION_CONSTANT = 1.438777;

const HITRAN_START = /^[ \d]\d[\dA-Z][ \d]{4}\d?\.\d{6}[ \d]\d\.\d{3}E[-+]\d\d/;
const HITRAN_LENGTH = 160;
const ROSENKRANZ_ROW = /^\s*\d{2,3}(\s+[-+]?[\d.]+(E[-+]?\d+)?){5}(\s|$)/i;
const LIKE_A_RECORD = /^\s*\d[\dA-Z]{1,2}\s*\d*\.\d/;

/** One record. `species` tells the isotopologues of a gas apart. */
interface Entry {
  readonly gas: TraceGas;
  readonly species: string;
  readonly line: TraceLine;
}

function gasNumbered(molecule: number): [TraceGas, TraceGasRow] {
  const gases = Object.entries(TRACE_GASES) as [TraceGas, TraceGasRow][];
  const found = gases.find(([, row]) => row.molecule === molecule);
  if (found) return found;
  const name = MOLECULES[molecule - 1] ?? `molecule ${molecule}`;
  const why =
    molecule === 1 || molecule === 7 ? 'which P.676 already has' : 'whose amount in the air is not known here';
  throw new Error(`it is a line of ${name}, ${why}; give only ${gases.map(([, { label }]) => label).join(' or ')}`);
}

function hitranEntry(text: string): Entry {
  if (!HITRAN_START.test(text)) throw new Error("it is not one of HITRAN's records");
  if (text.length < HITRAN_LENGTH)
    throw new Error(`it has ${text.length} of a record's ${HITRAN_LENGTH} characters; is the file cut short?`);
  const at = (first: number, last: number): number => Number(text.slice(first - 1, last).trim() || NaN);
  const [gas, { vibrationK = Infinity }] = gasNumbered(at(1, 2));
  const line = {
    centreGHz: GHZ_PER_WAVENUMBER * at(4, 15),
    strengthHzCm2: (1e9 * GHZ_PER_WAVENUMBER * at(16, 25)) / (1 - Math.exp(-vibrationK / 296)),
    lowerEnergy: (SECOND_RADIATION_CONSTANT * (at(46, 55) + at(4, 15) / 2)) / 296,
    widthGHzPerBar: (GHZ_PER_WAVENUMBER * at(36, 40)) / 1.01325,
    widthExponent: at(56, 59),
  };
  return { gas, species: text.slice(0, 3).trim(), line };
}

function rosenkranzEntry(text: string): Entry {
  if (!ROSENKRANZ_ROW.test(text)) throw new Error('it is not a molecule and five numbers');
  const [species, ...numbers] = text.trim().split(/\s+/);
  const [centreGHz, strengthHzCm2, lowerEnergy, widthGHzPerBar, widthExponent] = numbers.map(Number);
  const [gas] = gasNumbered(Number(species.slice(0, -1)));
  return { gas, species, line: { centreGHz, strengthHzCm2, lowerEnergy, widthGHzPerBar, widthExponent } };
}

/** The records of one text that are in range, each with its own text. */
function* entriesIn(pieces: Iterable<string>): Generator<[Entry, string]> {
  let [entryOf, number, inRange]: [typeof hitranEntry | undefined, number, number] = [undefined, 0, 0];
  let [hasEnded, unread] = [false, 0];
  for (const text of linesOf(pieces)) {
    number++;
    entryOf ??= HITRAN_START.test(text) ? hitranEntry : ROSENKRANZ_ROW.test(text) ? rosenkranzEntry : undefined;
    hasEnded ||= entryOf === rosenkranzEntry && /^\s*-1(\.0*)?(\s|$)/.test(text);
    if (!entryOf && LIKE_A_RECORD.test(text)) unread ||= number;
    // Rosenkranz's list has a header, and notes after its end.
    if (!entryOf || (hasEnded && !LIKE_A_RECORD.test(text)) || text.trim() === '' || text.startsWith('#')) continue;
    if (unread) throw new InputError(`line ${unread}: it is not a record like those that follow`);
    let entry: Entry;
    try {
      entry = entryOf(text);
      hasEnded = false;
      if (entry.line.centreGHz > HIGHEST_LINE_GHZ) continue;
      checkLine(entry.line);
    } catch (error) {
      throw new InputError(`line ${number}: ${messageOf(error)}`);
    }
    inRange++;
    yield [entry, text.slice(0, HITRAN_LENGTH).trim().replace(/\s+/g, ' ')];
  }
  if (number <= 1 && !entryOf && !unread) throw new InputError('it is empty, or is no list of lines');
  if (!entryOf) {
    throw new InputError(
      "it is neither HITRAN's records of 160 characters (.par, or HAPI's .data) nor Rosenkranz's list of lines, as they are published",
    );
  }
  if (entryOf === rosenkranzEntry && !hasEnded)
    throw new InputError('it lacks the row of -1. that ends its list; is it cut short?');
  const wavenumber = (HIGHEST_LINE_GHZ / GHZ_PER_WAVENUMBER).toFixed(1);
  if (inRange === 0)
    throw new InputError(`it has no line under ${HIGHEST_LINE_GHZ} GHz, which is ${wavenumber} per cm`);
}

/** The text of a plain or gzip file, or of each list in a zip file. */
function textsOf(contents: LineFile['contents']): Iterable<string>[] {
  if (typeof contents === 'string') return [[contents]];
  const source = sourceOf(contents);
  const signature = source.read(0, 4);
  if (isGzip(signature)) return [decodePieces(gunzipPieces(source, MAX_FILE_BYTES))];
  if (!isZip(signature)) {
    if (source.size > MAX_FILE_BYTES) throw new InputError(TOO_LARGE);
    return [decodePieces(piecesOf(source, 2 ** 16))];
  }
  const lists = zipEntries(source).filter(({ name }) => /\.(par|data|asc)$/i.test(name));
  if (lists.length === 0) throw new InputError('it is a zip file with no .par, .data or .asc in it');
  if (lists.reduce((sum, { size }) => sum + size, 0) > MAX_FILE_BYTES) throw new InputError(TOO_LARGE);
  return lists.map((entry) => decodePieces(entry.pieces()));
}

/** A list's first record lies within this many lines of its start. */
const MOST_HEADER_LINES = 200;

/** Rosenkranz's rows could be a sounding's, but for a strength that is as small as a line's. */
const isRecord = (text: string): boolean =>
  HITRAN_START.test(text) || (ROSENKRANZ_ROW.test(text) && /^\s*\d+\s+[\d.]+\s+[\d.]+E-(0[89]|[1-9]\d)\s/i.test(text));

/** Whether a file is meant as a list of lines, sound or not. Of a plain or gzip file, the start is enough. */
export function isLineList(contents: LineFile['contents']): boolean {
  try {
    let count = 0;
    for (const text of linesOf(textsOf(contents)[0])) {
      if (isRecord(text)) return true;
      if (++count > MOST_HEADER_LINES) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

/** The lines that one text gave of one isotopologue lie between these. */
interface Span {
  readonly name: string;
  readonly lowGHz: number;
  readonly highGHz: number;
}

/** Gathers the lines of several texts, so that none counts twice. */
class LineSet {
  readonly gases: Partial<Record<TraceGas, TraceLine[]>> = {};
  private readonly seen = new Set<string>();
  private readonly spans = new Map<string, Span[]>();

  add(name: string, pieces: Iterable<string>): void {
    const own = new Map<string, Span>();
    for (const [{ gas, species, line }, text] of entriesIn(pieces)) {
      if (this.seen.has(text)) continue;
      if (this.seen.add(text).size > MAX_LINES) {
        throw new InputError(
          `it takes the lines under ${HIGHEST_LINE_GHZ} GHz past the limit of ${MAX_LINES}; leave out the weakest`,
        );
      }
      const f = line.centreGHz;
      // Another list, or another edition of this one, has the same line with other numbers.
      const other = this.spans
        .get(species)
        ?.find(({ lowGHz, highGHz }) => f > lowGHz - SAME_LINE_GHZ && f < highGHz + SAME_LINE_GHZ);
      if (other) {
        throw new InputError(
          `it has ${TRACE_GASES[gas].label} at ${f.toFixed(3)} GHz, where ${other.name} has lines too, which could count twice; give one of them`,
        );
      }
      const span = own.get(species) ?? { name, lowGHz: f, highGHz: f };
      own.set(species, { name, lowGHz: Math.min(span.lowGHz, f), highGHz: Math.max(span.highGHz, f) });
      (this.gases[gas] ??= []).push(line);
    }
    for (const [species, span] of own) this.spans.set(species, [...(this.spans.get(species) ?? []), span]);
  }
}

const isLineFile = ({ contents }: Partial<LineFile> = {}): boolean =>
  typeof contents === 'string' || ArrayBuffer.isView(contents) || typeof contents?.read === 'function';

/**
 * ```js
 * const lines = readLines({ name: 'o3.par', contents: await readFile('o3.par') });
 * slantPath({ frequencyGHz: 231.3, elevationDeg: 90, heightKm: 5, lines }).ozoneDb;
 * ```
 *
 * Reads one or more tables of ozone or carbon monoxide, for the option `lines`. A record that comes twice counts once.
 */
export function readLines(files: LineFile | readonly LineFile[]): TraceLines {
  const all = [files].flat();
  if (all.length === 0 || !all.every((file) => isLineFile(file ?? {}))) {
    throw new InputError(
      `readLines takes { name, contents }, or a list of those, not ${shown(files)}; for a path, use readLinesFile from skyloss/node`,
      'lines',
    );
  }
  const set = new LineSet();
  for (const { name = 'the file', contents } of all) {
    try {
      for (const pieces of textsOf(contents)) set.add(name, pieces);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, 'lines') : error;
    }
  }
  return frozenLines({ name: [...new Set(all.map(({ name }) => name))].join(', '), gases: set.gases });
}

/** Lines that cannot change are checked and uploaded once. */
export function frozenLines({ name, gases }: TraceLines): TraceLines {
  for (const lines of Object.values(gases)) Object.freeze(lines).forEach(Object.freeze);
  return immutable(Object.freeze({ name, gases: Object.freeze(gases) }));
}
