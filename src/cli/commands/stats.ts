import type { Command } from 'commander';
import { InputError } from '../../quantities/errors.js';
import { exactlyOne, pickedOptions, refuseOptions } from '../../quantities/options.js';
import { planeCountOf, QUANTITY_INFO, type MapQuantity } from '../../map/quantities.js';
import { MAX_PERCENTS } from '../../map/percents.js';
import { SERIES_QUANTITIES } from '../../series/settings.js';
import type { AnyStatistics, RaySettings, WeatherStatisticsOptions } from '../../series/types.js';
import { absorbersFrom, addAbsorberFlags } from '../flags/absorbers.js';
import { addAtmosphereFlags, allSoundingsFrom, wantsAllTimes } from '../flags/atmosphere.js';
import { addCasesFlag } from '../flags/cases.js';
import { dataOf } from '../flags/data.js';
import { COMPUTATION_FLAGS, verificationLine } from '../flags/engine.js';
import { addExamples } from '../flags/parsed.js';
import { addGridOutputFlags, checkGridFits, checkGridOutput } from '../output/grid.js';
import { interruptible } from '../interrupt.js';
import { addMapFlags, GRID_FLAGS, rayOptionsFrom, type MapLists } from '../flags/map.js';
import { isText, type Output } from '../output/output.js';
import { addQueueFlag, queueFrom } from '../flags/queue.js';
import { checkSiteOutput, writeStatistics, type StatsOutputFlags } from '../stats/output.js';
import { statsProgress } from '../stats/progress.js';
import { clearStatus, note, showStatus } from '../output/terminal.js';
import { weatherOptionsFrom } from '../flags/weather.js';
import { addFlags, listFlag, quantitiesFlag, type Flags, type Given } from '../flags/table.js';
import { warnOfAvailability } from '../flags/percent.js';

type StatsFlags = Flags<MapLists> &
  StatsOutputFlags & { readonly quantity?: MapQuantity[]; readonly work?: string; readonly queue?: string };

const PROFILE_FLAGS = ['station', 'stations', 'surfaceHeightKm', 'aboveGround'] as const;

/** Of the flags that choose the air: those that mean more here than elsewhere, and those that make no series. */
const REWORDED: Readonly<Record<string, string>> = {
  weather: 'GRIB, NetCDF or Zarr on one grid, with any number of time steps; or their folder',
  profile: "a file of many soundings, in place of --weather: that station's statistics",
  latitudeDeg: 'with --lon, one site in place of a grid',
  longitudeDeg: 'of that site',
  cases: 'a table of sites, each with its lat, lon and any of height, elevation, satellite, frequency and percent',
  month: 'count only this month of each year',
  time: 'count only times that begin so (2020, 2020-07), or an hour of the day (12)',
};
const UNCHANGING_AIR = ['atmosphere', 'atmosphereEdition', 'surfaceVapourDensityGM3'] as const;

function commonOptions(flags: StatsFlags): RaySettings & Given<'backend' | 'threads'> & { percents?: Float64Array } {
  return {
    ...{ ...pickedOptions(flags, COMPUTATION_FLAGS), ...absorbersFrom(flags) },
    ...{ ...rayOptionsFrom(flags), quantities: flags.quantity, percents: flags.percent },
  };
}

/** How many values each cell has at a step. */
function planeCount(flags: StatsFlags): number {
  const { quantity = ['totalDb'], frequencyGHz, elevationDeg, freeSpaceElevationDeg } = flags;
  const rayCount = (elevationDeg ?? freeSpaceElevationDeg)?.length ?? 1;
  return [...new Set(quantity)].reduce((sum, name) => sum + planeCountOf(name, rayCount, frequencyGHz?.length ?? 1), 0);
}

async function ofSoundings(flags: StatsFlags, signal: AbortSignal): Promise<AnyStatistics> {
  refuseOptions(
    flags,
    ['cases', 'work', 'queue', 'region', 'stepDeg', 'minElevationDeg', 'data', 'member', 'fields'],
    'with --profile',
  );
  const { profileStatistics } = await import('../../series/profile-statistics.js');
  const profiles = await allSoundingsFrom(flags);
  const onProgress = ({ done }: { done: number }): void => {
    if (process.stderr.isTTY && done % 16 === 0) showStatus(`${done} soundings`);
  };
  const statistics = await profileStatistics({ ...commonOptions(flags), profiles, signal, onProgress });
  return { ...statistics, warnings: [...profiles.warnings(), ...statistics.warnings] };
}

async function weatherOptions(flags: StatsFlags, signal: AbortSignal): Promise<WeatherStatisticsOptions> {
  refuseOptions(flags, PROFILE_FLAGS, 'with --weather');
  const { weather = [], surface = [], latitudeDeg, longitudeDeg, month, work } = flags;
  const time = wantsAllTimes(flags) ? undefined : flags.time;
  return {
    ...commonOptions(flags),
    ...weatherOptionsFrom(flags),
    ...{ weather: [...weather, ...surface], latitudeDeg, longitudeDeg, time, month, work, signal },
    data: await dataOf(flags),
    queue: queueFrom(flags),
    onProgress: statsProgress(flags.queue !== undefined),
  };
}

async function ofWeather(flags: StatsFlags, output: Output, signal: AbortSignal): Promise<AnyStatistics> {
  refuseOptions(flags, ['columns'], 'with --weather, unless there is --cases');
  const { latitudeDeg, percent } = flags;
  const { planAndRun } = await import('../../series/weather-statistics.js');
  const options = { ...(await weatherOptions(flags, signal)), ...pickedOptions(flags, GRID_FLAGS) };
  const mapCount = planeCount(flags) * (percent?.length ?? 1);
  return planAndRun(options, (grid) => (latitudeDeg === undefined ? checkGridFits(output, grid, mapCount) : undefined));
}

async function runCases(flags: StatsFlags, path: string, output: Output): Promise<void> {
  refuseOptions(flags, ['region', 'stepDeg', 'minElevationDeg'], 'with --cases');
  if (!isText(output)) {
    throw new InputError('--cases gives a table: .csv, .json or .txt', 'out');
  }
  const [{ caseStatistics }, { casesInput }, { writeCases }] = await Promise.all([
    import('../../series/case-statistics.js'),
    import('../../files/cases-file.js'),
    import('../cases/write.js'),
  ]);
  const { input, name, close } = casesInput(path);
  const { columns, sheet } = flags;
  const cases = await interruptible(async (signal) => {
    signal.addEventListener('abort', close);
    return caseStatistics(input, { ...(await weatherOptions(flags, signal)), columns, sheet, name });
  }).finally(() => (clearStatus(), close()));
  await writeCases(output, cases, []);
  if (flags.verify) note(`verified: ${verificationLine(cases.origin())}`);
}

async function run(flags: StatsFlags): Promise<void> {
  const source = exactlyOne(flags, ['weather', 'profile']);
  refuseOptions(flags, UNCHANGING_AIR, 'to statistics, which need air that changes');
  const output = await checkGridOutput(flags);
  if (output.format !== 'nc') refuseOptions(flags, ['splitPercent'], 'without --out FILE.nc');
  if (source === 'weather' && flags.cases !== undefined) return runCases(flags, flags.cases, output);
  if (source === 'profile' || (flags.latitudeDeg ?? flags.longitudeDeg) !== undefined) {
    checkSiteOutput(
      output,
      flags,
      { mapCount: planeCount(flags), quantityCount: new Set(flags.quantity).size },
      flags.percent !== undefined,
    );
  } else if (flags.percent === undefined) {
    throw new InputError('give --percent, one or more percentages of the time, such as 0.1,1,10,50');
  }
  const statistics = await interruptible((signal) =>
    source === 'profile' ? ofSoundings(flags, signal) : ofWeather(flags, output, signal),
  ).finally(clearStatus);
  await writeStatistics(statistics, output, flags);
  if (flags.verify) note(`verified: ${verificationLine(statistics)}`);
}

export function define(command: Command): void {
  addFlags(addMapFlags(command), [
    listFlag('percent', { help: 'of the time steps; without it, a site gives its series', most: MAX_PERCENTS }),
    quantitiesFlag(SERIES_QUANTITIES, 'one or more of (default: total)'),
  ])
    .option('--split-percent', 'in NetCDF, a variable for each percentage, as CDO needs')
    .option('--work <folder>', 'keep finished pieces here, so that a run that was stopped resumes');
  addQueueFlag(command, 'have the workers of this Redis server compute');
  addCasesFlag(addGridOutputFlags(addFlags(addAtmosphereFlags(command), COMPUTATION_FLAGS)));
  addAbsorberFlags(command);
  for (const option of command.options) {
    option.description = REWORDED[option.attributeName()] ?? option.description;
    option.hideHelp(UNCHANGING_AIR.some((name) => name === option.attributeName()));
  }
  const link = '--freq 40 --elevation 30 --percent 0.1,1,10,50';
  addExamples(command, [
    ['every cell, resumable', `--weather era5/*.nc ${link} --work work --out stats.nc`],
    ["one site's exceedance curve", `--weather era5/*.nc --lat 51.5 --lon -0.1 ${link} --out london.png`],
    [
      'each site of a table, to a satellite',
      '--weather era5/*.nc --cases sites.csv --freq 40 --satellite-longitude 13 --percent 1,10',
    ],
    ["a station's soundings", `--profile AUM00011035-data.txt.zip ${link}`],
    ['on many machines', `--weather /shared/era5/*.nc ${link} --work /shared/work --queue redis://head --out stats.nc`],
  ])
    .action(run)
    .hook('postAction', () => {
      const { percent, quantity = ['totalDb'] } = command.opts<StatsFlags>();
      if (quantity.some((each) => QUANTITY_INFO[each].units === 'dB')) warnOfAvailability(percent);
    });
}
