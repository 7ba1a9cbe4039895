import type { InstrumentSweep } from '../../engine/instrument/sweep.js';
import { joinedResult } from '../../engine/joined-result.js';
import type { RunResult, Sweep } from '../../engine/types.js';
import { InputError, shown } from '../../input/errors.js';
import type { SlantPathLayers } from '../../path/slant.js';
import { captionOf } from '../../plot/caption.js';
import type { Picture } from '../../plot/frame.js';
import { gasSeries } from '../../plot/spectrum.js';
import { sweepPlot, type SweepPlotOptions } from '../../plot/sweep.js';
import { transmissionView } from '../../plot/transmission.js';
import { weightsPlot } from '../../plot/weights.js';
import { shareOf } from '../output/blocks.js';
import { countOf, heightsOver } from '../flags/heights.js';
import { aimsOf, atmosphereName, resultsOf, stationsOf, type SlantFlags, type SlantJob, type Station } from './job.js';
import { crossingOf, middleKm, weightsOf } from './layers.js';

type Drawn = RunResult & Pick<Picture, 'svg'>;

const km = (heightKm: number): string => `${Number(heightKm.toFixed(3))} km`;

/** Names the inputs that have only one value, since no axis shows them. */
function titleOf(subject: string, job: SlantJob, stations: readonly Station[]): string {
  const { flags, elevationsDeg } = job;
  const {
    frequencyGHz: freq,
    satelliteLongitudeDeg: satelliteLongitude,
    bandwidthGHz: bandwidth,
    sidebandGHz: sideband,
  } = flags;
  const { heightKm, toHeightKm } = stations[0].route;
  const farEnd =
    satelliteLongitude === undefined
      ? 'space'
      : `a satellite at ${shown(Math.abs(satelliteLongitude))}°${satelliteLongitude < 0 ? 'W' : 'E'}`;
  const fixed = [
    freq.length === 1 && `${shown(freq[0])} GHz`,
    sideband && `sidebands at ±${shown(sideband)} GHz`,
    bandwidth && `${shown(bandwidth)} GHz wide`,
    elevationsDeg.length === 1 &&
      satelliteLongitude === undefined &&
      `${shown(elevationsDeg[0])}° ${flags.elevationDeg ? '' : 'free-space '}elevation`,
    `${countOf(flags.heightKm) === 1 ? `from ${km(heightKm)} ` : ''}to ${toHeightKm === undefined ? farEnd : km(toHeightKm)}`,
    `atmosphere ${atmosphereName(job, stations)}`,
    stations.length > 1 &&
      flags.columnarVapourKgM2?.length === 1 &&
      `${shown(flags.columnarVapourKgM2[0])} mm of vapour`,
  ];
  return `${subject}: ${fixed.filter(Boolean).join(', ')}`;
}

function failures(sweeps: readonly Sweep[]): string[] {
  const statuses = sweeps.flatMap(({ status }) => status);
  const failed = statuses.filter((status) => status !== 'ok');
  const reasons = [...new Set(failed)].join(', ');
  return failed.length > 0 ? [`${failed.length} of ${statuses.length} rays are not drawn: ${reasons}`] : [];
}

type Plane = 'totalDb' | 'oxygenDb' | 'waterVapourDb' | 'transmission' | `${'down' | 'up'}welling${'K' | 'TbK'}`;
type View = Pick<SweepPlotOptions, 'quantity' | 'values' | 'inDetail'> & { readonly subject: string };

/** What the flags ask to see. `isSingle` if there is room for more than one curve of a kind. */
function viewOf(flags: SlantFlags, plane: (key: Plane) => Float64Array, isSingle: boolean): View {
  if (flags.opacity) return { subject: 'Transmission', ...transmissionView(plane('transmission')) };
  if (flags.brightness || flags.radiometer) {
    const scale = flags.radiometer ? 'TbK' : 'K';
    const values = plane(`downwelling${scale}`);
    return {
      subject: isSingle ? 'Brightness' : 'Downwelling brightness',
      quantity: { label: flags.radiometer ? 'Planck brightness temperature, Tb (K)' : 'Brightness temperature (K)' },
      values,
      inDetail: (x) => [
        { label: 'Downwelling', x, y: values },
        { label: 'Upwelling', x, y: plane(`upwelling${scale}`) },
      ],
    };
  }
  const total = plane('totalDb');
  return {
    subject: 'Loss by gases',
    quantity: { label: 'Attenuation (dB)', log: true },
    values: total,
    inDetail: (x) => gasSeries(x, { total, oxygen: plane('oxygenDb'), waterVapour: plane('waterVapourDb') }),
  };
}

/** Loss, transmission or brightness, against whatever was swept. */
export async function pathPicture(job: SlantJob): Promise<Drawn> {
  const { flags, engine } = job;
  const [frequenciesGHz, elevationsDeg] = [flags.frequencyGHz.toSorted(), job.elevationsDeg.toSorted()];
  const [height, columnarVapour] = [
    heightsOver(job.atmosphere, flags.heightKm).toSorted(),
    flags.columnarVapourKgM2?.toSorted(),
  ];
  const stations = stationsOf({ ...job, flags: { ...flags, heightKm: height, columnarVapourKgM2: columnarVapour } });
  const sweeps: InstrumentSweep[] = [];
  for (const [index, { route }] of stations.entries()) {
    const run = shareOf(job.run, index, stations.length);
    sweeps.push(
      await engine.sweep({ ...run, ...route, ...aimsOf(job, elevationsDeg), ...resultsOf(flags), frequenciesGHz }),
    );
  }
  const plane = (key: Plane): Float64Array => {
    const values = new Float64Array(sweeps.length * sweeps[0].totalDb.length);
    sweeps.forEach((sweep, i) => values.set(sweep[key] ?? [], i * sweep.totalDb.length));
    return values;
  };
  const origin = (sweeps as RunResult[]).reduce(joinedResult);
  const swept = [
    { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
    { name: flags.elevationDeg ? 'Elevation' : 'Free-space elevation', unit: 'degrees', values: elevationsDeg },
    { name: 'Station height', unit: 'km', values: height },
    ...(columnarVapour ? [{ name: 'Precipitable water', unit: 'mm', values: columnarVapour }] : []),
  ];
  const { subject, ...view } = viewOf(flags, plane, swept.filter((input) => input.values.length > 1).length < 2);
  const caption = [captionOf(origin), ...failures(sweeps)].join('; ');
  const { svg } = sweepPlot({ title: titleOf(subject, job, stations), caption, swept, ...view });
  return { ...origin, warnings: [...origin.warnings, ...failures(sweeps)], svg };
}

function drawableRay(job: SlantJob, station: Station): SlantPathLayers {
  const ray = crossingOf(job, station, job.elevationsDeg[0]);
  if (ray.layers.length > 0) return ray;
  throw new InputError(
    `there is no layer to draw: this ray ${ray.status === 'ok' ? 'crosses no air' : `has the status ${ray.status}`}`,
  );
}

/** The weighting functions of what the station itself sees: the sky, or if it looks down, the ground. */
export async function weightsPicture(job: SlantJob): Promise<Drawn> {
  const [station] = stationsOf(job);
  drawableRay(job, station);
  const weights = await weightsOf(job, station, job.elevationsDeg[0], job.flags.frequencyGHz.toSorted());
  const { heightKm, toHeightKm = Infinity } = station.route;
  const looksDown = toHeightKm < heightKm;
  const { svg } = weightsPlot({
    title: titleOf(`Weighting functions, ${looksDown ? 'upwelling' : 'downwelling'}`, job, [station]),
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

  const frequenciesGHz = flags.frequencyGHz.toSorted();
  const grid = await engine.layerGrid({ ...run, atmosphere, frequenciesGHz, heightsKm });
  const [total, oxygen, waterVapour] = [grid.totalDbPerKm, grid.oxygenDbPerKm, grid.waterVapourDbPerKm].map((perKm) =>
    perKm.map((value, cell) => value * slants[Math.floor(cell / frequenciesGHz.length)]),
  );
  const origin = { ...grid, editions: ray.editions, warnings: [...ray.warnings, ...grid.warnings] };
  const { svg } = sweepPlot({
    title: titleOf('Where the loss arises', job, [station]),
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
