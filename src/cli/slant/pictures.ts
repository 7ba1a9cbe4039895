import type { RunResult } from '../../engine/types.js';
import { InputError } from '../../quantities/errors.js';
import type { SlantPathLayers } from '../../path/slant.js';
import { captionOf } from '../../plot/caption.js';
import type { Picture } from '../../plot/frame.js';
import { gasSeries, lossesOf } from '../../plot/spectrum.js';
import { sweepPlot } from '../../plot/sweep.js';
import { shownTopKm, weightsPlot } from '../../plot/weights.js';
import { countOf } from '../flags/heights.js';
import { gathered, type Run } from '../output/run.js';
import { detailOf, failuresOf, planeOf, viewOf } from '../output/view.js';
import { placeWords, sweptOf, titleOf as inputsTitle } from '../output/words.js';
import { columnOf } from '../../quantities/results.js';
import { type Origin, type Report } from '../../report/report.js';
import { extentOf, niceDomain } from '../../plot/axis.js';
import { elevationsOf } from './aims.js';
import { channelsOf, slantAxes, stationsOf, type SlantFlags, type SlantJob, type Station } from './job.js';
import { crossingOf, middleKm, weightsOf } from './layers.js';

type Drawn = RunResult & Pick<Picture, 'svg'>;

function titleOf(subject: string, flags: SlantFlags, atmosphere: unknown, heightKm?: number): string {
  const hasStations = countOf(flags.heightKm) * countOf(flags.toHeightKm) > 1;
  // The name of a single station's atmosphere tells its vapour.
  const inputs = {
    ...flags,
    heightKm: countOf(flags.heightKm) > 1 ? undefined : heightKm,
    columnarVapourKgM2: hasStations ? flags.columnarVapourKgM2 : undefined,
  };
  const toSpace = (flags.toHeightKm ?? flags.satelliteLongitudeDeg ?? flags.rangeKm) === undefined;
  const { toLatitudeDeg, toLongitudeDeg = NaN } = flags;
  const goal = toLatitudeDeg === undefined ? toSpace && 'to space' : `at ${placeWords(toLatitudeDeg, toLongitudeDeg)}`;
  return flags.title ?? inputsTitle(subject, inputs, [goal, `atmosphere ${String(atmosphere)}`]);
}

/** Loss, transmission or brightness in one atmosphere, against whatever was swept. */
export async function pathPicture(flags: SlantFlags, report: Report): Promise<{ svg: string; origin: Origin }> {
  const axes = slantAxes(flags);
  const run = { flags, report, axes };
  const view = viewOf(run, false);
  const wanted = [...view.keys, 'status' as const, 'heightKm' as const].map(columnOf);
  const cube = await gathered(run, (column) => wanted.includes(column));
  const failures = failuresOf(cube);
  const isSingle = axes.filter(({ values }) => values.length > 1).length < 2;
  const subject = isSingle ? view.subject.replace('Downwelling b', 'B') : view.subject;
  // Loss grows almost in step with a length, and starts from nothing.
  const lengths = axes.find(({ key }) => key === 'distanceKm' || key === 'rangeKm');
  const isLinear = lengths && lengths.values.length > flags.frequencyGHz.length;
  const { svg } = sweepPlot({
    title: titleOf(
      flags.rangeKm ? `${subject}, one way` : subject,
      flags,
      report.meta?.atmosphere,
      planeOf(cube, 'heightKm')?.[0],
    ),
    caption: [captionOf(cube.origin), ...failures].join('; '),
    swept: axes.toReversed().map(sweptOf),
    quantity: isLinear ? { ...view.quantity, log: false } : view.quantity,
    values: planeOf(cube, view.keys[0]),
    inDetail: (x) => detailOf(cube, view, x),
  });
  return { svg, origin: { ...cube.origin, warnings: [...cube.origin.warnings, ...failures] } };
}

export async function pathJacobiansPicture(job: SlantJob, run: Run): Promise<{ svg: string; origin: Origin }> {
  const [{ route }] = stationsOf(job);
  const title = titleOf('Jacobians', job.flags, run.report.meta?.atmosphere, route.heightKm);
  return (await import('../output/jacobians-picture.js')).jacobiansPicture(run, title);
}

const rayTitle = (subject: string, { flags }: SlantJob, { route }: Station): string =>
  titleOf(subject, flags, route.atmosphere.name, route.heightKm);

function drawableRay(job: SlantJob, station: Station): SlantPathLayers {
  const ray = crossingOf(job, station, elevationsOf(job)[0]);
  if (ray.layers.length > 0) return ray;
  throw new InputError(
    `there is no layer to draw: this ray ${ray.status === 'ok' ? 'crosses no air' : `has the status ${ray.status}`}`,
  );
}

/** The weighting functions of what the station itself sees: the sky, or if it looks down, the ground. */
export async function weightsPicture(job: SlantJob): Promise<Drawn> {
  const [station] = stationsOf(job);
  drawableRay(job, station);
  const weights = await weightsOf(job, station, elevationsOf(job)[0], channelsOf(job.flags)[0]);
  const { heightKm, toHeightKm = Infinity } = station.route;
  const looksDown = toHeightKm < heightKm;
  const { svg } = weightsPlot({
    title: rayTitle(`Weighting functions, ${looksDown ? 'upwelling' : 'downwelling'}`, job, station),
    caption: captionOf(weights),
    weights,
    of: looksDown ? 'upwellingWeight' : 'downwellingWeight',
  });
  return { ...weights, svg };
}

/** The loss for each kilometre of height along one ray. The layers differ in thickness, so their own losses would mislead. */
export async function layerPicture(job: SlantJob): Promise<Drawn> {
  const { flags, engine, run } = job;
  const [station] = stationsOf(job);
  const { atmosphere } = station.route;
  const ray = drawableRay(job, station);
  // A ray that sinks and rises crosses the heights under its lower end twice. The taller leg stands for both.
  const turn = ray.layers.findIndex((layer, i) => layer.bottomKm === ray.layers[i - 1]?.bottomKm);
  const legs = (turn < 0 ? [ray.layers] : [ray.layers.slice(0, turn), ray.layers.slice(turn)])
    .map((leg) => leg.toSorted((a, b) => a.bottomKm - b.bottomKm))
    .sort((a, b) => b[b.length - 1].topKm - a[a.length - 1].topKm);
  const twiceBelowKm = legs[1]?.at(-1)?.topKm ?? -Infinity;
  const heightsKm = Float64Array.from(legs[0], middleKm);
  const slants = legs[0].map(
    ({ bottomKm, topKm, lengthKm }, i) => ((heightsKm[i] < twiceBelowKm ? 2 : 1) * lengthKm) / (topKm - bottomKm),
  );

  const frequenciesGHz = flags.frequencyGHz;
  const grid = await engine.layerGrid({ ...run, atmosphere, frequenciesGHz, heightsKm });
  const [layers, width] = [legs[0], frequenciesGHz.length];
  const lossDb = (i: number, k: number): number =>
    grid.totalDbPerKm[i * width + k] * slants[i] * (layers[i].topKm - layers[i].bottomKm);
  const endKm = shownTopKm(
    layers[0].bottomKm,
    layers.map(({ topKm }) => topKm),
    width,
    lossDb,
  );
  const count = layers.filter(({ bottomKm }) => bottomKm < endKm).length;
  const losses = lossesOf((name) =>
    grid[`${name}DbPerKm`]?.subarray(0, count * width).map((value, cell) => value * slants[Math.floor(cell / width)]),
  );
  const { total } = losses;
  // The scale reaches as far down as any frequency needs, but not to what is a thousandth of the weakest one's peak.
  const peaks = frequenciesGHz.map((_, k) =>
    layers.slice(0, count).reduce((peak, _, i) => Math.max(peak, total[i * width + k]), 0),
  );
  const [least, greatest] = extentOf([total], true);
  const domain = niceDomain([Math.max(least, extentOf([peaks], true)[0] / 1000), greatest], true);
  const origin = { ...grid, editions: ray.editions, warnings: [...ray.warnings, ...grid.warnings] };
  const { svg } = sweepPlot({
    title: rayTitle('Where the loss arises', job, station),
    caption: captionOf(origin),
    swept: [
      { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
      { name: 'Height', unit: 'km', values: heightsKm.subarray(0, count) },
    ],
    values: total,
    quantity: { label: 'Loss per kilometre of height (dB/km)', log: true, domain },
    inDetail: (x) => gasSeries(x, losses),
  });
  return { ...origin, svg };
}
