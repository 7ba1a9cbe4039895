import { P676_EDITIONS } from '../../absorption/editions.js';
import { USUAL_OZONE_DU } from '../../absorption/trace-gases.js';
import { P835_EDITIONS } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { parseValues } from '../../tables/values.js';
import { QUANTITY_INFO } from '../../map/quantities.js';
import { firstOf } from '../files/adoption.js';
import type { Intake } from '../files/intake.js';
import { MONTHS, QUANTITIES, STEPS_DEG } from '../settings/fields.js';
import type { Settings } from '../settings/settings.js';
import type { Store } from '../store.js';
import { ATMOSPHERE_LABELS, filesText, monthName, timeText } from '../wording.js';
import { choiceControl, switchControl, type Choices } from './choice.js';
import {
  airIs,
  aimsAt,
  all,
  any,
  hasEnds,
  hasLevelAir,
  hasPaths,
  hasPointing,
  hasRowEnds,
  inColumn,
  not,
  on,
  type Condition,
} from './conditions.js';
import type { Control } from './control.js';
import { fileControl, linesControl } from './file.js';
import { bandControl, numberControl } from './number.js';
import { READING_CONTROLS } from './reading.js';

/** A control is shown only while it has an effect. */
type Rows = readonly (readonly [control: Control, when?: Condition])[];
export type Group = readonly [legend: string, rows: Rows];

const stopsOf = (ranges: string): number[] => [
  ...parseValues(ranges, { label: 'stop', unit: '', min: -180, max: 1200 }, 'stops'),
];
const HEIGHTS_KM = stopsOf('0.1:5:0.1,5.5:20:0.5,21:50:1,52:98:2');

const DISTANCES_KM = stopsOf('0.1:2:0.1,2.5:10:0.5,11:50:1,55:200:5');

/** Where a link ends, until the user says. */
const FIRST_END_KM = 1;

const labelled = <T>(values: readonly T[], label: (value: T) => string): (() => Choices<T>) => {
  return () => values.map((value) => [value, label(value)]);
};

function casesRows(store: Store, intake: Intake): Rows {
  const hasTable: Condition = ({ view, cases: name }) => view === 'cases' && name !== undefined;
  const methods = (): Choices<Settings['casesMethod']> => [
    ['slant', 'A slant path'],
    ['specific', 'A level link'],
    ['ends', 'A link by its ends'],
  ];
  const [columns, sheet] = READING_CONTROLS.cases(store);
  columns.along = sheet.along = (change) => intake.suggestion(change);
  return [
    [fileControl(store, intake, 'cases-file'), on('cases')],
    [choiceControl(store, 'casesMethod', methods), hasTable],
    [columns, hasTable],
    [
      sheet,
      all(hasTable, ({ cases: name = '', sheet }) => sheet !== undefined || !/\.(csv|tsv|txt|json)$/i.test(name)),
    ],
  ];
}

function frequencyRows(store: Store): Rows {
  return [
    [numberControl(store, 'frequencyGHz', 'GHz', stopsOf('1:70:0.5,71:200:1,205:1000:5'))],
    [bandControl(store), not(on('cases'))],
  ];
}

function geometryRows(store: Store): Rows {
  const pointings = (): Choices<Settings['pointing']> => [
    ['satellite', 'GEO satellite'],
    ['elevation', 'Fixed elevation'],
  ];
  const hasReadings = any(on('spectrum'), hasPaths);
  const aim = choiceControl(store, 'aim', () => [
    ['elevation', 'Fixed elevation'],
    ['ends', "A link's far end"],
  ]);
  // A link cannot end in space, and a ray at an elevation is rarely meant to end where a link did.
  aim.along = (change) => ({
    toHeightKm: change.aim === 'ends' ? (store.settings.toHeightKm ?? FIRST_END_KM) : undefined,
  });
  return [
    [aim, on('spectrum')],
    [choiceControl(store, 'pointing', pointings), hasPointing],
    [numberControl(store, 'satelliteLongitudeDeg', '°E', stopsOf('-180:180:1')), aimsAt('satellite')],
    [
      numberControl(store, 'minElevationDeg', '°', [-Infinity, ...stopsOf('1:45:1')], 'horizon'),
      all(on('map'), aimsAt('satellite')),
    ],
    [numberControl(store, 'distanceKm', 'km', DISTANCES_KM), any(hasLevelAir, hasEnds)],
    [
      numberControl(store, 'elevationDeg', '°', stopsOf('0:10:0.5,11:90:1')),
      any(all(on('spectrum'), not(hasEnds)), aimsAt('elevation')),
    ],
    [
      numberControl(store, 'heightKm', 'km', [-Infinity, ...HEIGHTS_KM], 'ground'),
      any(on('spectrum', 'map'), hasPaths),
    ],
    [numberControl(store, 'toHeightKm', 'km', [...HEIGHTS_KM, Infinity], 'space'), any(on('spectrum'), hasRowEnds)],
    [switchControl(store, 'opacity'), hasReadings],
    [switchControl(store, 'brightness'), hasReadings],
    [switchControl(store, 'radiometer'), all(hasReadings, ({ brightness }) => brightness)],
    [numberControl(store, 'topKm', 'km', [...HEIGHTS_KM.slice(9), 100]), on('heights')],
  ];
}

function airRows(store: Store, intake: Intake): Rows {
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
  const station = choiceControl(store, 'station', () => [...stations().keys()].map((name) => [name, name ?? '']));
  station.along = (change) => ({ profileTime: firstOf(stations().get(change.station) ?? []) });
  const timeRow = (kind: 'profile' | 'weather'): Rows[number] => {
    const times = (): readonly string[] =>
      (kind === 'profile' && stations().get(store.settings.station)) || (store.fileOf(kind)?.times ?? []);
    return [
      choiceControl(store, `${kind}Time`, () => times().map((time) => [time, timeText(time)])),
      all(airIs(kind), () => times().length > 1),
    ];
  };
  const hasSeries: Condition = ({ series }) => series || (store.fileOf('weather')?.times.length ?? 0) > 1;
  const hasPlace = any(on('map'), airIs('weather'), aimsAt('satellite'));
  return [
    [choiceControl(store, 'atmosphere', atmospheres), inColumn],
    [choiceControl(store, 'mapAir', mapAirs), on('map')],
    [numberControl(store, 'surfaceVapourDensityGM3', 'g/m³', stopsOf('0:30:0.25')), all(inColumn, airIs('global'))],
    [choiceControl(store, 'month', labelled(MONTHS, monthName)), airIs('seasonal')],
    [station, all(airIs('profile'), () => stations().size > 1)],
    timeRow('profile'),
    timeRow('weather'),
    [switchControl(store, 'series'), all(on('spectrum', 'map'), airIs('weather'), hasSeries)],
    [numberControl(store, 'latitudeDeg', '°N'), any(hasPlace, airIs('seasonal'))],
    [numberControl(store, 'longitudeDeg', '°E'), hasPlace],
    [numberControl(store, 'temperatureK', '°C', stopsOf('-40:50:1')), hasLevelAir],
    [numberControl(store, 'relativeHumidityPercent', '%', stopsOf('0:100:1')), hasLevelAir],
    [numberControl(store, 'totalPressureHPa', 'hPa', stopsOf('500:1080:5')), hasLevelAir],
    [numberControl(store, 'liquidDensityGM3', 'g/m³', [-Infinity, ...stopsOf('0.05:1:0.05')], 'none'), hasLevelAir],
    [fileControl(store, intake, 'file'), any(not(on('cases')), hasPaths)],
  ];
}

function absorberRows(store: Store, intake: Intake): Rows {
  const clouds = (): Choices<Settings['cloud']> => [
    ['none', 'None'],
    ['uniform', 'A uniform layer'],
    ...(any(airIs('profile', 'weather'), hasPaths)(store.settings) ? ([['file', "The file's own"]] as const) : []),
  ];
  const isUniform = all(not(on('heights')), ({ cloud }) => cloud === 'uniform');
  const hasLines: Condition = ({ lines }) => lines !== undefined;
  const rows: Rows = [
    [choiceControl(store, 'cloud', clouds)],
    [numberControl(store, 'columnarLiquidKgM2', 'mm', stopsOf('0:3:0.05')), isUniform],
    [numberControl(store, 'cloudBaseKm', 'km'), isUniform],
    [numberControl(store, 'cloudTopKm', 'km'), isUniform],
    [linesControl(store), hasLines],
    [numberControl(store, 'columnarOzoneDU', 'DU', [], `${USUAL_OZONE_DU}`), () => !!store.fileOf('lines')?.hasOzone],
    [fileControl(store, intake, 'lines-file')],
  ];
  return rows.map(([control, when = all()]) => [control, all(not(hasLevelAir), when)]);
}

function readingRows(store: Store): Rows {
  const needs: Readonly<Record<string, Condition>> = {
    over: ({ dryAir }) => !dryAir,
    weatherOver: ({ weatherDryAir }) => !weatherDryAir,
  };
  return (['profile', 'weather'] as const).flatMap((kind) =>
    READING_CONTROLS[kind](store).map((control) => [control, all(airIs(kind), needs[control.name] ?? all())] as const),
  );
}

function stationRows(store: Store): Rows {
  const vapours = [-Infinity, ...stopsOf('0.25:3:0.25,3.5:10:0.5,11:70:1')];
  return [
    numberControl(store, 'columnarVapourKgM2', 'mm', vapours, 'model'),
    numberControl(store, 'stationTemperatureK', '°C', [], 'model'),
    numberControl(store, 'stationHumidityPercent', '%', [], 'model'),
    numberControl(store, 'stationPressureHPa', 'hPa', [], 'model'),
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
  const quantities = labelled(QUANTITIES, (name) => (name === 'totalDb' ? 'Total loss' : QUANTITY_INFO[name].label));
  const editions = labelled(P676_EDITIONS, (edition) => `P.676-${edition}`);
  const atmosphereEditions = labelled(P835_EDITIONS, (edition) => `P.835-${edition}`);
  return [
    [choiceControl(store, 'quantity', quantities), on('map')],
    [
      choiceControl(
        store,
        'stepDeg',
        labelled(STEPS_DEG, (step) => `${step}°`),
      ),
      all(on('map'), not(airIs('weather'))),
    ],
    [switchControl(store, 'contours'), on('map')],
    [choiceControl(store, 'edition', editions)],
    [choiceControl(store, 'atmosphereEdition', atmosphereEditions), not(any(hasLevelAir, airIs('profile', 'weather')))],
    [choiceControl(store, 'backend', backends), not(on('link'))],
  ];
}

export function controlGroups(store: Store, intake: Intake): Group[] {
  return [
    ['Table', casesRows(store, intake)],
    ['Frequency', frequencyRows(store)],
    ['Geometry', geometryRows(store)],
    ['Air', airRows(store, intake)],
    ['Reading the file', readingRows(store)],
    ['Cloud and trace gases', absorberRows(store, intake)],
    ['Measured at the station', stationRows(store)],
    ['Computation', computationRows(store)],
  ];
}
