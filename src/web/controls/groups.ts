import { P676_EDITIONS } from '../../absorption/editions.js';
import { P835_EDITIONS } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { parseValues } from '../../formats/values.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { MONTHS, QUANTITIES, STEPS_DEG } from '../settings/fields.js';
import { NO_REMEDIES, type Remedy, type SettingName, type Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { ATMOSPHERE_LABELS, monthName, timeText } from '../wording.js';
import { choiceControl, switchControl, type Choices } from './choice.js';
import type { Control } from './control.js';
import { bandControl, numberControl } from './number.js';

type Condition = (settings: Settings) => boolean;

/** A control is shown only while it has an effect. */
export type Group = readonly [legend: string, rows: readonly (readonly [control: Control, when?: Condition])[]];

const stopsOf = (ranges: string): number[] => [
  ...parseValues(ranges, { label: 'stop', unit: '', min: -180, max: 1200 }, 'stops'),
];
const HEIGHTS_KM = stopsOf('0.1:5:0.1,5.5:20:0.5,21:50:1,52:98:2');

const labelled = <T>(values: readonly T[], label: (value: T) => string): (() => Choices<T>) => {
  return () => values.map((value) => [value, label(value)]);
};

const onMap: Condition = ({ view }) => view === 'map';
const onLink: Condition = ({ view }) => view === 'link';
/** The views whose air is one chosen atmosphere. */
const inColumn: Condition = ({ view }) => view !== 'map' && view !== 'link';
const onSpectrum: Condition = ({ view }) => view === 'spectrum';
const airIs =
  (...kinds: string[]): Condition =>
  (settings) =>
    !onLink(settings) && kinds.includes(onMap(settings) ? settings.mapAir : settings.atmosphere);

const BACKENDS: Choices<Settings['backend']> = [
  ['auto', 'Automatic'],
  ['webgpu', 'WebGPU'],
  ['webgl', 'WebGL2'],
  ['simd', 'SIMD (CPU)'],
  ['reference', 'Float64 (CPU)'],
];

export function controlGroups(store: Store, file: Control): Group[] {
  const number = (name: SettingName, label: string, unit: string, stops?: number[], placeholder?: string): Control =>
    numberControl(store, name, { label, unit, stops, placeholder });
  const choice = <Name extends SettingName>(name: Name, label: string, all: () => Choices<Settings[Name]>): Control =>
    choiceControl(store, name, label, all);
  const fileChoice = <Kind extends 'profile' | 'weather'>(kind: Kind): Choices<Kind> => {
    const name = store.settings[kind];
    return name === undefined ? [] : [[kind, name]];
  };
  const timeRow = (kind: 'profile' | 'weather'): [Control, Condition] => {
    const times = (): readonly string[] => store.fileOf(kind)?.times ?? [];
    return [
      choice(`${kind}Time`, 'Time, UTC', () => times().map((time) => [time, timeText(time)])),
      (settings) => airIs(kind)(settings) && times().length > 1,
    ];
  };

  const needs =
    (remedy: Remedy): Condition =>
    (settings) =>
      (['profile', 'weather'] as const).some(
        (kind) =>
          airIs(kind)(settings) &&
          (settings[remedy] !== NO_REMEDIES[remedy] || store.fileOf(kind)?.lacks.includes(remedy)),
      );

  const atmospheres = (): Choices<Settings['atmosphere']> => [
    ...labelled(ATMOSPHERE_NAMES, (name) => ATMOSPHERE_LABELS[name])(),
    ['seasonal', 'By latitude, month'],
    ...fileChoice('profile'),
    ...fileChoice('weather'),
  ];
  const mapAirs = (): Choices<Settings['mapAir']> => [
    ['seasonal', 'By latitude, month'],
    ['global', ATMOSPHERE_LABELS.global],
    ...fileChoice('weather'),
  ];
  const pointings = (): Choices<Settings['pointing']> => [
    ['satellite', 'GEO satellite'],
    ['elevation', 'Fixed elevation'],
  ];
  const quantities = labelled(QUANTITIES, (quantity) => QUANTITY_INFO[quantity].label);
  const steps = labelled(STEPS_DEG, (step) => `${step}°`);
  const editions = labelled(P676_EDITIONS, (edition) => `P.676-${edition}`);
  const atmosphereEditions = labelled(P835_EDITIONS, (edition) => `P.835-${edition}`);

  const frequency: Group[1] = [
    [number('frequencyGHz', 'Frequency', 'GHz', stopsOf('1:70:0.5,71:200:1,205:1000:5'))],
    [bandControl(store)],
  ];
  const path: Group[1] = [
    [choice('pointing', 'Aim at', pointings), onMap],
    [
      number('satelliteLongitudeDeg', 'Satellite longitude', '°E', stopsOf('-180:180:1')),
      (settings) => onMap(settings) && settings.pointing === 'satellite',
    ],
    [
      number('minElevationDeg', 'Least elevation', '°', [-Infinity, ...stopsOf('1:45:1')], 'horizon'),
      (settings) => onMap(settings) && settings.pointing === 'satellite',
    ],
    [number('distanceKm', 'Distance', 'km', stopsOf('0.1:2:0.1,2.5:10:0.5,11:50:1,55:200:5')), onLink],
    [
      number('elevationDeg', 'Apparent elevation', '°', stopsOf('0:10:0.5,11:90:1')),
      (settings) => onSpectrum(settings) || (onMap(settings) && settings.pointing === 'elevation'),
    ],
    [
      number('heightKm', 'Station altitude', 'km', [-Infinity, ...HEIGHTS_KM], 'ground'),
      ({ view }) => view !== 'heights' && view !== 'link',
    ],
    [number('toHeightKm', 'End altitude', 'km', [...HEIGHTS_KM, Infinity], 'space'), onSpectrum],
    [switchControl(store, 'brightness', 'Show sky brightness'), onSpectrum],
    [number('topKm', 'Show up to', 'km', [...HEIGHTS_KM.slice(9), 100]), ({ view }) => view === 'heights'],
  ];
  const air: Group[1] = [
    [choice('atmosphere', 'Atmosphere', atmospheres), inColumn],
    [choice('mapAir', 'Atmosphere', mapAirs), onMap],
    [
      number('surfaceVapourDensityGM3', 'Sea-level humidity', 'g/m³', stopsOf('0:30:0.25')),
      (settings) => inColumn(settings) && settings.atmosphere === 'global',
    ],
    [choice('month', 'Month', labelled(MONTHS, monthName)), airIs('seasonal')],
    timeRow('profile'),
    timeRow('weather'),
    [number('latitudeDeg', 'Latitude', '°N'), (settings) => onMap(settings) || airIs('seasonal', 'weather')(settings)],
    [number('longitudeDeg', 'Longitude', '°E'), (settings) => onMap(settings) || airIs('weather')(settings)],
    [switchControl(store, 'dryAir', 'Dry air'), needs('dryAir')],
    [number('surfacePressureHPa', 'Surface pressure', 'hPa', [], 'unknown'), needs('surfacePressureHPa')],
    [number('surfaceHeightKm', 'Surface height', 'km', [], 'unknown'), needs('surfaceHeightKm')],
    [number('temperatureK', 'Temperature', '°C', stopsOf('-40:50:1')), onLink],
    [number('relativeHumidityPercent', 'Relative humidity', '%', stopsOf('0:100:1')), onLink],
    [number('totalPressureHPa', 'Total pressure', 'hPa', stopsOf('500:1080:5')), onLink],
    [file],
  ];
  const model: Group[1] = [
    [choice('quantity', 'Map of', quantities), onMap],
    [choice('stepDeg', 'Grid step', steps), (settings) => onMap(settings) && settings.mapAir !== 'weather'],
    [switchControl(store, 'contours', 'Show contours'), onMap],
    [choice('edition', 'Gas model', editions)],
    [
      choice('atmosphereEdition', 'Air model', atmosphereEditions),
      (settings) => !onLink(settings) && !airIs('profile', 'weather')(settings),
    ],
    [choice('backend', 'Back end', () => BACKENDS), (settings) => !onLink(settings)],
  ];
  return [
    ['Frequency', frequency],
    ['Geometry', path],
    ['Air', air],
    ['Computation', model],
  ];
}
