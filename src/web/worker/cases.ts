import { computeCases, type CasesOptions } from '../../cases/index.js';
import { areRivals, type InputKey } from '../../quantities/inputs.js';
import type { Cell } from '../../report/report.js';
import { InputError } from '../../input/errors.js';
import { PANELS } from '../panels.js';
import { textOf } from '../settings/fields.js';
import { LINK_NAMES, pick, type Settings } from '../settings/settings.js';
import { airText, celsiusText, filesText, listed, longitudeText, plainNumber } from '../wording.js';
import { inPageTerms } from './advice.js';
import { airFlags, changed, commandLine, engineFlags, pathsOf, readingFlags, type Flags } from './command-line.js';
import { csvOf } from './csv.js';
import type { Compute } from './result.js';
import type { Shelf } from './shelf.js';

const SHOWN_ROWS = 200;

type Defaults = NonNullable<CasesOptions['defaults']>;

/** What the controls give for the rows. A column stands in place of any of the defaults. */
async function optionsOf(settings: Settings, shelf: Shelf): Promise<CasesOptions & { defaults: Defaults }> {
  const { frequencyGHz, atmosphere, brightness, radiometer, opacity, latitudeDeg, longitudeDeg } = settings;
  if (settings.casesMethod === 'specific') return { defaults: { frequencyGHz, ...pick(settings, LINK_NAMES) } };
  const aim: Defaults =
    settings.pointing === 'satellite'
      ? { satelliteLongitudeDeg: settings.satelliteLongitudeDeg, latitudeDeg, longitudeDeg }
      : { elevationDeg: settings.elevationDeg };
  const ray = { frequencyGHz, heightKm: settings.heightKm, ...aim };
  const readings = { brightness, radiometer: (brightness && radiometer) || undefined, opacity };
  const ofP835 = { ...readings, atmosphereEdition: changed(settings, 'atmosphereEdition') };
  switch (atmosphere) {
    case 'profile':
      return { ...readings, atmosphere: await shelf.atmosphere(settings), defaults: ray };
    case 'weather': {
      const column = { latitudeDeg, longitudeDeg, time: settings.weatherTime };
      return { ...readings, weather: await shelf.weather(settings), defaults: { ...ray, ...column } };
    }
    case 'seasonal':
      return { ...ofP835, defaults: { ...ray, latitudeDeg, month: settings.month } };
    case 'global':
      return { ...ofP835, defaults: { ...ray, surfaceVapourDensityGM3: changed(settings, 'surfaceVapourDensityGM3') } };
    default:
      return { ...ofP835, defaults: { ...ray, atmosphere } };
  }
}

/** The defaults for which no column stands. */
function usedOf(defaults: Defaults, inputs: readonly (InputKey | undefined)[]): Defaults {
  const isSupplied = (key: string): boolean =>
    inputs.some((input) => input && areRivals(input === 'date' ? 'time' : input, key as InputKey));
  return Object.fromEntries(Object.entries(defaults).filter(([key, value]) => value !== undefined && !isSupplied(key)));
}

function commandOf(settings: Settings, used: Defaults): string {
  const isSlant = settings.casesMethod === 'slant';
  const own = Object.entries(used).map(([key, value]) => [key, key === 'temperatureK' ? textOf(key, value) : value]);
  // These flags of the air are among the defaults, where no column gives them.
  const asDefaults = {
    latitudeDeg: undefined,
    longitudeDeg: undefined,
    month: undefined,
    atmosphere: undefined,
    surfaceVapourDensityGM3: undefined,
  };
  return commandLine(settings.casesMethod, {
    cases: pathsOf(settings.cases),
    ...(isSlant && {
      ...airFlags(settings),
      ...asDefaults,
      ...(settings.atmosphere === 'weather' && { time: undefined }),
    }),
    ...(settings.casesColumns !== undefined && { columns: settings.casesColumns }),
    sheet: settings.sheet,
    ...(Object.fromEntries(own) as Flags),
    ...(isSlant && readingFlags(settings)),
    ...engineFlags(settings),
  });
}

function titleOf(settings: Settings, used: Defaults, inputs: readonly (InputKey | undefined)[]): string {
  const given = (key: keyof Defaults, text: (value: number) => string): string | false =>
    key in used && text(used[key] as number);
  const { atmosphere } = settings;
  const ownAir =
    inputs.includes('atmosphere') || inputs.includes('month') || inputs.includes('surfaceVapourDensityGM3');
  const air =
    atmosphere === 'weather'
      ? filesText(settings.weather)
      : atmosphere === 'seasonal'
        ? 'P.835 by latitude and month'
        : !ownAir && airText(settings, () => undefined);
  return `${settings.cases}: ${
    listed(
      given('frequencyGHz', (GHz) => `${GHz} GHz`),
      given('elevationDeg', (deg) => `${plainNumber(deg)}° elevation`),
      given('satelliteLongitudeDeg', (deg) => `to a satellite at ${longitudeText(deg)}`),
      given('heightKm', (km) => `from ${plainNumber(km)} km`),
      given('distanceKm', (km) => `over ${plainNumber(km)} km`),
      given('temperatureK', celsiusText),
      given('relativeHumidityPercent', (percent) => `${plainNumber(percent)} % humidity`),
      given('totalPressureHPa', (hPa) => `${plainNumber(hPa)} hPa`),
      settings.casesMethod === 'slant' && air,
    ) || 'each row by its own columns'
  }`;
}

/** The control named `columns` is a sounding's, and the table has its own. */
function blamed(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw Object.assign(error, { option: error.option === 'columns' ? 'casesColumns' : error.option });
}

/** A table of cases with their results. */
export const cases: Compute = async ({ settings }, tools) => {
  const file = await tools.shelf.cases(settings);
  const options = await optionsOf(settings, tools.shelf);
  const table = { name: file.name, columns: settings.casesColumns, sheet: settings.sheet, edition: settings.edition };
  const result = await tools.calculate(pick(settings, PANELS.cases.uses), async (engine, run) => {
    const computed = await computeCases(settings.casesMethod, file, { ...run, ...options, ...table, engine }).catch(
      blamed,
    );
    const { columns, inputs, readings } = computed;
    const status = columns.lastIndexOf('status');
    const head: Cell[][] = [];
    let [count, failed] = [0, 0];
    async function* counted(): AsyncGenerator<Cell[][]> {
      for await (const block of computed.blocks) {
        for (const row of block) {
          if (count++ < SHOWN_ROWS) head.push([...row]);
          if (status >= inputs.length && row[status] !== 'ok') failed++;
        }
        yield block;
      }
    }
    const csv = await csvOf({ ...computed, blocks: counted() });
    return { ...computed.origin(), columns, inputs, readings, head, count, failed, csv };
  });
  const { columns, inputs, head, count, failed, csv } = result;
  const used = usedOf(options.defaults, inputs);
  return {
    summary: {
      title: titleOf(settings, used, inputs),
      readouts: [
        { label: 'Rows', value: String(count) },
        { label: 'Without a result', value: String(failed) },
      ],
      commands: [{ label: 'The table', line: commandOf(settings, used) }],
      origin: result,
      elapsedMs: result.elapsedMs,
    },
    draw: () => ({
      columns,
      main: columns.lastIndexOf('total_db'),
      ownCount: inputs.length,
      head,
      count,
      readings: result.readings.map(inPageTerms),
    }),
    table: () => csv,
  };
};
