import { terrestrialPath } from '../../absorption/specific.js';
import { oneOfEachKind } from '../../quantities/provenance.js';
import { LINK_NAMES, pick } from '../settings/settings.js';
import { textOf } from '../settings/fields.js';
import { celsiusText, editionText, fogText, listed, plainNumber } from '../wording.js';
import { changed, commandLine } from './command-line.js';
import { lossesOf, lossReadouts } from './parts.js';
import type { Compute } from './result.js';
import { samplingOf } from './sampling.js';
import { lossFigure } from './spectrum-figure.js';

/** The loss along a level path through one kind of air. It is little work, so float64 does it. */
export const link: Compute = async (subject) => {
  const startMs = performance.now();
  const { settings } = subject;
  const {
    frequencyGHz,
    liquidDensityGM3,
    distanceKm,
    temperatureK,
    relativeHumidityPercent,
    totalPressureHPa,
    edition,
  } = settings;
  const at = samplingOf(subject);
  const { frequenciesGHz } = at;
  const options = { ...pick(settings, LINK_NAMES), edition };
  const paths = Array.from(frequenciesGHz, (f) => terrestrialPath({ ...options, frequencyGHz: f }));
  const marked = paths[frequenciesGHz.indexOf(frequencyGHz)];
  const [perKm, losses] = [lossesOf(marked, 'DbPerKm'), lossesOf(marked, 'Db')];
  const curves = losses.map(({ key }, part) => [
    key,
    Float64Array.from(paths, (path) => lossesOf(path, 'Db')[part].values),
  ]);
  const sweep = { frequenciesGHz, ...Object.fromEntries(curves) };
  const origin = { ...marked, warnings: oneOfEachKind(paths.flatMap(({ warnings }) => warnings)) };
  const command = (freq: string | number): string =>
    commandLine('specific', {
      frequencyGHz: freq,
      distanceKm,
      temperatureK: textOf('temperatureK', temperatureK),
      relativeHumidityPercent,
      totalPressureHPa,
      liquidDensityGM3,
      edition: changed(settings, 'edition'),
    });
  const namesOf = (some: typeof losses): string[] => some.map(({ column }) => column);
  const valuesOf = (some: typeof losses): number[] => some.map(({ values }) => values);
  const columns = ['frequency_ghz', ...namesOf(perKm), 'phase_deg_per_km', ...namesOf(losses)];
  const rows = paths.map((path, i) => [
    frequenciesGHz[i],
    ...valuesOf(lossesOf(path, 'DbPerKm')),
    path.phaseDegPerKm,
    ...valuesOf(lossesOf(path, 'Db')),
  ]);
  const air = listed(
    celsiusText(temperatureK),
    `${plainNumber(relativeHumidityPercent)} % humidity`,
    `${plainNumber(totalPressureHPa)} hPa`,
    liquidDensityGM3 !== undefined && fogText(liquidDensityGM3),
    editionText(settings),
  );
  return {
    summary: {
      title: `A level link of ${plainNumber(distanceKm)} km: ${air}`,
      readouts: [
        ...lossReadouts(losses, `Total at ${frequencyGHz} GHz`, (value) => value),
        { label: 'Per kilometre', value: marked.totalDbPerKm, unit: 'dB/km' },
      ],
      commands: [
        { label: 'At the marker', line: command(frequencyGHz) },
        { label: 'The spectrum', line: command(at.text) },
      ],
      origin,
      elapsedMs: performance.now() - startMs,
    },
    draw: (canvas) => lossFigure({ settings, sweep, pins: [] }, canvas),
    table: () => ({ columns, rows, origin }),
  };
};
