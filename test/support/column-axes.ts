// Columns with many rays, or in channels. It does not use Jest.
import { columnErrors, madeColumns } from './made-columns.js';

const BY_RULES = 'air-table+channel-rules+quadrature';

/** Each has a name, a kind of column, the method that it should take, and the options of its map. GPUs take the first three. */
export const AXES_CASES = [
  [
    'six rays',
    'era5',
    'air-table+quadrature',
    { frequenciesGHz: [22.23508, 52.8], elevationsDeg: [90, 42, 30, 19.2, 10.2, 1.5] },
  ],
  [
    'aimed rays, of which some are hidden',
    'hybrid',
    'air-table+quadrature',
    { frequenciesGHz: [30], freeSpaceElevationsDeg: [-90, -2, 0.7, 12, 90] },
  ],
  [
    'two channels on two rays',
    'era5',
    BY_RULES,
    { frequenciesGHz: [23.04, 53.86], bandwidthGHz: 0.23, elevationsDeg: [90, 20] },
  ],
  [
    'channels of a profiler on two rays',
    'coarse',
    BY_RULES,
    { frequenciesGHz: [22.24, 31.4, 52.28, 58], bandwidthGHz: 0.23, elevationsDeg: [90, 8] },
  ],
  [
    'sidebands to a satellite',
    'noHeights',
    BY_RULES,
    { frequenciesGHz: [183.31], bandwidthGHz: 1, sidebandGHz: 3, satelliteLongitudeDeg: -35 },
  ],
];

export const axesErrors = (engine, exact, [name, kind, , options]) =>
  columnErrors(engine, exact, { ...options, weather: madeColumns(kind, name.length, 3, 12) });
