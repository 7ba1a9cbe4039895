// A line adds f^2 (A - B u) / ((u + w^2)^2 + 4 f^2 w^2) to the loss (P.676-13 eq. 5). With `dispersion` 1, A and B are
// those for which it adds that to the phase over f (eq. 25c).

export function numeratorA(dispersion: number, f0: number, S: number, w: number, y: number): number {
  if (dispersion > 0) return ((2.4016 * S) / f0) * w * (w - 2 * y * f0);
  return ((0.364 * S) / f0) * w * (2 * f0 * f0 + w * (w - y * f0));
}

export function numeratorB(dispersion: number, f0: number, S: number, w: number, y: number): number {
  if (dispersion > 0) return (2.4016 * S) / f0;
  return ((0.364 * S) / f0) * (w + y * f0);
}
