// A module of its own, in float64, which the host runs whatever the back end.

/* @inline */
function mad(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/* @inline */
function storeEight(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(to, a, 0);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
}

/**
 * The product of `weights` [row][node] and `values` [node][column], stored as [row][column]. It is formed two rows by
 * eight columns at a time, so `columns` is a multiple of 8, and an odd number of rows needs room for one more.
 */
export function multiply(weights: usize, values: usize, to: usize, rows: i32, nodes: i32, columns: i32): void {
  for (let row = 0; row < rows; row += 2, weights += 16 * nodes, to += 8 * columns) {
    for (let column = 0; column < columns; column += 8, to += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let t0 = s0;
      let t1 = s0;
      let t2 = s0;
      let t3 = s0;
      for (let node = 0, at = values + 8 * column; node < nodes; node++, at += 8 * columns) {
        const a = v128.load64_splat(weights + 8 * node);
        const b = v128.load64_splat(weights + 8 * (nodes + node));
        const v0 = v128.load(at, 0);
        s0 = mad(a, v0, s0);
        t0 = mad(b, v0, t0);
        const v1 = v128.load(at, 16);
        s1 = mad(a, v1, s1);
        t1 = mad(b, v1, t1);
        const v2 = v128.load(at, 32);
        s2 = mad(a, v2, s2);
        t2 = mad(b, v2, t2);
        const v3 = v128.load(at, 48);
        s3 = mad(a, v3, s3);
        t3 = mad(b, v3, t3);
      }
      storeEight(to, s0, s1, s2, s3);
      storeEight(to + 8 * columns, t0, t1, t2, t3);
    }
  }
}
