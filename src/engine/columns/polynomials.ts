/** The matrix that takes values at some points to the least-squares coefficients. `terms` has one row a point. */
export function fittingMatrix(terms: readonly (readonly number[])[]): number[][] {
  const size = terms[0].length;
  // The normal equations beside the transposed terms, reduced by Gauss-Jordan. They are positive definite.
  const rows = terms[0].map((_, i) => [
    ...terms[0].map((__, j) => terms.reduce((sum, point) => sum + point[i] * point[j], 0)),
    ...terms.map((point) => point[i]),
  ]);
  for (let pivot = 0; pivot < size; pivot++) {
    const unit = rows[pivot].map((value) => value / rows[pivot][pivot]);
    for (let i = 0; i < size; i++)
      rows[i] = i === pivot ? unit : rows[i].map((value, j) => value - rows[i][pivot] * unit[j]);
  }
  return rows.map((row) => row.slice(size));
}

/** 1, x, x^2 and so on. */
export const powersOf = (x: number, count: number): number[] => Array.from({ length: count }, (_, power) => x ** power);

/** Chebyshev's nodes between -1 and 1, or with `toEnds` his extrema, which include both. */
export const chebyshevPlaces = (count: number, toEnds = false): number[] =>
  Array.from({ length: count }, (_, k) => -Math.cos(Math.PI * (toEnds ? k / (count - 1) : (k + 0.5) / count)));
