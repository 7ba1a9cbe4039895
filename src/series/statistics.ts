import type { TraceLines } from '../absorption/trace-lines.js';
import type { RunResult } from '../engine/types.js';
import type { LatLonGrid } from '../report/grids/types.js';
import { InputError } from '../quantities/errors.js';
import { absorberInputs } from '../map/absorbers.js';
import { followsRay, QUANTITY_INFO } from '../map/quantities.js';
import { ELEVATION_LISTS, rayInputs } from '../map/rays.js';
import type { ElevationAxis, MapInputs } from '../map/types.js';
import { STATUSES } from '../path/status.js';
import { tooFewStepsWarnings } from './percents.js';
import { listedElevations, planeRunsOf, planesIn } from './planes.js';
import { SUMMARY_HEAD } from './quantiles.js';
import type { Settings } from './settings.js';
import type { AnyStatistics, QuantityStatistics, Statistics } from './types.js';

const OK = STATUSES.indexOf('ok');

/** The values that a result may hold: 1 GB of them. */
const MAX_RESULT_VALUES = 2 ** 27;

/** `keptSteps` is the length of the series that come with the result, if any do. */
export function checkResultSize(seriesCount: number, percents: readonly number[], keptSteps: number): void {
  const values = seriesCount * (SUMMARY_HEAD.length + percents.length + keptSteps);
  if (values <= MAX_RESULT_VALUES) return;
  throw new InputError(
    `the result would hold ${values} values, more than the limit of ${MAX_RESULT_VALUES}; ` +
      'ask for fewer frequencies, percentages or cells',
  );
}

/** What the statistics are of. */
export interface Subject extends LatLonGrid {
  readonly settings: Settings;
  readonly lines?: TraceLines;
  readonly times: readonly string[];
  /** The air and the ground, in words. */
  readonly origin: MapInputs;
  readonly fields?: Statistics['fields'];
  readonly warnings: readonly string[];
}

function inputsOf({ settings, lines, times, origin }: Subject): MapInputs {
  const given = {
    ...rayInputs(settings),
    ...absorberInputs({ ...settings, lines }),
    min_elevation_deg: settings.minElevationDeg,
    height_km: settings.heightKm,
    tolerance: settings.tolerance,
  };
  return {
    ...origin,
    ...{ steps: times.length, first_time: times[0], last_time: times[times.length - 1] },
    ...Object.fromEntries(
      Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
    ),
  };
}

/** Gathers the summary of each series into a result. */
export class StatisticsTable {
  private readonly exceeded: Float64Array;
  private readonly mean: Float64Array;
  private readonly max: Float64Array;
  private readonly count: Uint32Array;

  constructor(
    planeCount: number,
    private readonly cellCount: number,
    private readonly percents: readonly number[],
  ) {
    const seriesCount = planeCount * cellCount;
    this.exceeded = new Float64Array(percents.length * seriesCount);
    this.mean = new Float64Array(seriesCount);
    this.max = new Float64Array(seriesCount);
    this.count = new Uint32Array(seriesCount);
  }

  /** Takes the summary that a `Summariser` wrote at `at`. */
  set(series: number, summaries: Float64Array, at: number): void {
    this.count[series] = summaries[at];
    this.mean[series] = summaries[at + 1];
    this.max[series] = summaries[at + 2];
    const { cellCount, percents } = this;
    const cell = series % cellCount;
    const first = (series - cell) * percents.length + cell;
    for (let i = 0; i < percents.length; i++)
      this.exceeded[first + i * cellCount] = summaries[at + SUMMARY_HEAD.length + i];
  }

  private warnings(stepCount: number, firstStatusCode: number): string[] {
    let [fewest, most, gapped] = [Infinity, 0, 0];
    for (let series = 0; series < this.count.length; series++) {
      const count = this.count[series];
      if (count === 0) continue;
      fewest = Math.min(fewest, count);
      most = Math.max(most, count);
      if (count < stepCount) gapped++;
    }
    if (most === 0) return [`there is no value at any step (${STATUSES[firstStatusCode]})`];
    const where = this.count.length > 1 ? `${gapped} of the ${this.count.length} series have` : 'there is';
    const gaps = `${where} no value at up to ${stepCount - fewest} of the ${stepCount} steps, which are left out of the count`;
    return [...(gapped > 0 ? [gaps] : []), ...tooFewStepsWarnings(this.percents, fewest, most)];
  }

  result(subject: Subject, run: RunResult, firstStatusCodes: Uint8Array, series?: Float64Array): AnyStatistics {
    const { percents, cellCount } = this;
    const { latitudesDeg, longitudesDeg, times, settings } = subject;
    const statusCodes = new Uint8Array(firstStatusCodes).map((code, i) => (this.count[i] > 0 ? OK : code));
    const each = planeRunsOf(settings).map((planes): QuantityStatistics => {
      const { quantity, first, rayCount, frequencyCount } = planes;
      const own = (length = 1): [number, number] => [
        first * cellCount * length,
        (first + planesIn(planes)) * cellCount * length,
      ];
      const elevations = followsRay(quantity) && listedElevations(settings) ? [rayCount] : [];
      return {
        shape: [...elevations, frequencyCount, percents.length, cellCount / longitudesDeg.length, longitudesDeg.length],
        quantity,
        units: QUANTITY_INFO[quantity].units,
        exceeded: this.exceeded.subarray(...own(percents.length)),
        mean: this.mean.subarray(...own()),
        max: this.max.subarray(...own()),
        count: this.count.subarray(...own()),
        statusCodes: statusCodes.subarray(...own()),
        ...(series && { series: series.subarray(...own(times.length)) }),
      };
    });
    const lists = ELEVATION_LISTS.flatMap((name) =>
      settings[name] ? [[name, Float64Array.from(settings[name])]] : [],
    );
    return {
      ...{ ...run, ...each[0], latitudesDeg, longitudesDeg, times },
      ...(Object.fromEntries(lists) as ElevationAxis),
      byQuantity: Object.fromEntries(each.map((own) => [own.quantity, own])),
      inputs: inputsOf(subject),
      ...(subject.fields && { fields: subject.fields }),
      percents: Float64Array.from(percents),
      frequenciesGHz: Float64Array.from(settings.frequenciesGHz ?? []),
      warnings: [...subject.warnings, ...run.warnings, ...this.warnings(times.length, firstStatusCodes[0])],
    };
  }
}
