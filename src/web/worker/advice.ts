import { BackendError, InputError, messageOf } from '../../input/errors.js';
import { ColumnError } from '../../tables/column-error.js';
import type { Failure } from '../protocol.js';

/** Each control by its label, with the flags and options that the library's messages know it by. */
const CONTROLS: Readonly<Record<string, readonly string[]>> = {
  Frequency: ['--freq', 'frequencyGHz', 'frequenciesGHz'],
  'Apparent elevation': ['--elevation', 'elevationDeg', 'elevationsDeg'],
  'Satellite longitude': ['--satellite-longitude', 'satelliteLongitudeDeg'],
  'Station altitude': ['--height', 'heightKm'],
  'End altitude': ['--to-height', 'toHeightKm'],
  Distance: ['--distance', 'distanceKm'],
  Latitude: ['--lat', 'latitudeDeg'],
  Longitude: ['--lon', 'longitudeDeg'],
  Month: ['--month'],
  Time: ['--time'],
  Station: ['--station'],
  Columns: ['--columns'],
  Sheet: ['--sheet'],
  Fields: ['--fields'],
  'Ensemble member': ['--member'],
  'RH over': ['--over'],
  'Dry air': ['--dry-air', 'dryAir'],
  'Surface pressure': ['--surface-pressure', 'surfacePressureHPa'],
  'Surface height': ['--surface-height', 'surfaceHeightKm'],
  'Heights above ground': ['--above-ground', 'aboveGround'],
  'Sea-level humidity': ['--surface-vapour-density', 'surfaceVapourDensityGM3'],
  Temperature: ['--temperature', 'temperatureK'],
  'Total pressure': ['--total-pressure', 'totalPressureHPa'],
  'Relative humidity': ['--relative-humidity', 'relativeHumidityPercent'],
  'Vapour (PWV)': ['--columnar-vapour', 'columnarVapourKgM2'],
  'Back end': ['--backend'],
};

const LABELS = new Map(Object.entries(CONTROLS).flatMap(([label, names]) => names.map((name) => [name, label])));

/** Advice that the page follows in a way of its own. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/use "skyloss specific --distance", or terrestrialPath in the library/, 'use the view Level link'],
  [/give it to --cases/, 'drop it on the view Cases'],
  [/give it to --weather.*/, 'choose it under Air'],
  [
    /add a file of surface pressure or geopotential/,
    'drop it together with a file of surface pressure or geopotential',
  ],
  [/--over \w+ or --over \w+/, '--over'],
];

/** Quoted text is the user's own, and is passed over. */
const NAME = /"(?:[^"\\]|\\.)*"|(?<![\w/.-])(?:--[a-z][a-z-]*|[a-z]+[A-Z]\w*)(?![\w/-]|\.\w)/g;

const OUT_OF_REACH = /ITU's topography|"skyloss |--time all/;

const canFollow = (advice: string): boolean =>
  !OUT_OF_REACH.test(advice) && (advice.match(NAME) ?? []).every((name) => !name.startsWith('--') || LABELS.has(name));

/** A message of the library with the page's labels for its flags and options, and without advice that needs the command. */
export function inPageTerms(message: string): string {
  const [fact, ...clauses] = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message).split('; ');
  const advice = clauses.map((clause) =>
    clause
      .split(/(?=, (?:or|take) )/)
      .filter(canFollow)
      .join('')
      .replace(/^, (or )?/, ''),
  );
  return [fact, ...advice.filter(Boolean)]
    .join('; ')
    .replace(NAME, (name) => (LABELS.has(name) ? `“${LABELS.get(name)}”` : name));
}

/** An error as the page shows it. */
export function failureOf(error: unknown): Failure {
  if (error instanceof ColumnError && error.choices.length > 0) {
    return {
      message: inPageTerms(`${error.problem}; pick what is right${error.otherwise && `, or else ${error.otherwise}`}`),
      option: error.option,
      choices: error.choices.map(({ label, columns }) => ({ label, text: columns })),
    };
  }
  const option = error instanceof InputError ? error.option : error instanceof BackendError ? 'backend' : undefined;
  return { message: inPageTerms(messageOf(error)), option };
}
