import type { Command } from 'commander';
import { exactlyOne, refuseOptions } from '../../input/options.js';
import { checked } from '../../input/quantities.js';
import { exponentialRefractivity, SCALE_HEIGHT } from '../../refractivity/exponential.js';
import * as G from '../../refractivity/gradients.js';
import { dryAirDensity, refractivityGradient } from '../../refractivity/in-atmosphere.js';
import { AIR_HEIGHT, SURFACE_REFRACTIVITY } from '../../refractivity/quantities.js';
import { refractivity } from '../../refractivity/refractivity.js';
import { addAirFlags, AIR_FLAGS, airFrom, type AirFlags } from '../flags/air.js';
import { addAtmosphereFlags, ATMOSPHERE_FLAGS, atmosphereFrom, type AtmosphereFlags } from '../flags/atmosphere.js';
import { addExamples, listFlag, numberFlag } from '../flags/parsed.js';
import { heightsFlag, heightsOver, type Heights } from '../flags/place.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';
import { drawnFrom } from '../../input/provenance.js';

interface Flags extends AirFlags, AtmosphereFlags, OutputFlags {
  readonly height?: Heights;
  readonly exponential?: boolean;
  readonly seaLevelRefractivity?: number;
  readonly surfaceRefractivity?: number;
  readonly scaleHeight?: number;
  readonly gradient?: Float64Array;
  readonly medianGradient?: number;
  readonly percent?: number;
  readonly knownGradient?: number;
}

const MAX_ROWS = 200_000;
const EXPONENTIAL_FLAGS = ['exponential', 'seaLevelRefractivity', 'scaleHeight'] as const;
const GRADIENT_FLAGS = ['gradient', 'medianGradient', 'percent', 'knownGradient'] as const;

/** Each kind of result has some of these. */
const COLUMNS = {
  height_km: 'heightKm',
  refractivity_n: 'refractivityN',
  dry_n: 'dryN',
  wet_n: 'wetN',
  approximate_n: 'approximateN',
  modified_refractivity_m: 'modifiedRefractivityM',
  gradient_n_per_km: 'gradientNPerKm',
  gradient_1km_n_per_km: 'gradient1KmNPerKm',
  sea_level_refractivity_n: 'seaLevelRefractivityN',
  percent: 'percent',
  median_gradient_n_per_km: 'medianGradientNPerKm',
  total_pressure_hpa: 'totalPressureHPa',
  dry_pressure_hpa: 'dryPressureHPa',
  temperature_k: 'temperatureK',
  vapour_density_g_m3: 'vapourDensityGM3',
  vapour_pressure_hpa: 'vapourPressureHPa',
  saturation_pressure_hpa: 'saturationPressureHPa',
  relative_humidity_percent: 'relativeHumidityPercent',
  dew_point_k: 'dewPointK',
  dry_density_g_m3: 'dryDensityGM3',
  exponential_dry_density_g_m3: 'exponentialDryDensityGM3',
};

function gradientStatistics(flags: Flags): Result[] {
  refuseOptions(flags, ['height', ...EXPONENTIAL_FLAGS, ...AIR_FLAGS, ...ATMOSPHERE_FLAGS], 'to gradient statistics');
  exactlyOne(flags, ['percent', 'medianGradient']);
  const { percent, knownGradient, surfaceRefractivity } = flags;
  if (percent === undefined) refuseOptions(flags, ['knownGradient'], 'without --percent');
  const median = percent === undefined ? undefined : G.medianGradient({ percent, gradientNPerKm: knownGradient });
  if (flags.gradient === undefined) {
    refuseOptions(flags, ['medianGradient', 'surfaceRefractivity'], 'without --gradient');
    return median ? [[{}, median]] : [];
  }
  const medianGradientNPerKm = median?.medianGradientNPerKm ?? flags.medianGradient ?? NaN;
  const surfaceRefractivityN = checked(SURFACE_REFRACTIVITY, surfaceRefractivity, 'surfaceRefractivityN');
  return Array.from(flags.gradient, (gradientNPerKm) => {
    const result = G.gradientProbability({ gradientNPerKm, medianGradientNPerKm, surfaceRefractivityN });
    return [{ gradientNPerKm, medianGradientNPerKm }, median ? drawnFrom(median, result) : result];
  });
}

function exponentialProfile(flags: Flags): Result[] {
  const others = ATMOSPHERE_FLAGS.filter((flag) => flag !== 'surfaceHeight');
  refuseOptions(flags, [...AIR_FLAGS, ...others], 'to the exponential profile');
  const options = {
    seaLevelRefractivityN: flags.seaLevelRefractivity,
    surfaceRefractivityN: flags.surfaceRefractivity,
    surfaceHeightKm: flags.surfaceHeight,
    scaleHeightKm: flags.scaleHeight,
  };
  const heightsKm = flags.height === 'ground' ? undefined : flags.height;
  return [...(heightsKm ?? [undefined])].map((heightKm) => [{}, exponentialRefractivity({ ...options, heightKm })]);
}

async function inAtmosphere(flags: Flags): Promise<Result[]> {
  // Here --over ice asks for the results over ice, and does not change how a file is read.
  const isOfFile = (flags.profile ?? flags.weather) !== undefined && flags.over !== 'ice';
  const atmosphere = await atmosphereFrom({ ...flags, over: isOfFile ? flags.over : undefined });
  const source = { editions: { p835: atmosphere.edition }, warnings: atmosphere.warnings };
  return [...heightsOver(atmosphere, flags.height)].map((heightKm) => {
    const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphere.airAt(heightKm);
    const result = refractivity({ totalPressureHPa, temperatureK, vapourDensityGM3, over: flags.over });
    const fits = heightKm + 1 <= atmosphere.topKm;
    const gradient1KmNPerKm = fits ? refractivityGradient({ atmosphere, heightKm }).gradientNPerKm : NaN;
    const { exponentialDryDensityGM3 } = dryAirDensity({ atmosphere, heightKm });
    return [{ heightKm, gradient1KmNPerKm, exponentialDryDensityGM3 }, drawnFrom(source, result)];
  });
}

async function resultsOf(flags: Flags): Promise<Result[]> {
  const anyOf = (keys: readonly (keyof Flags)[]): boolean => keys.some((key) => flags[key] !== undefined);
  if (anyOf(GRADIENT_FLAGS)) return gradientStatistics(flags);
  if (anyOf([...EXPONENTIAL_FLAGS, 'surfaceRefractivity'])) return exponentialProfile(flags);
  if (!anyOf(AIR_FLAGS.filter((flag) => flag !== 'over'))) return inAtmosphere(flags);
  refuseOptions(flags, ['height', ...ATMOSPHERE_FLAGS], 'when the air is given');
  return [[{}, refractivity({ ...airFrom(flags) })]];
}

export function define(command: Command): void {
  addAirFlags(command)
    .addOption(heightsFlag('in an atmosphere or the exponential profile (default: ground)', MAX_ROWS, AIR_HEIGHT))
    .option('--exponential', 'the exponential profile, which the next three flags also choose')
    .addOption(numberFlag('--sea-level-refractivity <N>', 'its value there (default: 315)', SURFACE_REFRACTIVITY))
    .addOption(numberFlag('--surface-refractivity <N>', 'or that at --surface-height', SURFACE_REFRACTIVITY))
    .addOption(numberFlag('--scale-height <km>', 'of the exponential profile (default: 7.35)', SCALE_HEIGHT))
    .addOption(numberFlag('--percent <%>', 'of the time at or below --known-gradient: gives the median', G.PERCENT))
    .addOption(numberFlag('--known-gradient <N/km>', 'for --percent (default: -100)', G.KNOWN_GRADIENT))
    .addOption(numberFlag('--median-gradient <N/km>', 'in place of --percent', G.MEDIAN))
    .addOption(
      listFlag('--gradient <N/km>', 'gives the percentage of the time at or below each', G.GRADIENT, MAX_ROWS),
    );
  addOutputFlags(addAtmosphereFlags(command)).action(async (flags: Flags) => {
    const output = await outputFrom(flags);
    await writeReport(output, recordReport(COLUMNS, await resultsOf(flags)));
  });
  addExamples(command, [
    [
      'Refractivity, and the humidity in every measure',
      '--total-pressure 1000 --temperature 30C --relative-humidity 80',
    ],
    ['In an atmosphere, with the gradient of the kilometre above', '--atmosphere low-latitude --height 0:3:1'],
    ['The exponential profile', '--exponential --height 0:3:1'],
    ['A surface value reduced to sea level', '--surface-refractivity 280 --surface-height 1.5 --scale-height 9.5'],
    [
      'How often the gradient ducts, if it is below -100 N/km for 10 %',
      '--percent 10 --gradient -157 --surface-refractivity 320',
    ],
  ]);
}
