// Small formulas that the columns' kernels share.

/** P.835 eq. 1b. */
export function geometricKm(km: number): number {
  return km / (1 - km / 6356.766);
}

/** P.835 eq. 1a. */
export function geopotentialKm(km: number): number {
  return km / (1 + km / 6356.766);
}

/** ln x. WebGPU lets its own logarithm be off by 2^-21 near 1, where the thinnest slabs need the digits. */
export function logarithm(x: number): number {
  const s = (x - 1) / (x + 1);
  const s2 = s * s;
  if (s2 > 0.04) return Math.log(x);
  return 2 * s * (1 + s2 * (0.3333333333 + s2 * (0.2 + s2 * (0.1428571429 + s2 * 0.1111111111))));
}

/** e^x - 1, for x that is not negative. */
export function growthOver(x: number): number {
  if (x > 0.25) return Math.exp(x) - 1;
  return x * (1 + x * (0.5 + x * (0.1666666667 + x * (0.0416666667 + x * (0.0083333333 + x * 0.0013888889)))));
}

/** For angles within a right angle of 0. A GPU's own sine may be off by 2^-11. */
export function sine(x: number): number {
  const s = x * x;
  const high = 1 - (s / 72) * (1 - (s / 110) * (1 - s / 156));
  return x * (1 - (s / 6) * (1 - (s / 20) * (1 - (s / 42) * high)));
}

export function cosine(x: number): number {
  return sine(1.5707963268 - Math.abs(x));
}

/** n - 1 (P.453 eq. 2 to 4). */
export function refraction(P: number, e: number, T: number): number {
  return (0.000001 * (77.6 * P + e * (375000 / T - 5.6))) / T;
}

/** P.453 eq. 9, over a blend of water and ice, for t in Celsius. */
export function saturationHPa(celsius: number, P: number, waterShare: number): number {
  const t = Math.min(150, Math.max(-160, celsius));
  const water = (1.00072 + 0.0001 * P * (0.032 + 0.0000059 * t * t)) * 6.1121;
  const ice = (1.00022 + 0.0001 * P * (0.0383 + 0.0000064 * t * t)) * 6.1115;
  const overWater = water * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  return waterShare * overWater + (1 - waterShare) * ice * Math.exp(((23.036 - t / 333.7) * t) / (t + 279.82));
}

/** R Tv / g. Air with no humidity counts as dry. */
export function scaleHeightKm(P: number, T: number, rho: number): number {
  return (0.0292709539 * T) / (1 - (0.378 * Math.max(0, rho) * T) / (216.7 * P));
}

export function quintic(x: number, c0: number, c1: number, c2: number, c3: number, c4: number, c5: number): number {
  return c0 + x * (c1 + x * (c2 + x * (c3 + x * (c4 + x * c5))));
}

/** The ray's length for each km of height, where n r is c + g (eq. 17). `rim` is n times half a layer's thickness. */
export function secant(c: number, g: number, rim: number): number {
  const below = Math.max(0, g - rim);
  const above = Math.max(0.000001, g + rim);
  return (2 * (c + g)) / (Math.sqrt(below * (below + 2 * c)) + Math.sqrt(above * (above + 2 * c)));
}

/** (coth a - 1 / a) / a, by its continued fraction where that is the better. */
export function langevinOver(a: number): number {
  const s = a * a;
  if (a > 4) return (a - 1) / s;
  return (3465 + s * (189 + s)) / (10395 + s * (1260 + 21 * s));
}
