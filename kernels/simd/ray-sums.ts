import * as L from './layout';
import { all, laneSums, mad } from './vector';

/** One gas's loss along a ray at four frequencies (P.676 eq. 13). `absorption` points at that gas. */
export function lossDb(absorption: usize, lengths: usize, quads: i32): v128 {
  let s0 = all(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let quad = 0; quad < quads; quad++, absorption += L.QUAD_ABSORPTION_BYTES, lengths += 16) {
    const a = v128.load(lengths);
    s0 = mad(a, v128.load(absorption, 0), s0);
    s1 = mad(a, v128.load(absorption, 16), s1);
    s2 = mad(a, v128.load(absorption, 32), s2);
    s3 = mad(a, v128.load(absorption, 48), s3);
  }
  return laneSums(s0, s1, s2, s3);
}
