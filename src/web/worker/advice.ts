import { BackendError, InputError, messageOf } from '../../quantities/errors.js';
import { ColumnError } from '../../tables/column-error.js';
import type { Failure } from '../protocol.js';
import { FIELDS } from '../settings/fields.js';
import { LABELS, type ControlName } from '../settings/labels.js';

/** Flags and options of the library that are named otherwise than the setting that stands for them. */
const ALIASES: Readonly<Record<string, ControlName>> = {
  '--time': 'profileTime',
  frequenciesGHz: 'frequencyGHz',
  elevationsDeg: 'elevationDeg',
  distancesKm: 'distanceKm',
};

/** The label of the control for each flag and option that a message may name. */
const LABEL_OF = new Map([
  ...Object.entries(LABELS).flatMap(([name, label]): [string, string][] => [
    [name, label],
    [`--${FIELDS[name as ControlName].key}`, label],
  ]),
  ...Object.entries(ALIASES).map(([alias, name]): [string, string] => [alias, LABELS[name]]),
]);

/** Advice that the page follows in a way of its own. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/give slant --distance \(distanceKm\) in place of the elevation/, "pick “A link's far end” under --aim"],
  [/--cloud takes it in/, "pick “The file's own” under --cloud to take it in"],
  [/for a cloud of your own, give .*/, 'for a cloud of your own, pick “A uniform layer”'],
  [/needs a cloud: .*/, 'needs a cloud: pick one under --cloud'],
  [/needs --lines with a list/, 'needs a dropped list of the lines'],
  [/give it to --cases/, 'take it as a table of cases'],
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
  !OUT_OF_REACH.test(advice) &&
  (advice.match(NAME) ?? []).every((name) => !name.startsWith('--') || LABEL_OF.has(name));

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
    .replace(NAME, (name) => (LABEL_OF.has(name) ? `“${LABEL_OF.get(name)}”` : name));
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
