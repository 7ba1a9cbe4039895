const { abs, max } = Math;

type Values = ArrayLike<number>;

/** The largest of `count` values. NaN counts as infinite, so that it cannot pass for small. */
export function largest(count: number, valueAt: (index: number) => number) {
  let found = 0;
  for (let i = 0; i < count; i++) found = max(found, valueAt(i));
  return Number.isNaN(found) ? Infinity : found;
}

/** The largest error in oxygen, in water vapour or in their sum, relative to the expected total. */
export function relativeError([oxygen, water]: Values[], [trueOxygen, trueWater]: Values[]) {
  if (oxygen.length !== trueOxygen.length || water.length !== trueWater.length) return Infinity;
  return largest(oxygen.length, (i) => {
    const [a, b] = [oxygen[i] - trueOxygen[i], water[i] - trueWater[i]];
    const error = max(abs(a), abs(b), abs(a + b));
    return error === 0 ? 0 : error / abs(trueOxygen[i] + trueWater[i]);
  });
}

export function absoluteError(actual: Values, expected: Values) {
  return actual.length === expected.length ? largest(actual.length, (i) => abs(actual[i] - expected[i])) : Infinity;
}
