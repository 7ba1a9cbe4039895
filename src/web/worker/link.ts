import { terrestrialPath } from '../../absorption/specific.js';
import { LINK_NAMES, pick } from '../settings/settings.js';
import { textOf } from '../settings/fields.js';
import { celsiusText, plainNumber } from '../wording.js';
import { changed, commandLine } from './command-line.js';
import type { Compute } from './result.js';
import { samplingOf } from './sampling.js';
import { lossFigure } from './spectrum-figure.js';

const COLUMNS = [
  'frequency_ghz',
  'total_db_per_km',
  'oxygen_db_per_km',
  'water_vapour_db_per_km',
  'phase_deg_per_km',
  'total_db',
];

/** The loss along a level path through one kind of air. It is little work, so float64 does it. */
export const link: Compute = async (subject) => {
  const startMs = performance.now();
  const { settings } = subject;
  const { frequencyGHz, distanceKm, temperatureK, relativeHumidityPercent, totalPressureHPa, edition } = settings;
  const at = samplingOf(subject);
  const { frequenciesGHz } = at;
  const options = { ...pick(settings, LINK_NAMES), edition };
  const paths = Array.from(frequenciesGHz, (f) => terrestrialPath({ ...options, frequencyGHz: f }));
  const marked = paths[frequenciesGHz.indexOf(frequencyGHz)];
  const [totalDb, oxygenDb, waterVapourDb] = (['totalDb', 'oxygenDb', 'waterVapourDb'] as const).map((name) =>
    Float64Array.from(paths, (path) => path[name]),
  );
  const sweep = { frequenciesGHz, status: ['ok' as const], totalDb, oxygenDb, waterVapourDb };
  const command = (freq: string | number): string =>
    commandLine('specific', {
      freq,
      distance: distanceKm,
      temperature: textOf('temperatureK', temperatureK),
      'relative-humidity': relativeHumidityPercent,
      'total-pressure': totalPressureHPa,
      edition: changed(settings, 'edition'),
    });
  const rows = paths.map((path, i) => [
    frequenciesGHz[i],
    path.totalDbPerKm,
    path.oxygenDbPerKm,
    path.waterVapourDbPerKm,
    path.phaseDegPerKm,
    path.totalDb,
  ]);
  return {
    summary: {
      title: `A level link of ${plainNumber(distanceKm)} km: ${celsiusText(temperatureK)}, ${plainNumber(relativeHumidityPercent)} % humidity, ${plainNumber(totalPressureHPa)} hPa`,
      readouts: [
        { label: `Total at ${frequencyGHz} GHz`, value: marked.totalDb, unit: 'dB' },
        { label: 'Oxygen', value: marked.oxygenDb, unit: 'dB' },
        { label: 'Water vapour', value: marked.waterVapourDb, unit: 'dB' },
        { label: 'Per kilometre', value: marked.totalDbPerKm, unit: 'dB/km' },
      ],
      commands: [
        { label: 'At the marker', line: command(frequencyGHz) },
        { label: 'The spectrum', line: command(at.text) },
      ],
      origin: marked,
      elapsedMs: performance.now() - startMs,
    },
    draw: (canvas) => lossFigure({ settings, sweep, pins: [] }, canvas),
    table: () => at.regularRows({ columns: COLUMNS, rows, origin: marked }),
  };
};
