// Inside the library, a loss is a list with one entry for each absorber. Results give each entry its own name.

/** The loss by each thing that absorbs. They add up to `totalDb`. */
export interface PartsDb<Value> {
  /** Dry air: the oxygen lines, and the continuum of oxygen and nitrogen. */
  readonly oxygenDb: Value;
  readonly waterVapourDb: Value;
  /** Liquid cloud or fog, if that was asked for. */
  readonly cloudDb?: Value;
  /** With `lines` of that gas. */
  readonly ozoneDb?: Value;
  readonly carbonMonoxideDb?: Value;
}

/** The same for each kilometre. They add up to `totalDbPerKm`. */
export interface PartsDbPerKm<Value> {
  /** Dry air: the oxygen lines, and the continuum of oxygen and nitrogen. */
  readonly oxygenDbPerKm: Value;
  readonly waterVapourDbPerKm: Value;
  /** Liquid cloud or fog, if that was asked for. */
  readonly cloudDbPerKm?: Value;
  /** With `lines` of that gas. */
  readonly ozoneDbPerKm?: Value;
  readonly carbonMonoxideDbPerKm?: Value;
}

type NameOf<Key> = Key extends `${infer Name}Db` ? Name : never;

export type Part = NameOf<keyof PartsDb<unknown>>;

/** In the order of columns and legends. */
export const PARTS = ['oxygen', 'waterVapour', 'cloud', 'ozone', 'carbonMonoxide'] as const satisfies readonly Part[];

/** Those that a result has only if they were asked for. */
export const ADDED_PARTS = PARTS.slice(2);

interface Named<Value> {
  Db: PartsDb<Value>;
  DbPerKm: PartsDbPerKm<Value>;
}

type Unit = keyof Named<unknown>;
type Parts = readonly { readonly part: Part }[];

/** Puts each absorber's name on its value, as in `oxygenDb`. */
export function namedParts<Value, Own extends Unit>(
  absorbers: Parts,
  values: ArrayLike<Value>,
  unit: Own,
): Named<Value>[Own] {
  const named: Record<string, Value> = {};
  absorbers.forEach(({ part }, i) => (named[part + unit] = values[i]));
  return named as unknown as Named<Value>[Own];
}

/** The reverse of `namedParts`. */
export function listedParts<Value>(absorbers: Parts, named: PartsDb<Value>, unit: 'Db'): Value[];
export function listedParts<Value>(absorbers: Parts, named: PartsDbPerKm<Value>, unit: 'DbPerKm'): Value[];
export function listedParts<Value>(absorbers: Parts, named: object, unit: Unit): Value[] {
  return absorbers.map(({ part }) => (named as Record<string, Value>)[part + unit]);
}

/** Makes `count` values of `total`, from `start` on, the sum of those of the parts. */
export function addParts(
  total: Float64Array,
  parts: readonly (Float32Array | Float64Array)[],
  start = 0,
  count = total.length,
): Float64Array {
  const end = start + count;
  total.set(parts[0].subarray(start, end), start);
  for (const part of parts.slice(1)) for (let i = start; i < end; i++) total[i] += part[i];
  return total;
}
