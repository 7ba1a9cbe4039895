import { P676_EDITIONS } from '../../absorption/editions.js';
import { P835_EDITIONS } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { parseValues } from '../../tables/values.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { MONTHS, QUANTITIES, STEPS_DEG } from '../settings/fields.js';
import type { SettingName, Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { ATMOSPHERE_LABELS, filesText, monthName, timeText } from '../wording.js';
import { choiceControl, switchControl, type Choices } from './choice.js';
import { airIs, aimsAt, all, any, hasLevelAir, hasPaths, inColumn, not, on, type Condition } from './conditions.js';
import type { Control } from './control.js';
import { firstOf, type FileControls } from './file.js';
import { bandControl, numberControl, textControl } from './number.js';

/** A control is shown only while it has an effect. */
type Rows = readonly (readonly [control: Control, when?: Condition])[];
export type Group = readonly [legend: string, rows: Rows];

const stopsOf = (ranges: string): number[] => [
  ...parseValues(ranges, { label: 'stop', unit: '', min: -180, max: 1200 }, 'stops'),
];
const HEIGHTS_KM = stopsOf('0.1:5:0.1,5.5:20:0.5,21:50:1,52:98:2');

const labelled = <T>(values: readonly T[], label: (value: T) => string): (() => Choices<T>) => {
  return () => values.map((value) => [value, label(value)]);
};

const number = (
  store: Store,
  name: SettingName,
  label: string,
  unit: string,
  stops?: number[],
  placeholder?: string,
): Control => numberControl(store, name, { label, unit, stops, placeholder });

function casesRows(store: Store, { cases }: FileControls): Rows {
  const hasTable: Condition = ({ view, cases: name }) => view === 'cases' && name !== undefined;
  const methods = (): Choices<Settings['casesMethod']> => [
    ['slant', 'A slant path'],
    ['specific', 'A level link'],
  ];
  return [
    [cases.control, on('cases')],
    [choiceControl(store, 'casesMethod', 'Each row is', methods), hasTable],
    [textControl(store, 'casesColumns', 'Columns', 'as in alt=height:m'), hasTable],
    [
      textControl(store, 'sheet', 'Sheet', 'automatic'),
      all(hasTable, ({ cases: name = '', sheet }) => sheet !== undefined || !/\.(csv|tsv|txt|json)$/i.test(name)),
    ],
  ];
}

function frequencyRows(store: Store): Rows {
  return [
    [number(store, 'frequencyGHz', 'Frequency', 'GHz', stopsOf('1:70:0.5,71:200:1,205:1000:5'))],
    [bandControl(store), not(on('cases'))],
  ];
}

function geometryRows(store: Store): Rows {
  const pointings = (): Choices<Settings['pointing']> => [
    ['satellite', 'GEO satellite'],
    ['elevation', 'Fixed elevation'],
  ];
  const hasReadings = any(on('spectrum'), hasPaths);
  return [
    [choiceControl(store, 'pointing', 'Aim at', pointings), any(on('map'), hasPaths)],
    [number(store, 'satelliteLongitudeDeg', 'Satellite longitude', '°E', stopsOf('-180:180:1')), aimsAt('satellite')],
    [
      number(store, 'minElevationDeg', 'Least elevation', '°', [-Infinity, ...stopsOf('1:45:1')], 'horizon'),
      all(on('map'), aimsAt('satellite')),
    ],
    [number(store, 'distanceKm', 'Distance', 'km', stopsOf('0.1:2:0.1,2.5:10:0.5,11:50:1,55:200:5')), hasLevelAir],
    [
      number(store, 'elevationDeg', 'Apparent elevation', '°', stopsOf('0:10:0.5,11:90:1')),
      any(on('spectrum'), aimsAt('elevation')),
    ],
    [
      number(store, 'heightKm', 'Station altitude', 'km', [-Infinity, ...HEIGHTS_KM], 'ground'),
      any(on('spectrum', 'map'), hasPaths),
    ],
    [number(store, 'toHeightKm', 'End altitude', 'km', [...HEIGHTS_KM, Infinity], 'space'), on('spectrum')],
    [switchControl(store, 'opacity', 'Show opacity and transmission'), hasReadings],
    [switchControl(store, 'brightness', 'Show sky brightness'), hasReadings],
    [
      switchControl(store, 'radiometer', "On a radiometer's scale (Tb)"),
      all(hasReadings, ({ brightness }) => brightness),
    ],
    [number(store, 'topKm', 'Show up to', 'km', [...HEIGHTS_KM.slice(9), 100]), on('heights')],
  ];
}

function airRows(store: Store, files: FileControls): Rows {
  const fileChoice = <Kind extends 'profile' | 'weather'>(kind: Kind): Choices<Kind> => {
    const name = store.settings[kind];
    return name === undefined ? [] : [[kind, filesText(name)]];
  };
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
  const stations = (): Map<string | undefined, readonly string[]> => new Map(store.fileOf('profile')?.stations);
  const station = choiceControl(
    store,
    'station',
    'Station',
    () => [...stations().keys()].map((name) => [name, name ?? '']),
    (name) => ({ profileTime: firstOf(stations().get(name) ?? []) }),
  );
  const timeRow = (kind: 'profile' | 'weather'): Rows[number] => {
    const times = (): readonly string[] =>
      (kind === 'profile' && stations().get(store.settings.station)) || (store.fileOf(kind)?.times ?? []);
    return [
      choiceControl(store, `${kind}Time`, 'Time, UTC', () => times().map((time) => [time, timeText(time)])),
      all(airIs(kind), () => times().length > 1),
    ];
  };
  const hasPlace = any(on('map'), airIs('weather'), aimsAt('satellite'));
  return [
    [choiceControl(store, 'atmosphere', 'Atmosphere', atmospheres), inColumn],
    [choiceControl(store, 'mapAir', 'Atmosphere', mapAirs), on('map')],
    [
      number(store, 'surfaceVapourDensityGM3', 'Sea-level humidity', 'g/m³', stopsOf('0:30:0.25')),
      all(inColumn, airIs('global')),
    ],
    [choiceControl(store, 'month', 'Month', labelled(MONTHS, monthName)), airIs('seasonal')],
    [station, all(airIs('profile'), () => stations().size > 1)],
    timeRow('profile'),
    timeRow('weather'),
    [number(store, 'latitudeDeg', 'Latitude', '°N'), any(hasPlace, airIs('seasonal'))],
    [number(store, 'longitudeDeg', 'Longitude', '°E'), hasPlace],
    [number(store, 'temperatureK', 'Temperature', '°C', stopsOf('-40:50:1')), hasLevelAir],
    [number(store, 'relativeHumidityPercent', 'Relative humidity', '%', stopsOf('0:100:1')), hasLevelAir],
    [number(store, 'totalPressureHPa', 'Total pressure', 'hPa', stopsOf('500:1080:5')), hasLevelAir],
    [files.air.control, any(not(on('cases')), hasPaths)],
  ];
}

function readingRows(store: Store): Rows {
  const phases = (): Choices<Settings['over']> => [
    [undefined, 'What is usual for it'],
    ['water', 'Water'],
    ['ice', 'Ice'],
    ['mixed', 'Mixed phase'],
  ];
  const [profile, weather, either] = [airIs('profile'), airIs('weather'), airIs('profile', 'weather')];
  return [
    [textControl(store, 'columns', 'Columns', 'as in T2=temperature:F'), profile],
    [textControl(store, 'fields', 'Fields', 'as in humidity=r'), weather],
    [number(store, 'member', 'Ensemble member', '', [], 'none'), weather],
    [choiceControl(store, 'over', 'RH over', phases), all(either, ({ dryAir }) => !dryAir)],
    [switchControl(store, 'dryAir', 'Dry air'), either],
    [number(store, 'surfacePressureHPa', 'Surface pressure', 'hPa', [], 'its own'), either],
    [number(store, 'surfaceHeightKm', 'Surface height', 'km', [], 'its own'), profile],
    [switchControl(store, 'aboveGround', 'Heights above ground'), profile],
  ];
}

function stationRows(store: Store): Rows {
  const vapours = [-Infinity, ...stopsOf('0.25:3:0.25,3.5:10:0.5,11:70:1')];
  return [
    number(store, 'columnarVapourKgM2', 'Vapour (PWV)', 'mm', vapours, 'model'),
    number(store, 'stationTemperatureK', 'Temperature', '°C', [], 'model'),
    number(store, 'stationHumidityPercent', 'Relative humidity', '%', [], 'model'),
    number(store, 'stationPressureHPa', 'Total pressure', 'hPa', [], 'model'),
  ].map((control) => [control, on('spectrum')]);
}

function computationRows(store: Store): Rows {
  const backends = (): Choices<Settings['backend']> => [
    ['auto', 'Automatic'],
    ['webgpu', 'WebGPU'],
    ['webgl', 'WebGL2'],
    ['simd', 'SIMD (CPU)'],
    ['reference', 'Float64 (CPU)'],
  ];
  const quantities = labelled(QUANTITIES, (quantity) => QUANTITY_INFO[quantity].label);
  const editions = labelled(P676_EDITIONS, (edition) => `P.676-${edition}`);
  const atmosphereEditions = labelled(P835_EDITIONS, (edition) => `P.835-${edition}`);
  return [
    [choiceControl(store, 'quantity', 'Map of', quantities), on('map')],
    [
      choiceControl(
        store,
        'stepDeg',
        'Grid step',
        labelled(STEPS_DEG, (step) => `${step}°`),
      ),
      all(on('map'), not(airIs('weather'))),
    ],
    [switchControl(store, 'contours', 'Show contours'), on('map')],
    [choiceControl(store, 'edition', 'Gas model', editions)],
    [
      choiceControl(store, 'atmosphereEdition', 'Air model', atmosphereEditions),
      not(any(hasLevelAir, airIs('profile', 'weather'))),
    ],
    [choiceControl(store, 'backend', 'Back end', backends), not(on('link'))],
  ];
}

export function controlGroups(store: Store, files: FileControls): Group[] {
  return [
    ['Table', casesRows(store, files)],
    ['Frequency', frequencyRows(store)],
    ['Geometry', geometryRows(store)],
    ['Air', airRows(store, files)],
    ['Reading the file', readingRows(store)],
    ['Measured at the station', stationRows(store)],
    ['Computation', computationRows(store)],
  ];
}
