import { describe, expect, test } from '@jest/globals';
import { createEngine } from '../../src/index.js';
import { griddedData } from '../../src/map/gridded.js';
import { scaleOf } from '../../src/plot/axis.js';
import { contourLines } from '../../src/plot/contours.js';
import { mapScale } from '../../src/plot/map-scale.js';
import { mapPlot } from '../../src/plot/map.js';
import { colourFinder, labelsOf } from './pixels.js';

const steps = (from, to, step) =>
  Float64Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
const [LOW, MIDDLE, HIGH] = ['440154', '21918c', 'fde725'];

/** A globe of `valueAt(lat, lon, plane)`, on longitudes from 0. */
function globe(valueAt, { inputs = {}, percents = [] } = {}) {
  const [latitudesDeg, longitudesDeg] = [steps(90, -90, -2), steps(0, 358, 2)];
  const planes = percents.length > 0 ? percents : [0];
  const values = planes.flatMap((plane) =>
    [...latitudesDeg].flatMap((lat) => [...longitudesDeg].map((lon) => valueAt(lat, lon, plane))),
  );
  const axes = percents.length > 0 ? [{ name: 'percent', label: '', units: '%', values: percents }] : [];
  return {
    title: 'made',
    latitudesDeg,
    longitudesDeg,
    axes,
    variables: [{ name: 'total_db', label: 'Loss', units: 'dB', axes: axes.map(({ name }) => name), values }],
    meta: {
      backend: 'simd',
      device: 'Some Processor',
      editions: { p676: 13 },
      warnings: [],
      inputs: { source: 'air.nc', ...inputs },
    },
  };
}

describe('the colours', () => {
  test('of a satellite map go to the area that it covers, and the bar says that the rim lies beyond', async () => {
    const engine = await createEngine({ backend: 'simd', threads: 1 });
    const map = await engine.map({ frequenciesGHz: [30], satelliteLongitudeDeg: 0, stepDeg: 4 });
    await engine.close();
    const picture = await mapPlot(griddedData(map));
    const colourAt = await colourFinder(picture);
    // Over the South Atlantic and Pacific, the satellite stands at 75, 24 and 3 degrees.
    const [high, low, rim] = [-8, -20, -78].map((lon, i) => colourAt(lon, [-10, -54, -14][i]));
    const green = (colour) => parseInt(colour.slice(2, 4), 16);
    expect([green(high) < 0x20, green(low) > 0x80, rim]).toEqual([true, true, HIGH]);
    expect(picture.svg).toContain(`z" fill="#${HIGH}"`);
  });

  test('take in the rim where little else is shown', () => {
    const all = [1, 2, 10, 20, 30, 40, 50, 60];
    expect(mapScale({ all, covered: [1, 2] }, true, {})).toMatchObject({ domain: [1, 60], beyond: [false, false] });
    expect(mapScale({ all, covered: [1, 2, 10] }, true, {})).toMatchObject({ domain: [1, 10], beyond: [false, true] });
  });

  test('follow given limits, on either scale', async () => {
    const data = globe((lat) => (lat > 20 ? 100 : lat > -20 ? 4 : 0));
    const linear = await colourFinder(await mapPlot(data, { colourLimits: [2, 6] }));
    const log = await colourFinder(await mapPlot(data, { colourLimits: [1, 16], colourScale: 'log' }));
    for (const colourAt of [linear, log])
      expect([40, 10, -40].map((lat) => colourAt(-140, lat))).toEqual([HIGH, MIDDLE, LOW]);
  });

  test.each([0, NaN, -3, 5])('survive a map that is %d everywhere', async (value) => {
    const { svg } = await mapPlot(
      globe(() => value),
      { colourScale: 'log', contours: true, width: 400 },
    );
    expect(svg.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity/);
  });
});

describe('contours', () => {
  const xs = [0, 10, 20, 40];
  const ys = [0, 10, 20];

  test('lie where the value is, between uneven nodes, and do not run along the edges', () => {
    const lines = contourLines({ xs, ys, values: ys.flatMap(() => xs) }, 25);
    expect(lines.map((line) => line.toSorted((a, b) => a[1] - b[1]))).toEqual([ys.map((y) => [25, y])]);
  });

  test('do not outline a gap', () => {
    const values = ys.flatMap((y) => xs.map((x) => (x === 10 && y === 10 ? NaN : 7)));
    expect(contourLines({ xs, ys, values }, 5)).toEqual([]);
  });

  test("are labelled, and cross a grid's own seam", async () => {
    const { svg, box, y } = await mapPlot(
      globe((lat) => lat / 10),
      { contours: [3.3] },
    );
    const points = /class="contours"[^>]*><path d="M([^"]*)"/
      .exec(svg)[1]
      .split('L')
      .map((pair) => pair.split(' ').map(Number));
    for (const [, py] of points) expect(py).toBeCloseTo(scaleOf(y, box.y + box.height, box.y)(33), 0);
    expect(Math.abs(points[0][0] - points.at(-1)[0])).toBeGreaterThan(0.98 * box.width);
    expect(labelsOf(svg)).toContain('3.3');
  });
});

test('sites are marked in any convention of longitude, and their names stay text', async () => {
  const sites = [
    { latitudeDeg: -30, longitudeDeg: 220, name: '<b>Buoy' },
    { latitudeDeg: 10, longitudeDeg: -30 },
  ];
  const picture = await mapPlot(
    globe(() => 1),
    { sites },
  );
  const colourAt = await colourFinder(picture);
  expect([colourAt(-140, -30), colourAt(-30, 10)]).toEqual(['ff3b30', 'ff3b30']);
  expect(labelsOf(picture.svg)).toContain('&#60;b&#62;Buoy');
});

test.each([
  { stored: [0, 2, 4, 356, 358], domain: [355, 365] },
  { stored: [-180, -178, -176, 176, 178], domain: [175, 185] },
  { stored: [0, 2, 4, 20, 22], domain: [-1, 23] },
])('a region stored as $stored is drawn in one piece', async ({ stored, domain }) => {
  const data = globe(() => 0);
  const [latitudesDeg, longitudesDeg] = [steps(4, -4, -2), Float64Array.from(stored)];
  const values = [...latitudesDeg].flatMap(() => [0, 0, 0, 1, 1]);
  const picture = await mapPlot({
    ...data,
    latitudesDeg,
    longitudesDeg,
    variables: [{ ...data.variables[0], values }],
  });
  expect(picture.x.domain).toEqual(domain);
  const colourAt = await colourFinder(picture);
  const inTurn = (deg) => (deg < domain[0] ? deg + 360 : deg) + 0.4;
  expect([colourAt(inTurn(stored[1]), -0.6), colourAt(inTurn(stored[4]), -0.6)]).toEqual([LOW, HIGH]);
});

test('the footer gives the source and the editions, and the title may be given', async () => {
  const labels = labelsOf(
    (
      await mapPlot(
        globe(() => 1),
        { title: 'Figure 3' },
      )
    ).svg,
  );
  expect(labels[0]).toBe('Figure 3');
  expect(labels.at(-1)).toMatch(/^Source: air.nc; .* ITU-R P.676-13$/);
  expect(labels.join()).not.toContain('Processor');
});

test('maps for several percentages share their axes and their colours', async () => {
  const { svg } = await mapPlot(globe((lat, _, percent) => (100 + lat) / percent, { percents: [0.01, 50] }));
  const [first, second] = svg.split('<g transform').slice(1);
  const frameOf = (panel) => /<rect [^>]*fill="none"[^>]*>/.exec(panel)[0];
  expect(frameOf(second)).toBe(frameOf(first));
  expect(labelsOf(second).slice(1, -1)).toEqual(labelsOf(first).slice(1));
});

test("a zoomed map fills a phone's width about its place, across the date line too", async () => {
  const data = globe((_, lon) => (lon < 180 ? 0 : 1));
  const picture = await mapPlot(data, {
    width: 390,
    height: 480,
    title: '',
    caption: '',
    zoom: { factor: 8, latitudeDeg: 0, longitudeDeg: 175 },
  });
  expect([picture.box.x, picture.box.width]).toEqual([0, 390]);
  expect(picture.x.domain).toEqual([152.5, 197.5]);
  const colourAt = await colourFinder(picture);
  expect([colourAt(176, 7), colourAt(184, 7)]).toEqual([LOW, HIGH]);
});

test('coasts look the same on every colour, and contours have a colour of their own and a key', async () => {
  const { svg } = await mapPlot(
    globe((lat) => (lat > 60 ? NaN : lat + 90)),
    { contours: true, theme: 'dark' },
  );
  const pathsOf = (name) => [
    ...svg
      .split(`class="${name}"`)[1]
      .split('</g>')[0]
      .matchAll(/<path d="([^"]+)" stroke="(#\w+)"/g),
  ];
  const [edge, coast, ...others] = pathsOf('coasts');
  expect([edge[2], coast[2], edge[1] === coast[1], others]).toEqual(['#fff', '#000', true, []]);
  expect(pathsOf('contours').at(-1)[2]).not.toMatch(/^#(fff|000)$/);
  expect(svg).toContain('>Contours<');
});
