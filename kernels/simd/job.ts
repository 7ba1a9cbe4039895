/** One word of the job: a count or an address. */
/* @inline */
export function job(word: i32): i32 {
  return load<i32>(4 * word);
}

/** One float32 word of the job, in every lane. */
/* @inline */
export function jobFloat(word: i32): v128 {
  return v128.load32_splat(4 * word);
}
