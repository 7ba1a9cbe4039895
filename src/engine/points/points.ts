import { AIR_OPTIONS } from '../../air/parcel.js';
import { atParcel, parcelCount, resolveParcels, valuesOf } from '../../air/parcels.js';
import { LineSpectrum } from '../../absorption/line-spectrum.js';
import { InputError } from '../../input/errors.js';
import { checkOptions, exactlyOne } from '../../input/options.js';
import { P453_EDITION } from '../../input/provenance.js';
import { checked, FREQUENCY } from '../../input/quantities.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from '../run.js';
import { RUN_OPTIONS, type Points, type PointsOptions, type RunResult } from '../types.js';
import { placesToCheck } from '../verification.js';
import { devicePoints, frequencyAt, referencePoints, type PointJob } from './values.js';

const FREQUENCIES = ['frequenciesGHz', 'frequencyGHz'] as const;
const SPOT_POINTS = 16;
const SPOT_FREQUENCIES = 8;

/** What a line's parameters cost, in evaluations of that line. */
const PARAMETERS_COST = 8;

/** The frequency of each point. */
function ownFrequenciesGHz({ frequencyGHz }: PointsOptions, count: number): Float64Array {
  const values = valuesOf(frequencyGHz, count);
  const bad = values.findIndex((f) => !(f >= FREQUENCY.min && f <= FREQUENCY.max));
  if (bad >= 0) atParcel({ frequencyGHz }, bad, (own) => checked(FREQUENCY, Object.values(own)[0], 'frequencyGHz'));
  return values;
}

export function pointsTask(options: PointsOptions): Task<Omit<Points, keyof RunResult>> {
  checkOptions('points', options, [...FREQUENCIES, ...AIR_OPTIONS, ...RUN_OPTIONS]);
  const isShared = exactlyOne(options, FREQUENCIES) === 'frequenciesGHz';
  if (typeof options.over === 'object') throw new InputError('over is one word for all the points', 'over');
  const count = parcelCount(options, ['frequencyGHz', ...AIR_OPTIONS]);
  // Points with frequencies of their own make one column.
  const run = resolveRun(isShared ? options : { ...options, frequenciesGHz: [FREQUENCY.min] }, FLOAT32_TOLERANCE);
  const { spectroscopy } = run;
  const width = run.frequenciesGHz.length;
  const resultCount = checkedResultCount(run, count, 'points');
  const frequenciesGHz = isShared ? run.frequenciesGHz : ownFrequenciesGHz(options, count);
  const { warnings, ...air } = resolveParcels(options, count);
  const job: PointJob = { spectroscopy, air, frequenciesGHz, ownFrequencies: !isShared };
  const cost = count * (PARAMETERS_COST + 2 * width) * (spectroscopy.oxygen.length + spectroscopy.water.length);

  return {
    run,
    resultCount,
    editions: { p676: spectroscopy.edition, p453: P453_EDITION },
    warnings,
    fullCost: cost,
    cost,

    async compute(device, _tolerance, watch) {
      const values = await (device ? devicePoints(device, job, watch) : referencePoints(job, watch));
      return { shape: [count, width], frequenciesGHz, ...values };
    },

    async compare({ oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm }, comparison, watch) {
      const spectrum = new LineSpectrum(spectroscopy);
      const columns = placesToCheck(width, SPOT_FREQUENCIES, run.verify);
      let done = 0;
      for (const point of placesToCheck(count, SPOT_POINTS, run.verify)) {
        spectrum.setAir(air.dryPressureHPa[point], air.vapourPressureHPa[point], air.temperatureK[point]);
        for (const column of columns) {
          const f = frequencyAt(job, point, column);
          const at = point * width + column;
          const [oxygen, water] = [spectrum.oxygenDbPerKm(f), spectrum.waterVapourDbPerKm(f)];
          comparison.addLoss(oxygenDbPerKm[at], waterVapourDbPerKm[at], oxygen, water);
          comparison.addPhase(phaseDegPerKm[at], spectrum.phaseDegPerKm(f), spectrum.grossPhaseDegPerKm(f));
          if (++done % 1024 === 0) await watch.at(done / resultCount);
        }
      }
    },
  };
}
