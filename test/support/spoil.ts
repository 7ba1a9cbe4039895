/** The same numbers from 0 up to a bound, for the same seed. */
export function seeded(seed: number) {
  return (bound: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return Math.floor(((seed >>> 0) / 2 ** 32) * bound);
  };
}

/** A copy with a few bytes changed, mostly among the first `headerBytes`, or one that is cut short. */
export function spoilt(bytes: Uint8Array, seed: number, headerBytes = bytes.length) {
  const below = seeded(Math.imul(seed + 1, 0x9e3779b1));
  const copy = Uint8Array.from(bytes);
  if (below(20) === 0) return copy.subarray(0, below(bytes.length));
  for (let left = 1 + below(3); left > 0; left--) {
    const at = below(below(4) ? Math.min(headerBytes, bytes.length) : bytes.length);
    const kind = below(4);
    if (kind === 0) copy[at] ^= 1 << below(8);
    else if (kind === 1) copy[at] = below(256);
    else copy.fill([0, 255, 127, 128][below(4)], at, at + 1 + below(4));
  }
  return copy;
}

/** Reads spoilt copies, and says how many were read and refused, and what else happened. */
export async function fuzz(
  bytes: Uint8Array,
  runs: number,
  read: (copy: Uint8Array) => Promise<unknown>,
  headerBytes?: number,
) {
  const outcome = { read: 0, refused: 0, faults: [] as string[] };
  for (let seed = 0; seed < runs * Number(process.env.SKYLOSS_FUZZ_TIMES ?? 1); seed++) {
    const before = process.memoryUsage().arrayBuffers;
    try {
      await read(spoilt(bytes, seed, headerBytes));
      outcome.read++;
    } catch (error) {
      if (error?.name === 'InputError' && !/\n|undefined|NaN/.test(error.message)) outcome.refused++;
      else outcome.faults.push(`${seed}: ${error?.stack ?? error}`);
    }
    const taken = process.memoryUsage().arrayBuffers - before;
    if (taken > 256e6) outcome.faults.push(`${seed}: took ${taken} bytes`);
  }
  return outcome;
}
