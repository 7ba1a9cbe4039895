// A ray through continuous air, by small steps along it. It shares nothing with the library's links but the air itself.
import { refractivityN } from '../../src/air/refractivity-terms.js';
import { specificAttenuation, type Atmosphere } from '../../src/index.js';

const R = 6371;
const RAD = Math.PI / 180;

interface Start {
  atmosphere: Atmosphere;
  heightKm: number;
  elevationDeg: number;
  /** It ends after a range, or else after a distance. */
  rangeKm?: number;
  distanceKm?: number;
  /** Without it, only the shape is found. */
  frequencyGHz?: number;
  steps?: number;
}

/** With m = n r and w = m sin(elevation): dh/ds = w / m, dw/ds = dm/dh, and the angle grows by cos(elevation) / r. */
export function continuousRay({ atmosphere, heightKm, elevationDeg, frequencyGHz, steps = 4000, ...end }: Start) {
  const airAt = (h) => atmosphere.airAt(Math.min(100, Math.max(atmosphere.bottomKm, h)));
  const nu = (h) => (h > 100 ? 0 : 1e-6 * refractivityN(airAt(h)));
  const m = (h) => (1 + nu(h)) * (R + h);
  const c = m(heightKm) * Math.cos(elevationDeg * RAD);
  const ray = { heightKm, lowestKm: heightKm, rangeKm: 0, distanceKm: 0, turns: 0, excessPathM: 0 };
  const sums = { totalDb: 0, phaseDeg: 0, emissionK: 0 };
  let w = m(heightKm) * Math.sin(elevationDeg * RAD);
  const stepKm = (end.rangeKm ?? end.distanceKm / Math.cos(elevationDeg * RAD)) / steps;

  for (let isLast = false; !isLast;) {
    const h = ray.heightKm;
    const leftKm = end.rangeKm
      ? end.rangeKm - ray.rangeKm
      : ((end.distanceKm - ray.distanceKm) * (R + h) * m(h)) / (R * c);
    const ds = Math.min(stepKm, leftKm);
    isLast = ds === leftKm;
    // The slope of m is taken over the whole step, so that a kink within it is shared out rightly.
    const riseKm = (w * ds) / m(h);
    const halfKm = Math.max(Math.abs(riseKm) / 2, 1e-6);
    const middle = Math.max(h + riseKm / 2, atmosphere.bottomKm + halfKm);
    const slope =
      1 + (nu(middle + halfKm) * (R + middle + halfKm) - nu(middle - halfKm) * (R + middle - halfKm)) / (2 * halfKm);
    const nextW = w + slope * ds;
    const nextKm = h + (ds * (w + nextW)) / (Math.hypot(w, c) + Math.hypot(nextW, c));
    const meanKm = (h + nextKm) / 2;
    if (w * nextW < 0) ray.turns++;
    // Away from a turn, the invariant gives w better than the steps do.
    const exactW = Math.sign(nextW) * Math.sqrt(m(nextKm) ** 2 - c * c);
    w = Math.abs(nextW) > 3 + 10 * Math.abs(slope * ds) ? exactW : nextW;
    ray.heightKm = nextKm;
    ray.lowestKm = Math.min(ray.lowestKm, nextKm);
    ray.rangeKm += ds;
    ray.distanceKm += (R * c * ds) / ((R + meanKm) * m(meanKm));
    ray.excessPathM += 1e3 * ds * nu(meanKm);
    if (!frequencyGHz || meanKm > 100) continue;
    const air = airAt(meanKm);
    const { totalDbPerKm, phaseDegPerKm } = specificAttenuation({ frequencyGHz, ...air });
    const blackBodyK = (0.048 * frequencyGHz) / Math.expm1((0.048 * frequencyGHz) / air.temperatureK);
    sums.emissionK += blackBodyK * 10 ** (-sums.totalDb / 10) * (1 - 10 ** ((-ds * totalDbPerKm) / 10));
    sums.totalDb += ds * totalDbPerKm;
    sums.phaseDeg += ds * phaseDegPerKm;
  }
  return { ...ray, ...sums, elevationDeg, endElevationDeg: Math.atan2(w, c) / RAD };
}

/** The ray to a far end, by secants from a first guess of its elevation. */
export function continuousLink({ toHeightKm, frequencyGHz, ...start }: Start & { toHeightKm: number }) {
  const missKm = (elevationDeg) => continuousRay({ ...start, elevationDeg }).heightKm - toHeightKm;
  let [last, deg] = [start.elevationDeg - 1e-5, start.elevationDeg];
  let [lastMiss, miss] = [missKm(last), missKm(deg)];
  for (let turn = 0; turn < 6 && Math.abs(miss) > 1e-6; turn++) {
    [last, deg] = [deg, deg - (miss * (deg - last)) / (miss - lastMiss)];
    [lastMiss, miss] = [miss, missKm(deg)];
  }
  return { ...continuousRay({ ...start, elevationDeg: deg, frequencyGHz }), missKm: miss };
}
