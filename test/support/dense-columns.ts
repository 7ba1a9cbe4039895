// Spectra of columns that are dense enough to be interpolated in frequency.
import { columnErrors, madeColumns } from './made-columns.js';

const band = (fromGHz, toGHz, count, centresGHz = []) => [
  ...Array.from({ length: count }, (_, i) => fromGHz + ((toGHz - fromGHz) * i) / (count - 1)),
  ...centresGHz,
];

export const DENSE_CASES = [
  { name: 'a low ray, across a line', kind: 'era5', frequenciesGHz: band(16, 36, 150, [22.23508]), elevationDeg: 1 },
  {
    name: 'a high station',
    kind: 'coarse',
    frequenciesGHz: band(170, 200, 200, [183.310087]),
    elevationDeg: 40,
    heightKm: 8,
  },
  { name: 'into an opaque band', kind: 'noHeights', frequenciesGHz: band(40, 54.5, 300), satelliteLongitudeDeg: -35 },
  { name: 'a window in humid air', kind: 'hybrid', frequenciesGHz: band(190, 320, 120), elevationDeg: 10 },
  {
    name: 'about the strongest line',
    kind: 'field',
    frequenciesGHz: band(500, 610, 300, [556.935985]),
    elevationDeg: 90,
    heightKm: 14,
  },
];

export const denseErrors = (engine, exact, { name, kind, ...options }) =>
  columnErrors(engine, exact, { ...options, weather: madeColumns(kind, name.length, 3, 12) });
