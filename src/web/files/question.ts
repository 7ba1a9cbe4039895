import type { Control } from '../controls/control.js';
import { numberControl } from '../controls/number.js';
import { READING_CONTROLS } from '../controls/reading.js';
import type { FileKind, Offer, Question } from '../protocol.js';
import { FIELDS } from '../settings/fields.js';
import type { ControlName } from '../settings/labels.js';
import type { Settings } from '../settings/settings.js';
import { Store } from '../store.js';
import { button, element, type Child } from '../ui/element.js';
import { filesText, nameOfFiles } from '../wording.js';

const KIND_LABELS: Readonly<Record<FileKind, string>> = {
  profile: 'It is a sounding',
  weather: 'It is weather',
  cases: 'It is a table of cases',
  lines: 'It is a list of lines',
};

/** Controls for what the question names and what has been answered. They have a store of their own, and change nothing else. */
function controlsFor(
  question: Question,
  answers: Partial<Settings>,
  onAnswer: (answer: Partial<Settings>) => void,
): Control[] {
  const { kind, option, message } = question;
  if (!kind) return [];
  const store = new Store();
  store.set(answers);
  // A table's title may give a height that no column has.
  const more = kind === 'cases' ? [numberControl(store, 'heightKm', 'km', [], 'ground')] : [];
  const controls = [...READING_CONTROLS[kind](store), ...more].filter(
    ({ name, label }) => name === option || name in answers || message.includes(`“${label}”`),
  );
  for (const control of controls) {
    control.id = `new-${FIELDS[control.name as ControlName].key}`;
    control.show();
    control.along = (answer) => {
      onAnswer(answer);
      return {};
    };
  }
  return controls;
}

/** Why files are not in use, with each way to go on. `retry` is given the offer with the user's answer. */
export function questionContent(question: Question, offer: Offer, retry: (offer: Offer) => void): Child[] {
  const { kind, message, choices = [], otherKinds } = question;
  const name = filesText(nameOfFiles(offer.files));
  const columns = kind === 'cases' ? 'casesColumns' : 'columns';
  const answer = (more: Partial<Settings>): void => retry({ ...offer, answers: { ...offer.answers, ...more } });
  const buttons = [
    ...choices.map(({ label, text }) => button(label, () => answer({ [columns]: text }))),
    ...otherKinds.map((told) => button(KIND_LABELS[told], () => retry({ ...offer, told, answers: {} }))),
  ];
  return [
    element('strong', {}, `${name} is not in use, and nothing has changed.`),
    element('p', {}, message.startsWith(`${name}: `) ? message.slice(name.length + 2) : message),
    element('div', { class: 'choices' }, ...buttons),
    ...controlsFor(question, offer.answers, answer).map(({ node }) => node),
  ];
}
