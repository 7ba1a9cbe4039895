import type { RunResult } from '../../engine/types.js';
import { shown } from '../../quantities/errors.js';
import { captionOf } from '../../plot/caption.js';
import { transmission } from '../../path/instrument.js';
import { SPECIFIC_LABEL } from '../../plot/layer-grid.js';
import { gasSeries, lossesOf } from '../../plot/spectrum.js';
import { sweepPlot } from '../../plot/sweep.js';
import { transmissionView } from '../../plot/transmission.js';
import { sweptOf } from '../output/words.js';
import { gridOf, heightsOf, type SpecificJob } from './job.js';

/** Specific attenuation, or the loss over --distance, against frequency, height and distance. */
export async function specificPicture(job: SpecificJob): Promise<RunResult & { svg: string }> {
  const { flags, atmosphere, isGiven } = job;
  const { distanceKm: distancesKm } = flags;
  const grid = await gridOf(job, flags.frequencyGHz, heightsOf(job));
  const { frequenciesGHz, heightsKm } = grid;
  const overDistances = (perKm: Float64Array, km: Float64Array): Float64Array =>
    new Float64Array(km.length * perKm.length).map(
      (_, at) => km[Math.floor(at / perKm.length)] * perKm[at % perKm.length],
    );
  const losses = lossesOf((name) => {
    const perKm = grid[`${name}DbPerKm`];
    return perKm && distancesKm ? overDistances(perKm, distancesKm) : perKm;
  });
  const { total } = losses;
  const fixed = [
    frequenciesGHz.length === 1 && `${shown(frequenciesGHz[0])} GHz`,
    heightsKm.length === 1 && (!isGiven || flags.lines) && `${Number(heightsKm[0].toFixed(3))} km above sea level`,
    flags.liquidDensityGM3 !== undefined && `${shown(flags.liquidDensityGM3)} g/m³ of liquid`,
    isGiven ? atmosphere.name.replace('m3', 'm³') : `atmosphere ${atmosphere.name}`,
  ];
  const path = distancesKm?.length === 1 ? `over ${shown(distancesKm[0])} km` : 'along a level path';
  const subject = distancesKm ? `${flags.opacity ? 'Transmission' : 'Loss'} ${path}` : 'Specific attenuation';
  const { svg } = sweepPlot({
    title: flags.title ?? `${subject}: ${fixed.filter(Boolean).join(', ')}`,
    caption: captionOf(grid),
    swept: [
      { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
      { name: 'Height', unit: 'km', values: heightsKm },
      ...(distancesKm ? [sweptOf({ key: 'distanceKm', values: distancesKm })] : []),
    ],
    values: total,
    quantity: { label: distancesKm ? 'Attenuation (dB)' : SPECIFIC_LABEL, log: true },
    inDetail: (x) => gasSeries(x, losses),
    ...(flags.opacity && transmissionView(total.map(transmission))),
  });
  return { ...grid, svg };
}
