// The sweep of the links, or of the gates, in one atmosphere.
import { lineCountOf } from '../../absorption/absorber.js';
import { jumpsKm } from '../../absorption/amounts.js';
import { InputError } from '../../quantities/errors.js';
import { checkedSwitch } from '../../quantities/options.js';
import { oneOfEachKind } from '../../quantities/provenance.js';
import { resolveSurface } from '../../path/brightness.js';
import { cloudWarnings } from '../../path/cloud-warnings.js';
import { nodesOf, type Nodes } from '../../path/links/nodes.js';
import { spanOf, type Reach, type Stop, type Track } from '../../path/links/track.js';
import type { Tracks } from '../../path/links/tracks.js';
import { Transfer, type TrackResults } from '../../path/links/transfer.js';
import { pathEditions } from '../../path/slant.js';
import { spectraByRow, type Spectra } from '../../path/spectrum.js';
import type { Device } from '../device.js';
import { CELL_COST } from '../grid.js';
import { checkedResultCount, type Run } from '../run.js';
import { SweepCheck, type Recompute } from '../sweep/check.js';
import { panelPlanner } from '../sweep/legs.js';
import { fillByPanels } from '../sweep/panel-spectra.js';
import { RESULT_COST, type PathValues } from '../sweep/path.js';
import { blankRows, namedRows, type Rows, type RowsJob } from '../sweep/rows.js';
import { PARAMETERS_COST, SAMPLING_COST } from '../tiles.js';
import type { SweepOptions } from '../types.js';
import type { Watch } from '../watch.js';
import { deviceOptics, referenceOptics, type OpticsSource } from './optics.js';

/** Each row has a dozen values of its own, whatever the frequencies. */
const MAX_ROWS = 10_000_000;

/** Up to this many tracks and stops are traced first, so that only the nodes that they pass are computed. */
const [MOST_KEPT, MOST_STOPS_KEPT] = [64, 2 ** 16];

/** About how many nodes an atmosphere has. Only the choice of device uses it. */
const USUAL_NODES = 1400;

/** Panels of frequency keep an object for each row, so they are for fewer rows than this. */
const MOST_ROWS_IN_PANELS = 4096;

/** Some tracks, each of which fills `stopsEach` rows. */
interface Selection extends Pick<Tracks, 'count' | 'stopsEach'> {
  at(track: number): Track;
  readonly span: readonly [first: number, end: number];
}

interface TrackRows extends Rows, Reach<Float64Array> {
  readonly rowWarnings: (readonly string[])[];
}

const NO_WARNINGS: readonly string[] = Object.freeze([]);

function noteStop(rows: TrackRows, row: number, { status, geometry, warnings }: Stop): void {
  rows.status[row] = status;
  rows.rowWarnings[row] = warnings.length > 0 ? warnings : NO_WARNINGS;
  // A loop over the keys would take longer than finding the gate did.
  rows.elevationDeg[row] = geometry.elevationDeg;
  rows.freeSpaceElevationDeg[row] = geometry.freeSpaceElevationDeg;
  rows.reciprocalElevationDeg[row] = geometry.reciprocalElevationDeg;
  rows.bendingDeg[row] = geometry.bendingDeg;
  rows.excessPathM[row] = geometry.excessPathM;
  rows.grazingHeightKm[row] = geometry.grazingHeightKm;
  rows.trappedAtKm[row] = geometry.trappedAtKm;
  rows.distanceKm[row] = geometry.distanceKm;
  rows.rangeKm[row] = geometry.rangeKm;
  rows.toHeightKm[row] = geometry.toHeightKm;
}

export class TrackSweep {
  readonly resultCount: number;
  readonly check: SweepCheck;
  private readonly job: RowsJob;
  private readonly height: number;
  private readonly ofCloud: readonly string[];
  private ownNodes?: Nodes;

  constructor(
    private readonly tracks: Tracks,
    options: SweepOptions,
    private readonly run: Run,
  ) {
    const { absorbers, frequenciesGHz } = run;
    this.height = tracks.count * tracks.stopsEach;
    this.resultCount = checkedResultCount(run, this.height, tracks.kind);
    if (this.height > MAX_ROWS)
      throw new InputError(`${this.height} ${tracks.kind} are more than the limit of ${MAX_ROWS}; split the work`);
    const phase = checkedSwitch(options.phase, 'phase');
    this.ofCloud = cloudWarnings(absorbers, tracks);
    this.job = { absorbers, frequenciesGHz, surface: resolveSurface(options), phase };
    this.check = new SweepCheck(this.job, this.recompute, this.height, run.verify);
  }

  private get nodes(): Nodes {
    return (this.ownNodes ??= nodesOf(this.tracks.atmosphere, jumpsKm(this.job.absorbers)));
  }

  /** Frees the nodes. They are found again if they are needed. */
  forget(): void {
    this.ownNodes = undefined;
  }

  /** In evaluations of one line at one node. */
  costs(): { readonly full: number; readonly cut: number; readonly onHost: number } {
    const { absorbers, frequenciesGHz, phase } = this.job;
    const [lines, width] = [lineCountOf(absorbers), frequenciesGHz.length];
    const full = (phase ? 2 : 1) * USUAL_NODES * lines * (PARAMETERS_COST + width);
    const perTrack = USUAL_NODES * (SAMPLING_COST / 2 + CELL_COST * width);
    return { full, cut: full, onHost: (1 + this.tracks.count) * perTrack + this.resultCount * RESULT_COST };
  }

  /** All the tracks; or for some rows, a track each. */
  private select(rows?: Uint32Array): Selection {
    const { tracks, nodes } = this;
    const needsView = this.job.surface !== undefined;
    const { count, stopsEach } = rows ? { count: rows.length, stopsEach: 1 } : tracks;
    const at = (i: number): Track =>
      rows
        ? tracks.trace(nodes, Math.floor(rows[i] / tracks.stopsEach), needsView, rows[i] % tracks.stopsEach)
        : tracks.trace(nodes, i, needsView);
    if (count > MOST_KEPT || count * stopsEach > MOST_STOPS_KEPT)
      return { count, stopsEach, at, span: [0, nodes.airCells + 1] };
    const kept = Array.from({ length: count }, (_, i) => at(i));
    return { count, stopsEach, at: (i) => kept[i], span: spanOf(kept, nodes.airCells) };
  }

  /** Sums some tracks at some frequencies. `onStop` hears of each row once. */
  private async sum(
    source: OpticsSource,
    { count, stopsEach, at, span }: Selection,
    frequenciesGHz: Float64Array,
    into: TrackResults,
    watch: Watch,
    onStop?: (row: number, stop: Stop) => void,
  ): Promise<void> {
    const { nodes } = this;
    const { absorbers, surface, phase } = this.job;
    const [width, step] = [frequenciesGHz.length, source.widthFor(span[1] - span[0])];
    for (let first = 0; first < width; first += step) {
      const job = { absorbers, air: nodes.air, span, frequenciesGHz: frequenciesGHz.subarray(first, first + step) };
      const block = watch.part(first / width, Math.min(1, (first + step) / width));
      const ofOptics = 1 / (1 + count / 20);
      const dbPerKm = await source.dbPerKm(job, block.part(0, ofOptics / 2));
      const phaseDegPerKm = phase ? await source.phaseDegPerKm(job, block.part(ofOptics / 2, ofOptics)) : [];
      const transfer = new Transfer({ ...job, nodes, dbPerKm, phaseDegPerKm }, surface, into, width, first);
      for (let i = 0; i < count; i++) {
        const track = at(i);
        if (onStop && first === 0) track.stops.forEach((stop, k) => onStop(i * stopsEach + k, stop));
        transfer.fill(track, i * stopsEach);
        await block.at(ofOptics + ((1 - ofOptics) * (i + 1)) / count);
      }
    }
  }

  private readonly recompute: Recompute = async (rows, frequenciesGHz, isGross, watch) => {
    const values = blankRows(rows.length, { ...this.job, frequenciesGHz });
    const source = referenceOptics(isGross ? 'grossPhaseDegPerKm' : 'phaseDegPerKm');
    await this.sum(source, this.select(rows.length < this.height ? rows : undefined), frequenciesGHz, values, watch);
    return values;
  };

  /** Without a device, the reference computes it. Given a set of short cuts to add to, it may interpolate in frequency. */
  async fill(device: Device | undefined, watch: Watch, shortCuts?: Set<string>): Promise<Rows> {
    const { job, height } = this;
    const { absorbers, frequenciesGHz } = job;
    const [distanceKm, rangeKm, toHeightKm] = [0, 1, 2].map(() => new Float64Array(height));
    const rowWarnings = new Array<readonly string[]>(height);
    const rows = Object.assign(blankRows(height, job), { distanceKm, rangeKm, toHeightKm, rowWarnings });
    const source = device ? deviceOptics(device) : referenceOptics('phaseDegPerKm');
    const all = this.select();
    const onStop = (row: number, stop: Stop): void => noteStop(rows, row, stop);

    const mayCut = shortCuts && !job.phase && height <= MOST_ROWS_IN_PANELS;
    const panels = mayCut && panelPlanner(shortCuts)({ absorbers, air: this.nodes.air, frequenciesGHz });
    if (!panels) {
      await this.sum(source, all, frequenciesGHz, rows, watch, onStop);
      return rows;
    }
    const filler = (part: Watch) => (some: Float64Array, into: Spectra) =>
      this.sum(source, all, some, { ...into, phaseDeg: rows.phaseDeg }, part, onStop);
    await fillByPanels(
      panels,
      frequenciesGHz,
      spectraByRow(rows, height),
      filler(watch.part(0, 0.9)),
      filler(watch.part(0.9, 1)),
    );
    return rows;
  }

  named(rows: Rows): PathValues {
    const { atmosphere } = this.tracks;
    const ofRows = new Set<string>();
    for (const warnings of (rows as TrackRows).rowWarnings) for (const warning of warnings) ofRows.add(warning);
    return Object.assign(namedRows(rows, this.job), {
      checked: () => this.check.count,
      editions: pathEditions(this.run.editions, this.tracks),
      warnings: [...atmosphere.warnings, ...oneOfEachKind(ofRows), ...this.ofCloud],
    });
  }
}
