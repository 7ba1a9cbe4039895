// A ray keeps its invariant c = n r cos(elevation). With m = n r and w = m |sin(elevation)|, which is sqrt(m² - c²), it rises
// by dr over a length m dr / w, and spans an angle c dr / (w r) at the Earth's centre. Where m is linear in r, w is linear in
// the length, and these have closed forms that hold for a level ray too.
import { cosElevation, EARTH_RADIUS_KM } from '../leg.js';
import { cellAt, levelAtKm, type Nodes } from './nodes.js';

const { abs, atan2, max, sin, sqrt } = Math;

/** A stretch of a ray that only rises or only sinks, within one cell. */
export interface Segment {
  readonly cell: number;
  readonly fromKm: number;
  /** Negative if it sinks. */
  readonly riseKm: number;
  /** w at its start and at its end. */
  readonly fromW: number;
  readonly toW: number;
  readonly lengthKm: number;
  /** At the Earth's centre. */
  readonly angleRad: number;
  /** How far up its cell its mean height is, from 0 to 1. */
  readonly meanShare: number;
}

/** The same segments, travelled the other way. */
export function reversed(segments: readonly Segment[]): Segment[] {
  return segments
    .map(({ cell, fromKm, riseKm, fromW, toW, lengthKm, angleRad, meanShare }) => {
      return { cell, fromKm: fromKm + riseKm, riseKm: -riseKm, fromW: toW, toW: fromW, lengthKm, angleRad, meanShare };
    })
    .reverse();
}

/** What became of a ray that was followed towards a height. */
export interface Passage {
  readonly angleRad: number;
  /** The height at which it became level and turned back, or NaN if it got there. */
  readonly turnKm: number;
}

/** The rays that have one invariant. They have the same slope at the same height, whether they rise or sink. */
export class Course {
  readonly invariantKm: number;
  /** m - c where the elevation was given. It is kept apart from m, which would swallow its digits. */
  private readonly slackKm: number;

  /** The rays have the elevation `elevationRad`, up or down, where `levelsKm` of the nodes would be `levelKm`. */
  constructor(
    readonly nodes: Nodes,
    private readonly levelKm: number,
    elevationRad: number,
  ) {
    this.invariantKm = (EARTH_RADIUS_KM + levelKm) * cosElevation(elevationRad);
    this.slackKm = 2 * (EARTH_RADIUS_KM + levelKm) * sin(elevationRad / 2) ** 2;
  }

  /** What `levelsKm` of the nodes would be where the rays turn. */
  get turnLevelKm(): number {
    return this.levelKm - this.slackKm;
  }

  private slackAtKm(heightKm: number): number {
    return max(0, levelAtKm(this.nodes, heightKm) - this.levelKm + this.slackKm);
  }

  /** The size of the elevation at a height that the rays reach. */
  elevationAtRad(heightKm: number): number {
    const g = this.slackAtKm(heightKm);
    return atan2(sqrt(g * (g + 2 * this.invariantKm)), this.invariantKm);
  }

  private angleRad(cell: number, fromKm: number, riseKm: number, fromW: number, toW: number): number {
    const c = this.invariantKm;
    if (fromW + toW === 0) return 0;
    if (cell <= this.nodes.airCells)
      return (2 * c * abs(riseKm)) / ((fromW + toW) * (EARTH_RADIUS_KM + fromKm + riseKm / 2));
    // The one cell of the vacuum is far too thick for that. There the ray is straight.
    const lengthKm = (abs(riseKm) * (2 * (EARTH_RADIUS_KM + fromKm) + riseKm)) / (fromW + toW);
    return atan2(c * lengthKm, c * c + fromW * toW);
  }

  private segment(cell: number, fromKm: number, riseKm: number, fromW: number, toW: number, lengthKm: number): Segment {
    const { heightsKm } = this.nodes;
    const meanKm = fromKm + (riseKm * (2 * fromW + toW)) / (3 * (fromW + toW));
    const meanShare = (meanKm - heightsKm[cell]) / (heightsKm[cell + 1] - heightsKm[cell]);
    const angleRad = this.angleRad(cell, fromKm, riseKm, fromW, toW);
    return { cell, fromKm, riseKm, fromW, toW, lengthKm, angleRad, meanShare };
  }

  /** The first `lengthKm` of a segment, which must be above 0. */
  startOf(whole: Segment, lengthKm: number): Segment {
    const { cell, fromKm, fromW } = whole;
    const toW = fromW + ((whole.toW - fromW) * lengthKm) / whole.lengthKm;
    const c2 = this.invariantKm * this.invariantKm;
    const sizeKm = (lengthKm * (fromW + toW)) / (sqrt(fromW * fromW + c2) + sqrt(toW * toW + c2));
    return this.segment(cell, fromKm, whole.riseKm < 0 ? -sizeKm : sizeKm, fromW, toW, lengthKm);
  }

  /** Follows a ray from one height towards another, until it gets there or turns. Its segments are added to `into`. */
  follow(fromKm: number, toKm: number, into?: Segment[]): Passage {
    const { nodes, invariantKm: c, levelKm, slackKm } = this;
    const { heightsKm, levelsKm } = nodes;
    const step = toKm > fromKm ? 1 : -1;
    let cell = cellAt(nodes, fromKm);
    if (step < 0 && heightsKm[cell] === fromKm) cell--;
    let heightKm = fromKm;
    let g = this.slackAtKm(fromKm); // m - c
    let w = sqrt(g * (g + 2 * c));
    let angleRad = 0;

    for (; heightKm !== toKm; cell += step) {
      const node = step > 0 ? cell + 1 : cell;
      const isLast = step * (heightsKm[node] - toKm) > 0;
      const nextKm = isLast ? toKm : heightsKm[node];
      const beyondG = (isLast ? levelAtKm(nodes, toKm, cell) : levelsKm[node]) - levelKm + slackKm;
      const turns = beyondG < 0;
      const riseKm = turns ? ((nextKm - heightKm) * g) / (g - beyondG) : nextKm - heightKm;
      const nextG = turns ? 0 : beyondG;
      const nextW = sqrt(nextG * (nextG + 2 * c));
      angleRad += this.angleRad(cell, heightKm, riseKm, w, nextW);
      if (into && w + nextW > 0)
        into.push(this.segment(cell, heightKm, riseKm, w, nextW, (abs(riseKm) * (2 * c + g + nextG)) / (w + nextW)));
      if (turns) return { angleRad, turnKm: heightKm + riseKm };
      heightKm = nextKm;
      g = nextG;
      w = nextW;
    }
    return { angleRad, turnKm: NaN };
  }
}

const CELLS_PER_BLOCK = 16;

/** A course that many links try. It notes the angle that it spans in each block of cells, and then takes the block in one step. */
export class SharedCourse extends Course {
  private readonly blocksRad: number[];

  static sizeIn({ heightsKm }: Nodes): number {
    return Math.ceil(heightsKm.length / CELLS_PER_BLOCK);
  }

  constructor(nodes: Nodes, turnLevelKm: number) {
    super(nodes, turnLevelKm, 0);
    this.blocksRad = new Array<number>(SharedCourse.sizeIn(nodes)).fill(NaN);
  }

  override follow(fromKm: number, toKm: number): Passage {
    const { heightsKm } = this.nodes;
    const step = toKm > fromKm ? 1 : -1;
    let [heightKm, angleRad] = [fromKm, 0];
    for (let block = Math.floor(cellAt(this.nodes, fromKm) / CELLS_PER_BLOCK); ; block += step) {
      const edge = CELLS_PER_BLOCK * (step > 0 ? block + 1 : block);
      const isLast = edge >= heightsKm.length || step * (toKm - heightsKm[edge]) <= 0;
      const isWhole = !isLast && heightKm !== fromKm;
      const nextKm = isLast ? toKm : heightsKm[edge];
      let blockRad = isWhole ? this.blocksRad[block] : NaN;
      if (Number.isNaN(blockRad)) {
        const passage = super.follow(heightKm, nextKm);
        if (isLast || passage.turnKm < Infinity)
          return { angleRad: angleRad + passage.angleRad, turnKm: passage.turnKm };
        blockRad = passage.angleRad;
        if (isWhole) this.blocksRad[block] = blockRad;
      }
      angleRad += blockRad;
      heightKm = nextKm;
    }
  }
}
