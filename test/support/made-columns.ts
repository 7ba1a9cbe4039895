// Seeded weather with sharp inversions, dry layers and stations between levels, held in memory. It does not use Jest.
import { saturationPressureHPa } from '../../src/air/humidity.js';
import { readersOf } from '../../src/weather/band.js';
import { BlockCache } from '../../src/weather/blocks.js';
import { AS_STORED } from '../../src/weather/fields.js';

const ERA5_HPA = [
  1000, 975, 950, 925, 900, 875, 850, 825, 800, 775, 750, 700, 650, 600, 550, 500, 450, 400, 350, 300, 250, 225, 200,
  175, 150, 125, 100, 70, 50, 30, 20, 10, 7, 5, 3, 2, 1,
];
const FEW_HPA = [1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100, 50];

/** Each kind takes another way through the kernels. */
export const KINDS = {
  era5: { levels: ERA5_HPA },
  coarse: { levels: FEW_HPA, measure: 'relativeOverMixed' },
  masked: { levels: ERA5_HPA, measure: 'mixingRatio', masked: true, humidTo: 300 },
  holes: { levels: ERA5_HPA, measure: 'dewPoint', holes: true },
  noHeights: { levels: FEW_HPA, measure: 'relativeOverWater', noHeights: true },
  hybrid: { hybrid: 60, noHeights: true },
  // As in GFS, whose humidity is rounded to 0 here and there, and is not given on every level.
  patchy: { levels: ERA5_HPA, measure: 'relativeOverMixed', patchy: true },
  field: { hybrid: 40, field: true, measure: 'relativeOverIce' },
};

function seeded(seed) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return (Math.imul(seed ^ (seed >>> 15), 2246822519) >>> 0) / 2 ** 32;
  };
}

function stored(measure, e, P, T) {
  if (measure === 'specificHumidity') return (0.622 * e) / (P - 0.378 * e);
  if (measure === 'mixingRatio') return (0.622 * e) / (P - e);
  const L = Math.log(Math.max(e, 1e-9) / 6.1121);
  if (measure === 'dewPoint') return 273.15 + (257.14 * L) / (18.678 - L);
  return e / saturationPressureHPa(T, P, measure.slice('relativeOver'.length).toLowerCase());
}

/** A source of `rows` by `width` columns, 2 degrees apart from 70 N 0 E, each unlike its neighbours. It has clouds if they are given a measure. */
export function madeColumns(kind, seed, rows = 4, width = 16, liquidMeasure = undefined) {
  const {
    levels,
    hybrid,
    field,
    measure = 'specificHumidity',
    masked,
    holes,
    patchy,
    humidTo = 0,
    noHeights,
  } = KINDS[kind];
  const random = seeded(seed);
  const count = rows * width;
  const depth = hybrid ?? levels.length;
  const eta = Float64Array.from({ length: depth + 1 }, (_, k) =>
    k < depth ? Math.exp(-9 * (0.03 * (k / depth) + 0.97 * (k / depth) ** 3)) : 0,
  );
  const b = eta.map((value) => Math.max(0, (value - 0.1) / 0.9) ** 1.3);
  const aHPa = eta.map((value, k) => 1000 * (value - b[k]));
  const [T, Z, Q, P] = [0, 1, 2, 3].map(() => new Float32Array(depth * count));
  const [surfaceHPa, surfaceKm] = [0, 1].map(() => new Float32Array(count));

  for (let c = 0; c < count; c++) {
    surfaceHPa[c] = random() < 0.6 ? 985 + 50 * random() : 550 + 450 * random();
    surfaceKm[c] = 7.8 * Math.log(1013 / surfaceHPa[c]);
    const seaK = 235 + 72 * random();
    const [inversionKm, inversionK] = [surfaceKm[c] + 3 * random() ** 2, random() < 0.5 ? 14 * random() : 0];
    const [dryKm, dryDepthKm, dryness] = [
      surfaceKm[c] + 6 * random(),
      2 * random(),
      random() < 0.2 ? 0 : 0.01 + 0.1 * random(),
    ];
    // As in polar air whose humidity was rounded or clipped to 0.
    const isDryBelow = c % 8 === 3;
    let [z, lowerHPa] = [surfaceKm[c], surfaceHPa[c]];
    for (let k = 0; k < depth; k++) {
      const p = hybrid ? (aHPa[k] + aHPa[k + 1] + (b[k] + b[k + 1]) * surfaceHPa[c]) / 2 : levels[k];
      const h = 7.4 * Math.log(1013 / p);
      const upperK = 205 + Math.max(0, Math.min(2.2 * (h - 20), 60 - 2.5 * (h - 48)));
      const t =
        Math.max(seaK - 6.3 * h, upperK) +
        (h > inversionKm ? inversionK * Math.exp(inversionKm - h) : 0) +
        2 * random();
      z += 0.02927 * t * Math.log(lowerHPa / p);
      lowerHPa = p;
      const usual = h > dryKm && h < dryKm + dryDepthKm ? dryness : 0.45 + 0.5 * random();
      const fraction = isDryBelow && h < inversionKm ? 0 : usual;
      const e =
        p < 120 ? (3 + 3 * random()) * 1e-6 * p : Math.min(0.035 * p, fraction * saturationPressureHPa(t, p, 'mixed'));
      const at = k * count + c;
      [T[at], Z[at], P[at], Q[at]] = [t, z, p, p < humidTo ? NaN : stored(measure, e, p, t)];
      if (patchy && p < 480) Q[at] = [400, 350, 200, 20].includes(p) ? NaN : random() < 0.4 ? 0 : Q[at];
      if (masked && p > surfaceHPa[c]) T[at] = Z[at] = Q[at] = 1e15;
      if (holes && p < 500 && random() < 0.15) [T, Z, Q][Math.floor(3 * random())][at] = NaN;
    }
  }

  // Liquid is missing here and there, and from a height up, as in GFS.
  const liquid = P.map((p) => {
    const chance = random();
    return p < 90 || chance > 0.9
      ? NaN
      : chance < 0.35
        ? (chance ** 2 - 0.001) * (liquidMeasure === 'density' ? 6 : 6e-3)
        : 0;
  });
  const indices = (length) => Int32Array.from({ length }, (_, i) => i);
  const fieldOf = (values) => {
    const shape = [values.length / count, rows, width];
    return {
      variable: { shape, chunkShape: shape, bytesPerValue: 4, read: async () => values },
      axes: { level: 0, row: 1, column: 2 },
      at: [0, 0, 0],
      levels: indices(shape[0]),
      rows: indices(rows),
      columns: indices(width),
      coding: { ...AS_STORED, max: 1e14 },
    };
  };
  const fields = {
    pressure: field
      ? { kind: 'field', hPa: fieldOf(P) }
      : hybrid
        ? { kind: 'hybrid', aHPa, b }
        : { kind: 'fixed', levelsHPa: Float64Array.from(levels) },
    temperatureK: fieldOf(T),
    height: noHeights ? undefined : { km: fieldOf(Z), isGeometric: Boolean(field) },
    humidity: { values: fieldOf(Q), measure },
    liquid: liquidMeasure && { values: fieldOf(liquid), measure: liquidMeasure },
    surfaceHPa: fieldOf(surfaceHPa),
    surfaceHeightKm: fieldOf(surfaceKm),
  };
  const grid = {
    latitudesDeg: Float64Array.from({ length: rows }, (_, i) => 70 - 2 * i),
    longitudesDeg: Float64Array.from({ length: width }, (_, j) => 2 * j),
  };
  const step = { time: 'step 1', maxLevels: depth, hasGround: true, hasHeights: !noHeights, warnings: [] };
  const readers = readersOf(fields, grid, new BlockCache());
  return {
    name: `made ${kind}`,
    times: ['step 1'],
    ...grid,
    step: () => ({ ...step, ...readers }),
    close: async () => undefined,
  };
}

/** Windows, flanks and line centres of both gases. */
export const FREQUENCIES_GHZ = [
  1, 22.23508, 30, 52.8, 60.306056, 94, 118.750334, 183.310087, 321.22563, 556.935985, 850, 1000,
];

export const QUANTITIES = ['totalDb', 'oxygenDb', 'waterVapourDb', 'downwellingK', 'excessPathM', 'columnarVapourKgM2'];

/**
 * The largest differences between a map and an exact one, each as a share of what the tolerance allows. An engine that
 * finds a miss computes in full, which `method` then shows. A map that came as JSON has null for NaN.
 */
export function differencesOf(map, expected, tolerance) {
  const worst = (name, scaleAt) =>
    (map[name] ?? []).reduce((most, value, i) => {
      const reference = expected[name][i];
      if (!Number.isFinite(value) || !Number.isFinite(reference)) return Object.is(value, reference) ? most : Infinity;
      return Math.max(most, Math.abs(value - reference) / scaleAt(i) / tolerance);
    }, 0);
  return {
    loss: Math.max(...QUANTITIES.slice(0, 3).map((name) => worst(name, (i) => expected.totalDb[i]))),
    brightness: worst('downwellingK', () => 300),
    excess: worst('excessPathM', (i) => expected.excessPathM[i]),
    vapour: worst('columnarVapourKgM2', (i) => expected.columnarVapourKgM2[i] || 1),
    elevation: worst('elevationDeg', (i) => 1 + expected.elevationDeg[i]),
    wrongStatuses: map.statusCodes.filter((code, i) => code !== expected.statusCodes[i]).length,
    inFull: map.columnsInFull / (map.shape.at(-2) * map.shape.at(-1)),
    method: map.method,
  };
}

export async function columnErrors(engine, exact, options, tolerance = 1e-3) {
  const all = { ...options, quantities: QUANTITIES };
  const [map, expected] = [await engine.map({ ...all, tolerance }), await exact(all)];
  const errors = differencesOf(map, expected, tolerance);
  if (map.backend !== 'simd') return errors;
  // Without brightness, simd pools the nodes of each cell.
  const pooled = await engine.map({ ...options, quantities: QUANTITIES.slice(0, 3), tolerance });
  const { loss, method, inFull } = differencesOf(pooled, expected, tolerance);
  return {
    ...errors,
    loss: Math.max(loss, errors.loss),
    inFull: Math.max(inFull, errors.inFull),
    method: method === errors.method ? method : `${errors.method}, but ${method} for the loss alone`,
  };
}
