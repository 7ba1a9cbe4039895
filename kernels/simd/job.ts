/** One word of the job: a count or an address. */
/* @inline */
export function job(word: i32): i32 {
  return load<i32>(4 * word);
}
