/** e to the power of -16, and so on in steps of 1/128 up to 8. */
const AT_STEPS = new Float64Array(128 * 24 + 1);
for (let step = 0; step < AT_STEPS.length; step++) AT_STEPS[step] = Math.exp(step / 128 - 16);

/**
 * `Math.exp` to within two units of the last place, and quicker: the tabled value at the nearest step, times the series of
 * what is left. One parcel of air takes a hundred exponentials, which would otherwise be most of its cost.
 */
export function exp(x: number): number {
  if (!(x > -16 && x < 8)) return Math.exp(x);
  const step = (128 * x + 2048.5) | 0;
  const r = x - (step / 128 - 16);
  const r2 = r * r;
  const nearest = AT_STEPS[step];
  return nearest + nearest * (r + r2 * (1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120))));
}
