import type { AbsorberOptions } from '../../absorption/options.js';
import { computeCases, type CasesOptions } from '../../cases/index.js';
import type { Cases, SharedValues } from '../../cases/types.js';
import type { Cell } from '../../report/report.js';
import { ColumnError } from '../../tables/column-error.js';
import { PANELS } from '../panels.js';
import { textOf } from '../settings/fields.js';
import { pick, type Settings } from '../settings/settings.js';
import { inPageTerms } from './advice.js';
import { casesTitle, placeWarnings } from './cases-words.js';
import {
  absorberFlags,
  airFlags,
  changed,
  commandLine,
  engineFlags,
  pathsOf,
  readingFlags,
  type Flags,
} from './command-line.js';
import { csvOf } from './csv.js';
import { methodFor, pathDefaults, tableOptions } from './files/cases.js';
import { withSettingName } from './files/user-file.js';
import type { Compute } from './result.js';
import type { FileStore } from './file-store.js';

const SHOWN_ROWS = 200;

/** What the controls give for the rows. A column stands in place of any of the defaults. */
async function optionsOf(settings: Settings, absorbers: AbsorberOptions, files: FileStore): Promise<CasesOptions> {
  const { atmosphere, brightness, radiometer, opacity, latitudeDeg, longitudeDeg } = settings;
  const ray = pathDefaults(settings);
  if (settings.casesMethod === 'specific') return { defaults: ray };
  const shared = { brightness, radiometer: (brightness && radiometer) || undefined, opacity, ...absorbers };
  const ofP835 = { ...shared, atmosphereEdition: changed(settings, 'atmosphereEdition') };
  switch (atmosphere) {
    case 'profile':
      return { ...shared, atmosphere: await files.atmosphere(settings), defaults: ray };
    case 'weather': {
      const column = { latitudeDeg, longitudeDeg, time: settings.weatherTime };
      return { ...shared, weather: await files.weather(settings), defaults: { ...ray, ...column } };
    }
    case 'seasonal':
      return { ...ofP835, defaults: { ...ray, latitudeDeg, month: settings.month } };
    case 'global':
      return { ...ofP835, defaults: { ...ray, surfaceVapourDensityGM3: changed(settings, 'surfaceVapourDensityGM3') } };
    default:
      return { ...ofP835, defaults: { ...ray, atmosphere } };
  }
}

function commandOf(settings: Settings, absorbers: AbsorberOptions, assumed: SharedValues): string {
  const isSlant = methodFor(settings) === 'slant';
  const own = Object.entries(assumed).map(([key, value]) => [key, key === 'temperatureK' ? textOf(key, value) : value]);
  // These flags of the air are among the defaults, where no column gives them.
  const asDefaults = {
    latitudeDeg: undefined,
    longitudeDeg: undefined,
    month: undefined,
    atmosphere: undefined,
    surfaceVapourDensityGM3: undefined,
  };
  return commandLine(methodFor(settings), {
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
    ...absorberFlags(absorbers, settings.lines),
    ...engineFlags(settings),
  });
}

/** The settings that were offered as defaults, and gave way to the table. */
function overriddenOf(defaults: SharedValues, { inputs, assumed }: Pick<Cases, 'inputs' | 'assumed'>): string[] {
  const columns: readonly (string | undefined)[] = inputs;
  const names = Object.entries(defaults)
    .filter(([key, value]) => (value === undefined ? columns.includes(key) : !(key in assumed)))
    .map(([key]) => key);
  const hasAngles = columns.includes('elevationDeg') || columns.includes('freeSpaceElevationDeg');
  return hasAngles ? [...names, 'pointing'] : names;
}

/** An error that offers other ways to read the columns stands beside Columns, since its buttons fill that control. */
function ofSetting(error: unknown): unknown {
  const hasChoices = error instanceof ColumnError && error.choices.length > 0;
  return withSettingName('cases', hasChoices ? Object.assign(error, { option: 'columns' }) : error);
}

/** A table of cases with their results. */
export const cases: Compute = async ({ settings }, tools) => {
  const file = await tools.files.cases(settings);
  const absorbers = methodFor(settings) === 'slant' ? await tools.files.absorbers(settings) : {};
  const options = await optionsOf(settings, absorbers, tools.files);
  const table = { ...tableOptions(settings, file.name), edition: settings.edition };
  const result = await tools.calculate(pick(settings, PANELS.cases.uses), async (engine, run) => {
    const computed = await computeCases(methodFor(settings), file, { ...run, ...options, ...table, engine }).catch(
      (error: unknown) => Promise.reject(ofSetting(error)),
    );
    const { columns, inputs, assumed, readings } = computed;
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
    return { ...computed.origin(), columns, inputs, assumed, readings, head, count, failed, csv };
  });
  const { columns, inputs, head, count, failed, csv } = result;
  return {
    summary: {
      title: casesTitle(settings, result, tools.files.about),
      overridden: overriddenOf(options.defaults ?? {}, result),
      readouts: [
        { label: 'Rows', value: String(count) },
        { label: 'Without a result', value: String(failed) },
      ],
      commands: [{ label: 'The table', line: commandOf(settings, absorbers, result.assumed) }],
      origin: { ...result, warnings: [...placeWarnings(result), ...result.warnings] },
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
