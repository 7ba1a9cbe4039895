import { gasesOf } from '../src/absorption/gases.js';
import { sumLegs } from '../src/path/leg-sums.js';
import { traceRay } from '../src/path/ray.js';
import { resolveRoute } from '../src/path/route.js';
import { evenly, newAtmosphere } from './product.js';
import { medianMs } from './timing.js';

let measured: Promise<number> | undefined;

/** The baseline: 1000 frequencies by 922 layers in one float64 loop, with line parameters once a layer and eq. 5 as printed. */
export function plainLoopMs(): Promise<number> {
  const job = { absorbers: gasesOf(), frequenciesGHz: evenly(1, 1000, 1000), emission: false };
  return (measured ??= medianMs(5, (run) => {
    const [{ layers, lengthsKm }] = traceRay(resolveRoute({ atmosphere: newAtmosphere(run) }), 30).legs;
    sumLegs({ ...job, air: layers, lengthsKm: [lengthsKm] });
  }));
}
