/** The dry continuum's attenuation in dB/km over f^2 (P.676-13 eq. 1, 8, 9), or its phase in deg/km over f^3 (eq. 25d). */
export function dryContinuum(dispersion: number, f: number, p: number, e: number, T: number): number {
  const theta = 300 / T;
  const d = 5.6e-4 * (p + e) * Math.pow(theta, 0.8);
  const debye = 6.14e-5 / (d * d + f * f);
  if (dispersion > 0) return 1.2008 * p * theta * theta * debye;
  const nitrogen = (1.4e-12 * p * theta * Math.sqrt(theta)) / (1 + 1.9e-5 * f * Math.sqrt(f));
  return 0.182 * p * theta * theta * (d * debye + nitrogen);
}
