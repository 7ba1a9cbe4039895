// A module of its own, in float64, which the host runs whatever the back end.

/* @inline */
function mad(weight: v128, at: usize, sum: v128): v128 {
  return f64x2.add(f64x2.mul(weight, v128.load(at)), sum);
}

/** The product of `weights` [row][node] and `values` [node][column], stored as [row][column]. `columns` is a multiple of 8. */
export function multiply(weights: usize, values: usize, to: usize, rows: i32, nodes: i32, columns: i32): void {
  for (let row = 0; row < rows; row++, weights += 8 * nodes) {
    for (let column = 0; column < columns; column += 8, to += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let node = 0, at = values + 8 * column; node < nodes; node++, at += 8 * columns) {
        const weight = v128.load64_splat(weights + 8 * node);
        s0 = mad(weight, at, s0);
        s1 = mad(weight, at + 16, s1);
        s2 = mad(weight, at + 32, s2);
        s3 = mad(weight, at + 48, s3);
      }
      v128.store(to, s0, 0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
    }
  }
}
