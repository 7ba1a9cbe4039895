import { describe, expect, test } from '@jest/globals';
import { svgToPng } from '../../src/files/svg-to-png.js';
import { scaleOf, ticksOf } from '../../src/plot/axis.js';
import { heatMap } from '../../src/plot/heat-map.js';
import { gasSeries, spectrumPlot } from '../../src/plot/spectrum.js';
import { sweepPlot } from '../../src/plot/sweep.js';
import { colourFinder, labelsOf } from './pixels.js';

describe('axes', () => {
  test.each([
    [{ domain: [1, 1000], log: true }, 12, ['1', '2', '5', '10', '20', '50', '100', '200', '500', '1000']],
    [{ domain: [1e-6, 1e6], log: true }, 4, ['10⁻⁶', '0.001', '1', '1000', '10⁶']],
    [{ domain: [2, 20], log: true }, 2, ['2', '5', '10', '20']],
    [{ domain: [118.7, 118.8] }, 2, ['118.7', '118.75', '118.8']],
  ])('%j has round ticks', (axis, count, labels) => {
    expect(ticksOf(axis, count).map(({ label }) => label)).toEqual(labels);
  });
});

describe('the spectrum', () => {
  const x = Float64Array.from({ length: 50_000 }, (_, i) => 1 + (999 * i) / 49_999);
  const flat = x.map(() => 1);

  test('is on a log scale, with each gas named, and survives dry air', () => {
    const series = gasSeries(x, { total: flat, oxygen: flat.map(() => 0.01), waterVapour: flat.map(() => 0) });
    const picture = spectrumPlot({ label: 'Attenuation (dB)', series });
    expect(labelsOf(picture.svg)).toEqual(
      expect.arrayContaining(['Total', 'Oxygen', 'Water vapour', 'Frequency (GHz)', 'Attenuation (dB)']),
    );
    expect(picture.y).toMatchObject({ log: true, domain: [0.01, 1] });
    expect(picture.svg).not.toMatch(/NaN|Infinity/);
  });

  test('stays small, yet keeps a peak that is one point wide', async () => {
    const series = [{ label: 'a', x, y: flat.with(25_001, 100), colour: '#ff0000', width: 3 }];
    const picture = spectrumPlot({ label: 'dB', series, theme: 'dark' });
    const colourAt = await colourFinder(picture);
    expect(picture.svg.length).toBeLessThan(60_000);
    expect([colourAt(x[25_001], 70), colourAt(300, 70)]).toEqual(['ff0000', '12171d']);
  });

  test('leaves a gap where values are missing', async () => {
    const series = [{ label: 'a', x: [1, 2, 3, 4, 5], y: [5.5, 5.5, NaN, 5.5, 5.5], colour: '#ff0000', width: 3 }];
    const colourAt = await colourFinder(spectrumPlot({ label: 'K', linear: true, series }));
    expect(colourAt(1.3, 5.5)).toBe('ff0000');
    expect(colourAt(2.7, 5.5)).not.toBe('ff0000');
  });

  test("keeps a user's text as text", async () => {
    const title = '</text><script>&"\x00\ud800';
    const { svg } = spectrumPlot({
      title,
      caption: title,
      label: title,
      series: [{ label: title, x: [1], y: [1], colour: '"><a' }],
    });
    expect(svg).not.toMatch(/<script|<a/);
    expect(Buffer.from(await svgToPng(svg)).toString('latin1', 1, 4)).toBe('PNG');
  });
});

describe('the heat map', () => {
  test('puts each value at its own place, whatever the order, and leaves NaN blank', async () => {
    const colourAt = await colourFinder(
      heatMap({
        x: { label: 'x', centres: [10, 0] },
        y: { label: 'y', centres: [0, 1, 10] },
        colour: { label: 'v', log: true },
        values: [1, 100, 100, 1, NaN, 10],
      }),
    );
    const [low, middle, high] = ['440154', '21918c', 'fde725'];
    expect([colourAt(9, 0.2), colourAt(1, 0.2), colourAt(9, 3), colourAt(1, 3)]).toEqual([low, high, high, low]);
    expect([colourAt(8.3, 8.5), colourAt(1, 8.5)]).toEqual(['ffffff', middle]);
  });
});

describe("a sweep's picture", () => {
  const swept = (name, count) => ({ name, unit: name, values: Float64Array.from({ length: count }, (_, i) => i + 1) });
  const draw = (...counts) => {
    const values = Float64Array.from({ length: counts[0] * counts[1] }, (_, i) => i + 1);
    const inDetail = (x) => [{ label: 'detail', x, y: values }];
    return sweepPlot({
      swept: [swept('a', counts[0]), swept('b', counts[1])],
      quantity: { label: 'v' },
      values,
      inDetail,
    });
  };

  test.each([
    [20, 1, 'a (a)', 'detail'],
    [1, 20, 'b (b)', 'detail'],
    [20, 3, 'a (a)', '3 b'],
    [3, 20, 'b (b)', '3 a'],
    [20, 20, 'a (a)', 'b (b)'],
  ])('of %d by %d runs along %s', (a, b, along, shown) => {
    const picture = draw(a, b);
    expect(picture.x.label).toBe(along);
    expect(labelsOf(picture.svg)).toContain(shown);
  });

  test('does not transpose its curves', () => {
    const curveAt = ({ svg, box, y }, value) => {
      const pixels = Math.round(100 * scaleOf(y, box.y + box.height, box.y)(value)) / 100;
      return new RegExp(`d="M${box.x} ${pixels}L[^>]* stroke="(#\\w+)"`).exec(svg)?.[1];
    };
    expect([curveAt(draw(20, 2), 21), curveAt(draw(2, 20), 2)]).toEqual(['#d55e00', '#d55e00']);
  });
});
