import * as L from '../layout';
import { all, laneSums, mad } from '../vector';

/** One part's loss along a ray at four frequencies (P.676 eq. 13). */
function lossDb(optics: usize, lengths: usize, quads: i32): v128 {
  let s0 = all(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let quad = 0; quad < quads; quad++, optics += L.OPTICS_BYTES, lengths += 16) {
    const a = v128.load(lengths);
    s0 = mad(a, v128.load(optics, 0), s0);
    s1 = mad(a, v128.load(optics, 16), s1);
    s2 = mad(a, v128.load(optics, 32), s2);
    s3 = mad(a, v128.load(optics, 48), s3);
  }
  return laneSums(s0, s1, s2, s3);
}

/** The same along a ray and the next, which reads the optics half as often. */
function storeTwoLosses(optics: usize, lengths: usize, quads: i32, to: usize, nextTo: usize): void {
  let s0 = all(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let t0 = s0;
  let t1 = s0;
  let t2 = s0;
  let t3 = s0;
  const end = lengths + 16 * quads;
  for (let next = end; lengths < end; optics += L.OPTICS_BYTES, lengths += 16, next += 16) {
    const a = v128.load(lengths);
    const b = v128.load(next);
    const k0 = v128.load(optics, 0);
    s0 = mad(a, k0, s0);
    t0 = mad(b, k0, t0);
    const k1 = v128.load(optics, 16);
    s1 = mad(a, k1, s1);
    t1 = mad(b, k1, t1);
    const k2 = v128.load(optics, 32);
    s2 = mad(a, k2, s2);
    t2 = mad(b, k2, t2);
    const k3 = v128.load(optics, 48);
    s3 = mad(a, k3, s3);
    t3 = mad(b, k3, t3);
  }
  v128.store(to, laneSums(s0, s1, s2, s3));
  v128.store(nextTo, laneSums(t0, t1, t2, t3));
}

/** One part's losses along `rays` rays, stored `rowBytes` apart. They are 0 if `quads` is. */
export function storeLosses(optics: usize, lengths: usize, quads: i32, rays: i32, to: usize, rowBytes: i32): void {
  for (; rays > 1; rays -= 2, lengths += 32 * quads, to += 2 * rowBytes)
    storeTwoLosses(optics, lengths, quads, to, to + rowBytes);
  if (rays > 0) v128.store(to, lossDb(optics, lengths, quads));
}
