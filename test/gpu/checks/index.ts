// The entry of the bundle that runs in a child process, on a page and in a worker.
import { openGpuDevice } from '../../../src/engine/gpu/open.js';
import { columns } from './columns.js';
import {
  engineAbsorbers,
  engineAccuracy,
  engineCounters,
  engineInstruments,
  engineJacobians,
  engineLinks,
  engineLoss,
} from './engine.js';
import { accuracy, work } from './kernels.js';
import { lifetime, open, opening, type Backend } from './lifetime.js';
import { limits } from './limits.js';
import { outcomeOf } from './loss.js';
import { weatherMaps } from './weather-maps.js';
import { degradeShaders } from './worst-case.js';

async function kernels(backend: Backend) {
  const device = await open(backend);
  const { name, description } = device;
  const report = { name, description, work: await work(device), accuracy: await accuracy(device) };
  await device.close();
  return report;
}

async function wholeColumns(backend: Backend) {
  const device = await open(backend);
  return columns(device).finally(() => device.close());
}

/** Every kernel, on a WebGPU that is as inexact as WGSL allows, upward or downward by the sign of `direction`. */
async function worstCase(backend: Backend, direction: number) {
  const rewritten = await degradeShaders(direction);
  const device = await open(backend);
  const report = { accuracy: await accuracy(device), columns: await columns(device), rewritten };
  await device.close();
  return report;
}

const hardware = (backend: Backend) => outcomeOf(openGpuDevice(backend, { hardwareOnly: true }));

const checks = {
  engineAbsorbers,
  engineAccuracy,
  engineCounters,
  engineInstruments,
  engineJacobians,
  engineLinks,
  engineLoss,
  kernels,
  limits,
  lifetime,
  opening,
  hardware,
  weatherMaps,
  wholeColumns,
  worstCase,
};

export type Checks = typeof checks;

/** The answer is JSON text, in which an infinite error becomes null and so fails any comparison. */
async function runCheck(check: keyof Checks, backend: Backend, input?) {
  return JSON.stringify(await checks[check](backend, input));
}

Object.assign(globalThis, { runCheck });
