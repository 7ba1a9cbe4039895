import type { Command } from 'commander';
import { addApproxFlags, type ApproxFlags } from '../approx/flags.js';
import { computeFrom } from '../approx/methods.js';
import { checkRunSize } from '../output/blocks.js';
import { addExamples } from '../flags/parsed.js';
import { outputFrom, writeReport } from '../output/output.js';
import { recordReport, type Result } from '../output/record-report.js';

/** A method's rows have those of these columns that it gives. */
const COLUMNS = {
  frequency_ghz: 'frequencyGHz',
  elevation_deg: 'elevationDeg',
  percent: 'percent',
  total_db: 'totalDb',
  oxygen_db: 'oxygenDb',
  water_vapour_db: 'waterVapourDb',
  total_db_per_km: 'totalDbPerKm',
  oxygen_db_per_km: 'oxygenDbPerKm',
  water_vapour_db_per_km: 'waterVapourDbPerKm',
  oxygen_height_km: 'oxygenHeightKm',
  water_vapour_height_km: 'waterVapourHeightKm',
  height_km: 'heightKm',
  total_pressure_hpa: 'totalPressureHPa',
  temperature_k: 'temperatureK',
  vapour_density_g_m3: 'vapourDensityGM3',
  columnar_vapour_kg_m2: 'columnarVapourKgM2',
  status: 'status',
};

async function run(flags: ApproxFlags): Promise<void> {
  const output = await outputFrom(flags);
  const { freq, elevation = [undefined], percent: percents = [undefined] } = flags;
  checkRunSize([percents.length, elevation.length, freq.length], false);
  const compute = await computeFrom(flags);
  // A percentage whose maps are missing must be refused before any row is written.
  for (const percent of flags.percent ?? []) compute(freq[0], elevation[0] ?? NaN, percent);
  function* results(): Generator<Result> {
    for (const percent of percents) {
      for (const elevationDeg of elevation) {
        for (const frequencyGHz of freq) {
          yield [{ frequencyGHz, elevationDeg, percent }, compute(frequencyGHz, elevationDeg ?? NaN, percent ?? NaN)];
        }
      }
    }
  }
  await writeReport(output, recordReport(COLUMNS, results()));
}

export function define(command: Command): void {
  const air = '--total-pressure 1007 --temperature 22C --relative-humidity 72';
  const means = '--freq 39.5 --elevation 40 --mean-total-pressure 1010 --mean-temperature 290 --mean-vapour-density 10';
  addExamples(addApproxFlags(command).action(run), [
    [
      "To space, from the station's air; edition 12 needs no data folder",
      `--freq 28 --elevation 30 ${air} --edition 12`,
    ],
    ['Between two heights', '--freq 28 --elevation 0,2,20 --height 0.5 --to-height 6 --edition 12'],
    ['Along a level path', `--freq 20:40:5 --distance 12 ${air} --edition 10`],
    ["Exceeded for 1 % of the year, from ITU's maps", '--freq 29 --elevation 31 --lat 51.5 --lon -0.14 --percent 1'],
    [
      'Statistical, from means and the values that are exceeded',
      `${means} --total-pressure 1025 --temperature 300 --vapour-density 18 --columnar-vapour 45`,
    ],
    ['Weibull', `${means} --weibull-scale 25 --weibull-shape 2.5 --percent 0.1,1,10`],
  ]);
}
