import type { RunResult, Sweep } from '../../engine/types.js';
import { InputError, shown } from '../../input/errors.js';
import { captionOf } from '../../plot/caption.js';
import type { Picture } from '../../plot/frame.js';
import { gasSeries } from '../../plot/spectrum.js';
import { sweepPlot } from '../../plot/sweep.js';
import { shareOf } from '../output/blocks.js';
import { joinedResult } from '../../engine/joined-result.js';
import { aimOf, brightnessOf, routesOf, type SlantJob } from './job.js';
import { crossingOf, middleKm } from './layers.js';

type Drawn = RunResult & Pick<Picture, 'svg'>;

const km = (heightKm: number): string => `${Number(heightKm.toFixed(3))} km`;

/** Names the inputs that have only one value, since no axis shows them. */
function titleOf(subject: string, { flags, elevationsDeg, atmosphere }: SlantJob): string {
  const { freq, height = [atmosphere.groundKm], toHeight } = flags;
  const fixed = [
    freq.length === 1 && `${shown(freq[0])} GHz`,
    elevationsDeg.length === 1 && `${shown(elevationsDeg[0])}° ${flags.elevation ? '' : 'free-space '}elevation`,
    `${height.length === 1 ? `from ${km(height[0])} ` : ''}to ${toHeight === undefined ? 'space' : km(toHeight)}`,
    `atmosphere ${atmosphere.name}`,
  ];
  return `${subject}: ${fixed.filter(Boolean).join(', ')}`;
}

function failures(sweeps: readonly Sweep[]): string[] {
  const statuses = sweeps.flatMap(({ status }) => status);
  const failed = statuses.filter((status) => status !== 'ok');
  const reasons = [...new Set(failed)].join(', ');
  return failed.length > 0 ? [`${failed.length} of ${statuses.length} rays are not drawn: ${reasons}`] : [];
}

/** Loss, or brightness, against whatever was swept. */
export async function pathPicture(job: SlantJob): Promise<Drawn> {
  const { flags, engine } = job;
  const [frequenciesGHz, elevationsDeg] = [flags.freq.toSorted(), job.elevationsDeg.toSorted()];
  const routes = routesOf(job).sort((a, b) => a.heightKm - b.heightKm);
  const sweeps: Sweep[] = [];
  for (const [index, route] of routes.entries()) {
    const run = shareOf(job.run, index, routes.length);
    sweeps.push(
      await engine.sweep({ ...run, ...route, ...aimOf(flags, elevationsDeg), ...brightnessOf(flags), frequenciesGHz }),
    );
  }
  const joined = (key: 'totalDb' | 'oxygenDb' | 'waterVapourDb' | 'downwellingK' | 'upwellingK'): Float64Array => {
    const values = new Float64Array(sweeps.length * sweeps[0].totalDb.length);
    sweeps.forEach((sweep, i) => values.set(sweep[key] ?? [], i * sweep.totalDb.length));
    return values;
  };
  const origin = (sweeps as RunResult[]).reduce(joinedResult);
  const values = joined(flags.brightness ? 'downwellingK' : 'totalDb');
  const swept = [
    { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
    { name: flags.elevation ? 'Elevation' : 'Free-space elevation', unit: 'degrees', values: elevationsDeg },
    { name: 'Station height', unit: 'km', values: Float64Array.from(routes, (route) => route.heightKm) },
  ];
  const inDetail = swept.filter((input) => input.values.length > 1).length < 2;
  const subject = flags.brightness ? (inDetail ? 'Brightness' : 'Downwelling brightness') : 'Loss by gases';
  const { svg } = sweepPlot({
    title: titleOf(subject, job),
    caption: [captionOf(origin), ...failures(sweeps)].join('; '),
    swept,
    values,
    quantity: flags.brightness ? { label: 'Brightness temperature (K)' } : { label: 'Attenuation (dB)', log: true },
    inDetail: (x) =>
      flags.brightness
        ? [
            { label: 'Downwelling', x, y: values },
            { label: 'Upwelling', x, y: joined('upwellingK') },
          ]
        : gasSeries(x, { total: values, oxygen: joined('oxygenDb'), waterVapour: joined('waterVapourDb') }),
  });
  return { ...origin, warnings: [...origin.warnings, ...failures(sweeps)], svg };
}

/** The loss for each kilometre of height along one ray. The layers differ in thickness, so their own losses would mislead. */
export async function layerPicture(job: SlantJob): Promise<Drawn> {
  const { flags, atmosphere, engine, run } = job;
  const [route] = routesOf(job);
  const ray = crossingOf(job, route, job.elevationsDeg[0]);
  if (ray.layers.length === 0) {
    throw new InputError(
      `there is no layer to draw: this ray ${ray.status === 'ok' ? 'crosses no air' : `has the status ${ray.status}`}`,
    );
  }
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

  const frequenciesGHz = flags.freq.toSorted();
  const grid = await engine.layerGrid({ ...run, atmosphere, frequenciesGHz, heightsKm });
  const [total, oxygen, waterVapour] = [grid.totalDbPerKm, grid.oxygenDbPerKm, grid.waterVapourDbPerKm].map((perKm) =>
    perKm.map((value, cell) => value * slants[Math.floor(cell / frequenciesGHz.length)]),
  );
  const origin = { ...grid, editions: ray.editions };
  const { svg } = sweepPlot({
    title: titleOf('Where the loss arises', job),
    caption: captionOf(origin),
    swept: [
      { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
      { name: 'Height', unit: 'km', values: heightsKm },
    ],
    values: total,
    quantity: { label: 'Loss per kilometre of height (dB/km)', log: true },
    inDetail: (x) => gasSeries(x, { total, oxygen, waterVapour }),
  });
  return { ...origin, svg };
}
