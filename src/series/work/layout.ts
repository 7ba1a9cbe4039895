const { ceil, floor, max, min } = Math;

/** The most pieces, and the most summaries, of any run. It bounds files, open handles and the size of a flow. */
export const MAX_PARTS = 512;

/** The values held at once while steps are regrouped or sorted: 32 MB. With 512 pieces, that is 64 kB a read. */
export const BAND_VALUES = 2 ** 22;

/** A cell's whole series must fit a band. This is 119 years of hours. */
export const MAX_STEPS = 2 ** 20;

/** How a run is cut up. A "series" is the values of one cell in one plane, at every step. */
export interface Layout {
  readonly stepCount: number;
  readonly seriesCount: number;
  /** Of each piece but the last, which may have fewer. */
  readonly stepsPerPiece: number;
  readonly pieceCount: number;
  readonly seriesPerSummary: number;
  readonly summaryCount: number;
}

/** A function of the two counts alone, and part of the work folder's format: it may not change within a version. */
export function layoutOf(stepCount: number, seriesCount: number): Layout {
  const stepsPerPiece = ceil(stepCount / MAX_PARTS);
  const seriesPerSummary = min(seriesCount, max(ceil(seriesCount / MAX_PARTS), ceil(2 ** 20 / stepCount)), 2 ** 16);
  return {
    stepCount,
    seriesCount,
    stepsPerPiece,
    pieceCount: ceil(stepCount / stepsPerPiece),
    seriesPerSummary,
    summaryCount: ceil(seriesCount / seriesPerSummary),
  };
}

/** From `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const part = (index: number, size: number, total: number): Span => ({
  start: index * size,
  end: min((index + 1) * size, total),
});

export const stepsOfPiece = (layout: Layout, piece: number): Span =>
  part(piece, layout.stepsPerPiece, layout.stepCount);

export const seriesOfSummary = (layout: Layout, summary: number): Span =>
  part(summary, layout.seriesPerSummary, layout.seriesCount);

/** Cuts a span of series, each `length` long, into runs that fit a band. */
export function* bandsOf({ start, end }: Span, length: number, bandValues = BAND_VALUES): Generator<Span> {
  const size = max(1, floor(bandValues / length));
  for (let first = start; first < end; first += size) yield { start: first, end: min(first + size, end) };
}

/** A step may hold this many values: a quarter-degree globe at 32 frequencies. */
export const MAX_SERIES = MAX_PARTS * 2 ** 16;
