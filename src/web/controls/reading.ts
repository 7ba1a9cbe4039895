import type { FileKind } from '../protocol.js';
import type { Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { choiceControl, switchControl, type Choices } from './choice.js';
import type { Control } from './control.js';
import { numberControl, textControl } from './number.js';

const phases = (): Choices<Settings['over']> => [
  [undefined, 'What is usual for it'],
  ['water', 'Water'],
  ['ice', 'Ice'],
  ['mixed', 'Mixed phase'],
];

/** The controls that say how each kind of file is to be read. */
export const READING_CONTROLS: Readonly<Record<FileKind, (store: Store) => Control[]>> = {
  profile: (store) => [
    textControl(store, 'columns', 'as in T2=temperature:F'),
    choiceControl(store, 'over', phases),
    switchControl(store, 'dryAir'),
    numberControl(store, 'surfacePressureHPa', 'hPa', [], 'its own'),
    numberControl(store, 'surfaceHeightKm', 'km', [], 'its own'),
    switchControl(store, 'aboveGround'),
  ],
  weather: (store) => [
    textControl(store, 'fields', 'as in humidity=r'),
    numberControl(store, 'member', '', [], 'none'),
    choiceControl(store, 'weatherOver', phases),
    switchControl(store, 'weatherDryAir'),
    numberControl(store, 'weatherSurfacePressureHPa', 'hPa', [], 'its own'),
  ],
  cases: (store) => [
    textControl(store, 'casesColumns', 'as in alt=height:m'),
    textControl(store, 'sheet', 'automatic'),
  ],
  lines: () => [],
};
