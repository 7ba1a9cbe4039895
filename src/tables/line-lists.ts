// Lists of the lines of trace gases: HITRAN's records of 160 characters, and Rosenkranz's list.
import { TRACE_GASES, type TraceGas, type TraceGasRow } from '../absorption/trace-gases.js';
import { checkLine, HIGHEST_LINE_GHZ, MAX_LINES, type TraceLine, type TraceLines } from '../absorption/trace-lines.js';
import { immutable } from '../air/memory.js';
import { decodeText, linesOf } from '../formats/text.js';
import { InputError, messageOf, shown } from '../input/errors.js';

export interface LineFile {
  readonly name: string;
  readonly contents: string | Uint8Array;
}

/** HITRAN's molecules from number 1 on, as far as they matter in air. */
const MOLECULES =
  'H2O CO2 O3 N2O CO CH4 O2 NO SO2 NO2 NH3 HNO3 OH HF HCl HBr HI ClO OCS H2CO HOCl N2 HCN CH3Cl H2O2'.split(' ');

const GHZ_PER_WAVENUMBER = 29.9792458;

/** hc / k, in cm K. */
const SECOND_RADIATION_CONSTANT = 1.438777;

const HITRAN_START = /^[ \d]\d[\dA-Z][ \d]{4}\d?\.\d{6}[ \d]\d\.\d{3}E[-+]\d\d/;
const HITRAN_LENGTH = 160;
const ROSENKRANZ_ROW = /^\s*\d{2,3}(\s+[-+]?[\d.]+(E[-+]?\d+)?){5}(\s|$)/i;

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

/** The records of one file that are in range, each with its text. */
function* entriesOf({ name, contents }: LineFile): Generator<[Entry, string]> {
  let [entryOf, number, inRange]: [typeof hitranEntry | undefined, number, number] = [undefined, 0, 0];
  let hasEnded = false;
  for (const text of linesOf([decodeText(contents)])) {
    number++;
    entryOf ??= HITRAN_START.test(text) ? hitranEntry : ROSENKRANZ_ROW.test(text) ? rosenkranzEntry : undefined;
    hasEnded ||= entryOf === rosenkranzEntry && /^\s*-1\.?(\s|$)/.test(text);
    // Rosenkranz's list has a header, and notes after its end.
    if (!entryOf || text.trim() === '' || text.startsWith('#') || (hasEnded && !ROSENKRANZ_ROW.test(text))) continue;
    let entry: Entry;
    try {
      entry = entryOf(text);
      hasEnded = false;
      if (entry.line.centreGHz > HIGHEST_LINE_GHZ) continue;
      checkLine(entry.line);
    } catch (error) {
      throw new InputError(`${name}, line ${number}: ${messageOf(error)}`, 'lines');
    }
    inRange++;
    yield [entry, text.slice(0, HITRAN_LENGTH).trimEnd()];
  }
  const refuse = (why: string): never => {
    throw new InputError(`${name} ${why}`, 'lines');
  };
  if (!entryOf)
    refuse("is neither HITRAN's records of 160 characters (.par, or HAPI's .data) nor Rosenkranz's list of lines");
  if (entryOf === rosenkranzEntry && !hasEnded) refuse('lacks the row of -1. that ends its list; is it cut short?');
  if (inRange === 0)
    refuse(
      `has no line under ${HIGHEST_LINE_GHZ} GHz, which is ${(HIGHEST_LINE_GHZ / GHZ_PER_WAVENUMBER).toFixed(1)} per cm`,
    );
}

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
  const isFile = (file: LineFile): boolean => typeof file?.contents === 'string' || ArrayBuffer.isView(file?.contents);
  if (all.length === 0 || !all.every(isFile))
    throw new InputError(`readLines takes { name, contents }, or a list of those, not ${shown(files)}`, 'lines');
  const gases: Partial<Record<TraceGas, TraceLine[]>> = {};
  const seen = new Set<string>();
  const spans: { file: LineFile; species: string; lowGHz: number; highGHz: number }[] = [];
  for (const file of all) {
    for (const [{ gas, species, line }, text] of entriesOf(file)) {
      if (seen.has(text)) continue;
      if (seen.add(text).size > MAX_LINES)
        throw new InputError(
          `${file.name} takes the lines under ${HIGHEST_LINE_GHZ} GHz past the limit of ${MAX_LINES}`,
          'lines',
        );
      const f = line.centreGHz;
      let own = spans.find((span) => span.file === file && span.species === species);
      if (!own) spans.push((own = { file, species, lowGHz: f, highGHz: f }));
      [own.lowGHz, own.highGHz] = [Math.min(own.lowGHz, f), Math.max(own.highGHz, f)];
      const { lowGHz, highGHz } = own;
      const other = spans.find(
        (span) => span.file !== file && span.species === species && span.lowGHz <= highGHz && span.highGHz >= lowGHz,
      );
      if (other) {
        throw new InputError(
          `${other.file.name} and ${file.name} both have ${TRACE_GASES[gas].label} about ${Math.max(lowGHz, other.lowGHz).toFixed(0)} GHz, which would count twice; give one of them`,
          'lines',
        );
      }
      (gases[gas] ??= []).push(Object.freeze(line));
    }
  }
  Object.values(gases).forEach(Object.freeze);
  return immutable(
    Object.freeze({ name: [...new Set(all.map(({ name }) => name))].join(', '), gases: Object.freeze(gases) }),
  );
}
