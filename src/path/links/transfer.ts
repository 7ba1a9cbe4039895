// Sums along a track, from what the air does at the nodes. Any back end may have found that; the sums are in float64.
import type { PerKm } from '../../absorption/per-km.js';
import { COSMIC_BACKGROUND_K, NEPERS_PER_DB, planckK, type Surface } from '../brightness.js';
import type { Spectra } from '../spectrum.js';
import type { Segment } from './course.js';
import type { Nodes } from './nodes.js';
import type { Track, View } from './track.js';

const { expm1 } = Math;

/** What the air does at the nodes, at some frequencies. */
export interface NodeOptics {
  readonly nodes: Nodes;
  /** The nodes that it is known at, from the first up to the end. */
  readonly span: readonly [first: number, end: number];
  readonly frequenciesGHz: Float64Array;
  readonly dbPerKm: PerKm;
  /** Any number of parts that add up to the phase. None if it is not wanted. */
  readonly phaseDegPerKm: PerKm;
}

/** Results have one row a stop. */
export interface TrackResults extends Spectra {
  readonly phaseDeg: Float64Array;
}

const between = (values: Float64Array, cell: number, share: number): number =>
  values[cell] + share * (values[cell + 1] - values[cell]);

/** The integral along a segment of something that is known at the nodes. */
export const integralAlong = ({ cell, lengthKm, meanShare }: Segment, perKm: Float64Array, nodes: Nodes): number =>
  cell < nodes.airCells ? lengthKm * between(perKm, cell, meanShare) : 0;

/** Adds up tracks at the frequencies of one `NodeOptics`. */
export class Transfer {
  /** For each frequency, the brightness of a black body at each node, once it has been needed. */
  private readonly blackBodiesK: Float64Array[] = [];
  /** The integral up to the start of each segment. */
  private sums = new Float64Array(0);

  /** `into` has rows that are `width` long, in which these frequencies start at the column `first`. */
  constructor(
    private readonly optics: NodeOptics,
    private readonly surface: Surface | undefined,
    private readonly into: TrackResults,
    private readonly width: number,
    private readonly first: number,
  ) {}

  /** Fills the rows of a track's stops, from `row` on. Those that have no answer are left as they are. */
  fill(track: Track, row: number): void {
    const { frequenciesGHz, dbPerKm, phaseDegPerKm } = this.optics;
    const { totalDb, partsDb, phaseDeg } = this.into;
    if (this.sums.length <= track.segments.length) this.sums = new Float64Array(2 * track.segments.length + 1);
    for (let column = 0; column < frequenciesGHz.length; column++) {
      const at = row * this.width + this.first + column;
      for (let part = 0; part < dbPerKm.length; part++)
        this.integrate(track, dbPerKm[part][column], at, part === 0, totalDb, partsDb[part]);
      for (let part = 0; part < phaseDegPerKm.length; part++)
        this.integrate(track, phaseDegPerKm[part][column], at, part === 0, phaseDeg);
      if (track.view && this.surface) this.fillBrightness(track.view, track.segments.length, this.surface, column, at);
    }
  }

  /** Puts one part's integral to each stop into `own`, and adds it to `total`, which the first part starts. */
  private integrate(
    { segments, stops }: Track,
    perKm: Float64Array,
    at: number,
    isFirst: boolean,
    total: Float64Array,
    own?: Float64Array,
  ): void {
    const { sums, width } = this;
    const { nodes } = this.optics;
    for (let i = 0, sum = 0; i < segments.length; i++) sums[i + 1] = sum += integralAlong(segments[i], perKm, nodes);
    for (let k = 0; k < stops.length; k++, at += width) {
      const { status, segments: passed, rest } = stops[k];
      if (status !== 'ok') continue;
      const value = sums[passed] + (rest ? integralAlong(rest, perKm, nodes) : 0);
      total[at] = isFirst ? value : total[at] + value;
      if (own) own[at] = value;
    }
  }

  private blackBodyK(column: number): Float64Array {
    if (this.blackBodiesK[column]) return this.blackBodiesK[column];
    const { nodes, span, frequenciesGHz } = this.optics;
    const values = (this.blackBodiesK[column] = new Float64Array(span[1]));
    for (let node = span[0]; node < span[1]; node++)
      values[node] = planckK(frequenciesGHz[column], nodes.air.temperatureK[node]);
    return values;
  }

  /** Eq. 27 and 28. The first `linkSegments` of the view are the link itself. */
  private fillBrightness(view: View, linkSegments: number, surface: Surface, column: number, at: number): void {
    const { nodes, frequenciesGHz, dbPerKm } = this.optics;
    const { heightsKm } = nodes;
    const sourceK = this.blackBodyK(column);
    let [downwardK, throughSky, upwardK, throughLink] = [0, 1, 0, 1];
    for (let i = 0; i < view.sky.length; i++) {
      const segment = view.sky[i];
      const { cell } = segment;
      if (cell >= nodes.airCells) continue;
      let depthNp = 0;
      for (let part = 0; part < dbPerKm.length; part++)
        depthNp += NEPERS_PER_DB * integralAlong(segment, dbPerKm[part][column], nodes);
      const absorbed = -expm1(-depthNp);
      // Thin air shows its mean temperature, and opaque air that of its near side.
      const ofMean = depthNp < 1e-4 ? 1 : 2 * (1 / depthNp + 1 - 1 / absorbed);
      const meanK = ofMean * between(sourceK, cell, segment.meanShare);
      const perKm = 1 / (heightsKm[cell + 1] - heightsKm[cell]);
      const fromShare = (segment.fromKm - heightsKm[cell]) * perKm;
      downwardK += throughSky * absorbed * (meanK + (1 - ofMean) * between(sourceK, cell, fromShare));
      throughSky -= throughSky * absorbed;
      if (i >= linkSegments) continue;
      upwardK +=
        absorbed * (meanK + (1 - ofMean) * between(sourceK, cell, fromShare + segment.riseKm * perKm) - upwardK);
      throughLink = throughSky;
    }
    const f = frequenciesGHz[column];
    const skyK = (this.into.downwellingK[at] = downwardK + throughSky * planckK(f, COSMIC_BACKGROUND_K));
    if (!view.hasSurface) return;
    const surfaceK = surface.emissivity * planckK(f, surface.temperatureK) + (1 - surface.emissivity) * skyK;
    this.into.upwellingK[at] = upwardK + throughLink * surfaceK;
  }
}
