import { AIR_OPTIONS } from '../../air/parcel.js';
import { atParcel, parcelCount, resolveParcels, valuesOf } from '../../air/parcels.js';
import { limitWarnings, lineCountOf } from '../../absorption/absorber.js';
import { Optics } from '../../absorption/optics.js';
import { GAS_OPTIONS, needsHeight } from '../../absorption/options.js';
import { listedParts, namedParts } from '../../absorption/parts.js';
import { InputError } from '../../quantities/errors.js';
import { checkOptions, exactlyOne } from '../../quantities/options.js';
import { P453_EDITION } from '../../quantities/provenance.js';
import { AIR_HEIGHT, checked, FREQUENCY, LIQUID_DENSITY, type Quantity } from '../../quantities/ranges.js';
import { checkKnownAnswer, knownPoints } from '../known-answer.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from '../run.js';
import { PARAMETERS_COST } from '../tiles.js';
import { CONTROL_OPTIONS, type Points, type PointsOptions, type RunResult } from '../types.js';
import { placesToCheck } from '../verification.js';
import { devicePoints, frequencyAt, referencePoints, type PointJob } from './values.js';

const FREQUENCIES = ['frequenciesGHz', 'frequencyGHz'] as const;
const PER_POINT = ['frequencyGHz', 'liquidDensityGM3', 'heightKm', ...AIR_OPTIONS];
const SPOT_POINTS = 16;
const SPOT_FREQUENCIES = 8;

/** What the host spends on each result, in evaluations of one line. */
const HOST_COST = 300;

/** The checked value of an option at each point. */
function ownValues(quantity: Quantity, options: PointsOptions, key: keyof PointsOptions, count: number): Float64Array {
  const values = valuesOf(options[key], count);
  const bad = values.findIndex((value) => !(value >= quantity.min && value <= quantity.max));
  if (bad >= 0) atParcel({ [key]: options[key] }, bad, (own) => checked(quantity, Object.values(own)[0], key));
  return values;
}

export function pointsTask(options: PointsOptions): Task<Omit<Points, keyof RunResult>> {
  checkOptions('points', options, ['frequenciesGHz', ...PER_POINT, ...GAS_OPTIONS, ...CONTROL_OPTIONS]);
  const isShared = exactlyOne(options, FREQUENCIES) === 'frequenciesGHz';
  if (typeof options.over === 'object') throw new InputError('over is one word for all the points', 'over');
  const count = parcelCount(options, PER_POINT);
  // Points with frequencies of their own make one column.
  const cloud = options.liquidDensityGM3 !== undefined;
  const run = resolveRun(
    { ...options, cloud, ...(!isShared && { frequenciesGHz: [FREQUENCY.min] }) },
    FLOAT32_TOLERANCE,
  );
  const { absorbers } = run;
  const width = run.frequenciesGHz.length;
  const resultCount = checkedResultCount(run, count, 'points');
  const frequenciesGHz = isShared ? run.frequenciesGHz : ownValues(FREQUENCY, options, 'frequencyGHz', count);
  const { warnings, ...gases } = resolveParcels(options, count);
  const heightsKm = needsHeight(options) ? ownValues(AIR_HEIGHT, options, 'heightKm', count) : undefined;
  const air = {
    ...gases,
    bottomKm: heightsKm,
    topKm: heightsKm,
    ...(cloud && { liquidGM3: ownValues(LIQUID_DENSITY, options, 'liquidDensityGM3', count) }),
  };
  const job: PointJob = { absorbers, air, frequenciesGHz, ownFrequencies: !isShared };
  const cost = count * (PARAMETERS_COST + 2 * width) * lineCountOf(absorbers);

  return {
    run,
    resultCount,
    editions: { ...run.editions, p453: P453_EDITION },
    warnings: [...warnings, ...(isShared ? [] : limitWarnings(absorbers, frequenciesGHz))],
    fullCost: cost,
    cost,
    hostCost: resultCount * HOST_COST,

    async compute(device, _tolerance, watch) {
      if (device) await checkKnownAnswer(device, 'points', knownPoints);
      const { totalDbPerKm, partsDbPerKm, phaseDegPerKm } = await (device
        ? devicePoints(device, job, watch)
        : referencePoints(job, watch));
      return {
        shape: [count, width],
        frequenciesGHz,
        totalDbPerKm,
        ...namedParts(absorbers, partsDbPerKm, 'DbPerKm'),
        phaseDegPerKm,
      };
    },

    async compare(points, comparison, watch) {
      const parts = listedParts(absorbers, points, 'DbPerKm');
      const optics = new Optics(absorbers, air);
      const columns = placesToCheck(width, SPOT_FREQUENCIES, run.verify);
      let done = 0;
      for (const point of placesToCheck(count, SPOT_POINTS, run.verify)) {
        optics.moveTo(point);
        for (const column of columns) {
          const f = frequencyAt(job, point, column);
          const at = point * width + column;
          const expected = optics.parts.map((part) => [part.dbPerKm(f)]);
          comparison.addLoss(parts, at, expected, 0);
          comparison.addPhase(
            points.phaseDegPerKm[at],
            optics.phaseDegPerKm(f),
            optics.phaseDegPerKm(f, 'grossPhaseDegPerKm'),
          );
          if (++done % 1024 === 0) await watch.at(done / resultCount);
        }
      }
    },
  };
}
