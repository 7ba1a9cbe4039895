// Whole columns on a device, against every line in every layer.
import type { Device } from '../../../src/engine/device.js';
import { createSolver } from '../../../src/engine/solver.js';
import { createEngine } from '../../../src/index.js';
import { computeMap } from '../../../src/map/compute.js';
import { axesErrors, AXES_CASES } from '../../support/column-axes.js';
import { denseErrors, DENSE_CASES } from '../../support/dense-columns.js';
import { columnErrors, FREQUENCIES_GHZ, madeColumns } from '../../support/made-columns.js';

/** Each takes a third of the frequencies. */
const CASES = [
  ['era5', { elevationDeg: 1 }],
  ['era5', { satelliteLongitudeDeg: -35 }],
  ['coarse', { elevationDeg: 90 }],
  ['masked', { elevationDeg: 5 }],
  ['holes', { elevationDeg: 30 }],
  ['noHeights', { elevationDeg: 12, heightKm: 1.3 }],
  ['hybrid', { satelliteLongitudeDeg: 10 }],
  ['field', { elevationDeg: 2.5 }],
  ['patchy', { elevationDeg: 20 }, 2e-4],
  ['coarse', { elevationDeg: 0.3 }],
  ['coarse', { elevationDeg: 30, heightKm: 14 }],
  ['masked', { elevationDeg: 3, cloud: true }, 1e-3, 'mixingRatio'],
  ['holes', { satelliteLongitudeDeg: 10, cloud: true }, 1e-3, 'condensate'],
];

export async function columns(device: Device) {
  const solver = await createSolver({ backend: device.name }, async () => device);
  const simd = await createEngine({ backend: 'simd', threads: 1 });
  const engine = { map: (options) => computeMap(solver, options) };
  const exact = (options) => simd.map({ ...options, tolerance: 0 });
  const errors = {};
  for (const [i, [kind, geometry, tolerance, liquid]] of CASES.entries()) {
    const frequenciesGHz = FREQUENCIES_GHZ.filter((_, j) => j % 3 === i % 3);
    const options = { weather: madeColumns(kind, i, 3, 16, liquid), frequenciesGHz, ...geometry };
    errors[`${kind} ${i}`] = await columnErrors(engine, exact, options, tolerance);
  }
  const dense = [];
  for (const own of DENSE_CASES.slice(0, 2)) dense.push(await denseErrors(engine, exact, own));
  const axes = [];
  for (const own of AXES_CASES.slice(0, 3)) axes.push(await axesErrors(engine, exact, own));
  await simd.close();
  return { errors, dense, axes };
}
