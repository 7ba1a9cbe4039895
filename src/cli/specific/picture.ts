import type { RunResult } from '../../engine/types.js';
import { shown } from '../../input/errors.js';
import { captionOf } from '../../plot/caption.js';
import { transmission } from '../../path/instrument.js';
import { SPECIFIC_LABEL } from '../../plot/layer-grid.js';
import { gasSeries } from '../../plot/spectrum.js';
import { sweepPlot } from '../../plot/sweep.js';
import { transmissionView } from '../../plot/transmission.js';
import { gridOf, heightsOf, type SpecificJob } from './job.js';

/** Specific attenuation, or the loss over --distance, against frequency and height. */
export async function specificPicture(job: SpecificJob): Promise<RunResult & { svg: string }> {
  const { flags, atmosphere, isGiven } = job;
  const { distanceKm: distance } = flags;
  const grid = await gridOf(job, flags.frequencyGHz.toSorted(), heightsOf(job).toSorted());
  const { frequenciesGHz, heightsKm } = grid;
  const [total, oxygen, waterVapour] = [grid.totalDbPerKm, grid.oxygenDbPerKm, grid.waterVapourDbPerKm].map((perKm) =>
    distance === undefined ? perKm : perKm.map((value) => value * distance),
  );
  const fixed = [
    frequenciesGHz.length === 1 && `${shown(frequenciesGHz[0])} GHz`,
    heightsKm.length === 1 && !isGiven && `${Number(heightsKm[0].toFixed(3))} km above sea level`,
    isGiven ? atmosphere.name.replace('m3', 'm³') : `atmosphere ${atmosphere.name}`,
  ];
  const subject =
    distance === undefined
      ? 'Specific attenuation'
      : `${flags.opacity ? 'Transmission' : 'Loss'} over ${shown(distance)} km`;
  const { svg } = sweepPlot({
    title: `${subject}: ${fixed.filter(Boolean).join(', ')}`,
    caption: captionOf(grid),
    swept: [
      { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
      { name: 'Height', unit: 'km', values: heightsKm },
    ],
    values: total,
    quantity: { label: distance === undefined ? SPECIFIC_LABEL : 'Attenuation (dB)', log: true },
    inDetail: (x) => gasSeries(x, { total, oxygen, waterVapour }),
    ...(flags.opacity && transmissionView(total.map(transmission))),
  });
  return { ...grid, svg };
}
