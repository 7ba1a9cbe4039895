import { VALUES } from './layout';

/* @inline */
export function value(index: i32): f32 {
  return load<f32>(4 * index, VALUES);
}

/* @inline */
export function setValue(index: i32, to: f32): void {
  store<f32>(4 * index, to, VALUES);
}

/* @inline */
export function one(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

/* @inline */
export function whole(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

/* @inline */
export function putWhole(array: usize, index: i32, to: i32): void {
  store<i32>(array + 4 * index, to);
}

/** Four values of an array, from `index` on. */
/* @inline */
export function four(array: usize, index: i32): v128 {
  return v128.load(array + 4 * index);
}

/** One value of an array, in every lane. */
/* @inline */
export function spread(array: usize, index: i32): v128 {
  return v128.load32_splat(array + 4 * index);
}

/* @inline */
export function put(array: usize, index: i32, values: v128): void {
  v128.store(array + 4 * index, values);
}
