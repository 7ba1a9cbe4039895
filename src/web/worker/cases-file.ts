import { areRivals, type InputKey } from '../../quantities/inputs.js';
import { readCases } from '../../cases/read.js';
import { InputError } from '../../input/errors.js';
import type { OpenedFile } from '../protocol.js';
import type { CasesFile } from './file-kinds.js';

/** The columns that tell what kind of table it is. */
const TELLING: readonly InputKey[] = [
  'time',
  'date',
  'latitudeDeg',
  'longitudeDeg',
  'heightKm',
  'elevationDeg',
  'freeSpaceElevationDeg',
  'satelliteLongitudeDeg',
  'distanceKm',
  'frequencyGHz',
  'temperatureK',
  'totalPressureHPa',
];

type Supplied = ReadonlySet<InputKey>;

const suppliedBy = async (file: File): Promise<Supplied> =>
  (await readCases(file, { name: file.name, inputs: TELLING })).supplied;

const isAimed = (keys: Supplied): boolean => [...keys].some((key) => areRivals(key, 'elevationDeg'));
const hasPlace = (keys: Supplied): boolean => keys.has('latitudeDeg') && keys.has('longitudeDeg');

function suitsOf(keys: Supplied): OpenedFile['suits'] {
  const isLevel = !isAimed(keys) && (keys.has('distanceKm') || (keys.has('temperatureK') && !hasPlace(keys)));
  return isLevel ? { casesMethod: 'specific' } : { pointing: hasPlace(keys) ? 'satellite' : 'elevation' };
}

function fileOf(file: File, suits?: OpenedFile['suits']): CasesFile {
  return {
    about: { kind: 'cases', name: file.name, times: [], suits },
    read: async () => file,
    close: async () => undefined,
  };
}

/** A table whose columns or sheet are in doubt is kept, since controls can settle that. */
export async function casesFile(file: File): Promise<CasesFile> {
  try {
    return fileOf(file, suitsOf(await suppliedBy(file)));
  } catch (error) {
    if (error instanceof InputError && ['columns', 'sheet'].includes(error.option ?? '')) return fileOf(file);
    throw error;
  }
}

/** The file as a table of cases, if it is plainly one and could not be a sounding with a fault. */
export async function plainCasesFile(file: File): Promise<CasesFile | undefined> {
  const keys = await suppliedBy(file).catch((): Supplied => new Set());
  const hasLevels = keys.has('heightKm') && (keys.has('temperatureK') || keys.has('totalPressureHPa'));
  const isLog = keys.has('time') && keys.has('temperatureK');
  const isPlain = !hasLevels && (hasPlace(keys) || isAimed(keys) || keys.has('distanceKm') || isLog);
  return isPlain ? fileOf(file, suitsOf(keys)) : undefined;
}
