import { expect, test } from '@jest/globals';
import { mapAxes } from '../../src/plot/map-axes.js';
import { FIELDS } from '../../src/web/settings/fields.js';
import { DEFAULTS } from '../../src/web/settings/settings.js';
import { MapGesture, movedZoom } from '../../src/web/ui/map-moves.js';

const box = { x: 0, y: 0, width: 720, height: 360 };
const globe = {
  latitudesDeg: Float64Array.from({ length: 181 }, (_, i) => 90 - i),
  longitudesDeg: Float64Array.from({ length: 360 }, (_, i) => i - 180),
  meta: { inputs: {} },
};
const figureAt = (zoom) => ({ ...mapAxes(globe, box, zoom), box, zoomFactor: zoom.factor });
const WORLD = figureAt(DEFAULTS.zoom);

test('zooming keeps the place under the pointer, and an address can hold where it ends', () => {
  const point = { x: 600, y: 180 };
  const zoom = movedZoom(WORLD, point, point, 4);
  expect(figureAt(zoom).x.domain).toEqual([45, 135]);
  const far = movedZoom(figureAt(zoom), { x: 700, y: -900 }, { x: 0, y: 0 }, 1e6);
  expect(FIELDS.zoom.parse(FIELDS.zoom.format(far))).toEqual({ ...far, factor: 256, latitudeDeg: 90 });
  expect(movedZoom(figureAt(zoom), point, point, 0.5)).toBe(DEFAULTS.zoom);
});

test('a drag moves the map with the pointer, across the date line, and a tremor is still a click', () => {
  const gesture = new MapGesture(6);
  gesture.press(1, { x: 400, y: 100 }, figureAt({ factor: 4, latitudeDeg: 0, longitudeDeg: 170 }));
  expect(gesture.move(1, { x: 402, y: 101 })).toBeUndefined();
  expect(gesture.move(1, { x: 240, y: 180 })).toEqual({ factor: 4, latitudeDeg: 10, longitudeDeg: -170 });
});

test('a pinch zooms by how far the fingers part', () => {
  const gesture = new MapGesture(6);
  gesture.press(1, { x: 340, y: 180 }, WORLD);
  gesture.press(2, { x: 380, y: 180 }, WORLD);
  gesture.move(1, { x: 300, y: 180 });
  expect(gesture.move(2, { x: 420, y: 180 })).toEqual({ factor: 3, latitudeDeg: 0, longitudeDeg: 0 });
});
