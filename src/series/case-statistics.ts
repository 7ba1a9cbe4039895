// A table of sites in, and the same table out with each site's statistics.
import { joinedColumns } from '../cases/columns.js';
import { Faults } from '../cases/faults.js';
import { readCases, type CaseRow, type CaseTable, type TableOptions } from '../cases/read.js';
import type { Cases } from '../cases/types.js';
import type { Cell } from '../report/report.js';
import type { TableInput } from '../tables/input.js';
import { InputError, messageOf } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import { checked, FREQUENCY } from '../quantities/ranges.js';
import { followsRay, hasSpectrum } from '../map/quantities.js';
import { checkedQuantities } from '../map/request.js';
import { checkedSite, SITE_OPTIONS, type Site } from '../map/sites.js';
import { INPUTS } from '../quantities/inputs.js';
import { rayOptionsOf } from './settings.js';
import { siteRows } from './site-rows.js';
import { statisticsOfSites } from './site-statistics.js';
import { MAX_SITES } from './sites.js';
import type { SiteStatistics, SiteStatisticsOptions } from './types.js';
import { RUN_OPTIONS } from './weather-statistics.js';

const PLACE = ['latitudeDeg', 'longitudeDeg'] as const;
type Place = Pick<Site, (typeof PLACE)[number]>;

/** The options of `caseStatistics`. */
export interface CaseStatisticsOptions extends Omit<SiteStatisticsOptions, 'sites'>, Partial<Place>, TableOptions {}

/** The result of `caseStatistics`. */
export interface CaseStatistics extends Omit<Cases, 'assumed'> {
  /** What was computed, in words and numbers. */
  readonly meta: Pick<SiteStatistics, 'inputs' | 'fields'>;
}

/** A row, and its place among the sites if it can be used. */
interface Entry {
  readonly row: CaseRow;
  readonly site?: number;
  readonly fault?: string;
}

function openTable(input: TableInput, options: CaseStatisticsOptions): Promise<CaseTable> {
  const { columns, sheet, name, frequenciesGHz, percents, elevationsDeg, freeSpaceElevationsDeg } = options;
  const quantities = checkedQuantities(rayOptionsOf(options).quantities);
  const unused = [
    ...(quantities.some(hasSpectrum) ? [] : ['frequencyGHz']),
    ...(quantities.some(followsRay) ? [] : ['elevationDeg', 'satelliteLongitudeDeg']),
  ];
  return readCases(input, {
    ...{ columns, sheet, name },
    inputs: [...PLACE, ...SITE_OPTIONS, 'frequencyGHz', 'percent'],
    given: {
      ...{ ...options, frequencyGHz: frequenciesGHz, percent: percents },
      ...(elevationsDeg && { elevationDeg: elevationsDeg }),
      ...(freeSpaceElevationsDeg && { freeSpaceElevationDeg: freeSpaceElevationsDeg }),
    },
    applies: (key) => !unused.includes(key),
  });
}

async function entriesOf(
  table: CaseTable,
  { latitudeDeg, longitudeDeg }: Partial<Place>,
): Promise<{ entries: Entry[]; sites: Site[] }> {
  const [entries, sites]: [Entry[], Site[]] = [[], []];
  const siteOf = new Map<string, number>();
  for await (const rows of table.blocks) {
    if (entries.length + rows.length > MAX_SITES) {
      throw new InputError(
        `${table.name ?? 'the table'} has more than ${MAX_SITES} rows, the limit for statistics`,
        'cases',
      );
    }
    for (const row of rows) {
      try {
        if (row.fault !== undefined) throw new InputError(row.fault);
        const { frequencyGHz, percent, ...place } = row.values;
        if (frequencyGHz !== undefined) checked(FREQUENCY, frequencyGHz, 'frequencyGHz');
        if (percent !== undefined) checked(INPUTS.percent, percent, 'percent');
        const site = checkedSite({ latitudeDeg, longitudeDeg, ...place } as Site);
        const key = JSON.stringify(site);
        if (!siteOf.has(key)) siteOf.set(key, sites.push(site) - 1);
        entries.push({ row, site: siteOf.get(key) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        entries.push({ row, fault: messageOf(error) });
      }
    }
  }
  return { entries, sites };
}

/** The distinct values of a column, if the table has it. */
function listOf(entries: readonly Entry[], key: 'frequencyGHz' | 'percent'): number[] | undefined {
  const values = entries.flatMap(({ row, site }) => (site === undefined ? [] : (row.values[key] ?? [])));
  return values.length > 0 ? [...new Set(values)].sort((a, b) => a - b) : undefined;
}

function faultsOf(table: CaseTable, entries: readonly Entry[], outside?: ReadonlyMap<number, string>): Faults {
  const faults = new Faults(table);
  let good = 0;
  for (const { row, site = NaN, fault } of entries) {
    const away = outside?.get(site);
    if (fault !== undefined) faults.add(row, 'bad-input', fault);
    else if (away !== undefined) faults.add(row, 'no-data', away);
    else good++;
  }
  if (good === 0) throw faults.noneGood();
  return faults;
}

/** `stats --cases`: a row for each of a table's sites and each percentage, or each time step, and frequency. */
export async function caseStatistics(input: TableInput, options: CaseStatisticsOptions): Promise<CaseStatistics> {
  checkOptions('caseStatistics', options, ['columns', 'sheet', 'name', ...PLACE, ...RUN_OPTIONS]);
  const table = await openTable(input, options);
  if (PLACE.some((key) => !table.supplied.has(key) && options[key] === undefined)) {
    throw new InputError(
      `${table.name ?? 'the table'} needs columns of latitude and longitude, such as lat and lon`,
      'cases',
    );
  }
  const { entries, sites } = await entriesOf(table, options);
  let faults = faultsOf(table, entries);
  const shared = Object.entries(options).filter(([key]) => RUN_OPTIONS.includes(key));
  const statistics = await statisticsOfSites(
    {
      ...(Object.fromEntries(shared) as CaseStatisticsOptions),
      sites,
      frequenciesGHz: listOf(entries, 'frequencyGHz') ?? options.frequenciesGHz,
      percents: listOf(entries, 'percent') ?? options.percents,
    },
    ({ outside }) => void (faults = faultsOf(table, entries, outside)),
  );

  const results = siteRows(statistics);
  const { columns, kept } = joinedColumns(table, results.columns);
  async function* blocks(): AsyncGenerator<Cell[][]> {
    for (const { row, site } of entries) {
      yield Array.from(results.rowsOf(site, row.values), (cells) => [...row.cells, ...kept.map((i) => cells[i])]);
    }
  }
  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const block of blocks()) yield* block;
  }
  const { backend, device, editions, method, verification, inputs, fields } = statistics;
  const warnings = [...table.warnings, ...faults.warnings(), ...statistics.warnings];
  return {
    ...{ columns, inputs: table.keys, readings: table.readings, rows: rows(), blocks: blocks(), verbatim: true },
    meta: { inputs, fields },
    origin: () => ({ backend, device, editions, method, verification, warnings }),
  };
}
