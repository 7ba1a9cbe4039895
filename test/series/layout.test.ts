import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { gatherSeries } from '../../src/series/work/gather.js';
import * as L from '../../src/series/work/layout.js';
import { bytesOf } from '../../src/series/work/zarr.js';

test('cuts a year of quarter-degree globes as format 1 promises', () => {
  expect(L.layoutOf(8760, 1_038_240)).toMatchObject({
    stepsPerPiece: 18,
    pieceCount: 487,
    seriesPerSummary: 2028,
    summaryCount: 512,
  });
});

test('covers every step and series once, in a bounded number of parts and bounded memory', () => {
  const counts = [fc.integer({ min: 1, max: L.MAX_STEPS }), fc.integer({ min: 1, max: L.MAX_SERIES })] as const;
  fc.assert(
    fc.property(...counts, (steps, series) => {
      const layout = L.layoutOf(steps, series);
      expect(Math.max(layout.pieceCount, layout.summaryCount)).toBeLessThanOrEqual(L.MAX_PARTS);
      const lasts = [L.stepsOfPiece(layout, layout.pieceCount - 1), L.seriesOfSummary(layout, layout.summaryCount - 1)];
      expect(lasts.map(({ start, end }) => start < end && end)).toEqual([steps, series]);
      const length = layout.pieceCount * layout.stepsPerPiece;
      const [band] = L.bandsOf(L.seriesOfSummary(layout, 0), length);
      expect((band.end - band.start) * length).toBeLessThanOrEqual(L.BAND_VALUES);
    }),
    { seed: 8, numRuns: 500 },
  );
});

test('joins blocks into whole series, band by band', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-gather-'));
  const file = await open(join(folder, 'blocks'), 'w+');
  // Three blocks, of two steps of seven series each. A value is 100 x its series + its step.
  const value = (i: number) => 100 * Math.floor((i % 14) / 2) + 2 * Math.floor(i / 14) + (i % 2);
  await file.appendFile(bytesOf(Float64Array.from({ length: 42 }, (_, i) => value(i))));
  const blocks = [0, 14, 28].map((first) => ({ file, first }));
  const bands = [];
  for await (const band of gatherSeries(blocks, 2, { start: 2, end: 7 }, 13)) bands.push([...band]);
  await file.close();
  await rm(folder, { recursive: true });
  const series = (...indices: number[]) => indices.flatMap((s) => [0, 1, 2, 3, 4, 5].map((step) => 100 * s + step));
  expect(bands).toEqual([series(2, 3), series(4, 5), series(6)]);
});
