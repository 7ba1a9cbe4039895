import { expect, test } from '@jest/globals';
import { geoDistance, geoRotation } from 'd3-geo';
import fc from 'fast-check';
import { conformalGrid } from '../../src/weather/grids/conformal.js';
import { curvilinearGrid } from '../../src/weather/grids/curvilinear.js';
import { SourceGrid } from '../../src/weather/grids/source-grid.js';

const [ROWS, COLUMNS] = [21, 31];

/** A grid of whole degrees about the equator, turned to lie anywhere. */
function turnedGrid(angles: [number, number, number]) {
  const turn = geoRotation(angles);
  const places = Array.from({ length: ROWS * COLUMNS }, (_, node) =>
    turn([(node % COLUMNS) - 15, Math.floor(node / COLUMNS) - 10]),
  );
  const [longitudes, latitudes] = [0, 1].map((i) => Float64Array.from(places, (place) => place[i]));
  return { turn, places, grid: curvilinearGrid('made.nc', latitudes, longitudes, COLUMNS) };
}

test('a place takes the nearest node of a curvilinear grid, wherever the search was before', () => {
  const angle = (most: number) => fc.integer({ min: -100 * most, max: 100 * most }).map((n) => n / 100 + 0.001);
  const spots = fc.array(fc.oneof(fc.tuple(angle(17), angle(12)), fc.tuple(angle(179), angle(89))), {
    minLength: 20,
    maxLength: 20,
  });
  const property = fc.property(fc.tuple(angle(180), angle(90), angle(180)), spots, (angles, own) => {
    const { turn, places, grid } = turnedGrid(angles);
    for (const [x, y] of own) {
      const place = turn([x, y]);
      const found = grid.nodes.nodeAt(place[1], place[0]);
      const beyond = Math.max(Math.abs(x) - 15, Math.abs(y) - 10);
      if (beyond > 0.55) expect(found).toBe(-1);
      if (beyond > 0.5) continue;
      expect(geoDistance(places[found], place)).toBeCloseTo(
        Math.min(...places.map((node) => geoDistance(node, place))),
        9,
      );
    }
  });
  fc.assert(property, { seed: 12, numRuns: 30 });
});

test.each([
  ['across the date line', [180, 0, 0], [10, -10, 165, 195]],
  ['round the pole', [0, 90, 0], [90, 73, -180, 179]],
])('the map of a grid %s covers it', (_, angles, expected) => {
  const { latitudesDeg: lat, longitudesDeg: lon } = new SourceGrid('made.nc', turnedGrid(angles).grid).axes;
  expect([lat[0], lat.at(-1), lon[0], lon.at(-1)]).toEqual(expected);
});

test("Lambert's projection of an ellipsoid gives Snyder's example", () => {
  // From the origin, 23 N 96 W, 35 N 75 W lies at x = 1 894 410.9 m and y = 1 564 649.5 m on Clarke's ellipsoid.
  const { nodes } = conformalGrid({
    ...{ rows: 11, columns: 11, firstLatitudeDeg: 23, firstLongitudeDeg: 264, centralLongitudeDeg: 264 },
    ...{ standardParallelsDeg: [33, 45], columnStepM: 189_441.09, rowStepM: 156_464.95 },
    earth: { equatorialRadiusM: 6_378_206.4, polarRadiusM: 6_356_583.8 },
  });
  expect(nodes.placeOf(120).latitudeDeg).toBeCloseTo(35, 5);
  expect(nodes.placeOf(120).longitudeDeg).toBeCloseTo(-75, 5);
  expect([nodes.nodeAt(35, -75), nodes.nodeAt(23, -96), nodes.nodeAt(35, -72), nodes.nodeAt(-90, 0)]).toEqual([
    120, 0, -1, -1,
  ]);
});

test("the polar stereographic projection of an ellipsoid gives Snyder's example", () => {
  // With true scale at 71 S and the axis at 100 W, 75 S 150 E lies at x = -1 540 033.6 m and y = -560 526.4 m.
  const { nodes } = conformalGrid({
    ...{ kind: 'stereographic', rows: 11, columns: 11, firstLatitudeDeg: -90, firstLongitudeDeg: 0 },
    ...{ centralLongitudeDeg: -100, standardParallelsDeg: [-71, -71], columnStepM: -154_003.36, rowStepM: -56_052.64 },
    earth: { equatorialRadiusM: 6_378_388, polarRadiusM: 6_356_911.946 },
  });
  expect(nodes.placeOf(120)).toEqual({ latitudeDeg: expect.closeTo(-75, 5), longitudeDeg: expect.closeTo(150, 5) });
});
