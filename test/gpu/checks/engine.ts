// Checks through the public engine.
import { createEngine, type DeviceCounters } from '../../../src/index.js';
import { absorberFaults } from '../../support/absorber-cases.js';
import { ACCURACY_CASES, faultsOf, steps } from '../../support/accuracy.js';
import { SEEDED_CASES } from '../../support/seeded-cases.js';
import { instrumentFaults } from '../../support/instrument-cases.js';
import { jacobianFaults } from '../../support/jacobian-cases.js';
import { linkFaults } from '../../support/link-cases.js';
import type { Backend } from './lifetime.js';
import { outcomeOf, watchDevices } from './loss.js';

/** What is wrong with each case, by its name. */
export async function engineAccuracy(backend: Backend) {
  const engine = await createEngine({ backend });
  const faults: Record<string, string[]> = {};
  for (const accuracyCase of [...ACCURACY_CASES, ...SEEDED_CASES]) {
    faults[accuracyCase.name] = await faultsOf(engine, backend, accuracyCase).catch((error) => [String(error)]);
  }
  await engine.close();
  return faults;
}

/** The check values of stations, channels and weights. */
export async function engineInstruments(backend: Backend) {
  const engine = await createEngine({ backend });
  return instrumentFaults(engine, backend).finally(() => engine.close());
}

/** The check values of Jacobians and the mean radiating temperature. */
export async function engineJacobians(backend: Backend) {
  const engine = await createEngine({ backend });
  return jacobianFaults(engine, backend).finally(() => engine.close());
}

/** The check values of links and gates. */
export async function engineLinks(backend: Backend) {
  const engine = await createEngine({ backend });
  return linkFaults(engine, backend).finally(() => engine.close());
}

/** The check values of cloud; or with tables of lines, those of trace gases. */
export async function engineAbsorbers(backend: Backend, files) {
  const engine = await createEngine({ backend });
  return absorberFaults(engine, backend, files).finally(() => engine.close());
}

/** What each of a series of sweeps adds to the counters of a warm engine. */
export async function engineCounters(backend: Backend) {
  const engine = await createEngine({ backend });
  async function added(frequencies: number, elevations: number) {
    const before = engine.counters();
    const options = {
      frequenciesGHz: steps(10, 900, frequencies),
      elevationsDeg: steps(5, 90, elevations),
      tolerance: 0,
    };
    const ran = (await engine.sweep(options)).backend;
    const counts = Object.entries(engine.counters()).map(([key, count]) => [
      key,
      count - before[key as keyof DeviceCounters],
    ]);
    return { ran, ...(Object.fromEntries(counts) as DeviceCounters) };
  }
  await added(4, 2);
  const counts = { small: await added(4, 2), large: await added(200, 2), manyRays: await added(4, 200) };
  await engine.close();
  return counts;
}

/** Loses the device halfway through a sweep, and then asks the same engine again. */
export async function engineLoss(backend: Backend) {
  const lose = await watchDevices();
  const engine = await createEngine({ backend });
  const options = { frequenciesGHz: steps(28, 1000, 400), elevationsDeg: [30], tolerance: 0 };
  const outcome = await outcomeOf(engine.sweep({ ...options, onProgress: ({ done }) => done > 0 && lose() }));
  const again = await engine.sweep({ ...options, frequenciesGHz: [28] });
  await engine.close();
  return { outcome, ran: again.backend, lossDb: again.totalDb[0] };
}
