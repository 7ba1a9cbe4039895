/** A series of parcels of air, in the terms that P.676 uses. */
export interface AirSamples<Values extends ArrayLike<number> = Float64Array> {
  readonly dryPressureHPa: Values;
  readonly vapourPressureHPa: Values;
  readonly temperatureK: Values;
  /** The heights above sea level between which each lies, if they are known. Those of a point are the same. */
  readonly bottomKm?: Values;
  readonly topKm?: Values;
  /** Liquid water, if that is known. */
  readonly liquidGM3?: Values;
}

const FIELDS = ['dryPressureHPa', 'vapourPressureHPa', 'temperatureK', 'bottomKm', 'topKm', 'liquidGM3'] as const;

/** Applies `pick` to each of the air's arrays. */
export function pickAir(air: AirSamples, pick: (values: Float64Array) => Float64Array): AirSamples {
  const picked: Partial<Record<keyof AirSamples, Float64Array>> = {};
  for (const field of FIELDS) if (air[field]) picked[field] = pick(air[field]);
  return picked as AirSamples;
}

/** The parcels of some series that have the same fields and length, one series after another. */
export function joinAir(airs: readonly AirSamples[]): AirSamples {
  const count = airs[0].temperatureK.length;
  const joined = pickAir(airs[0], () => new Float64Array(airs.length * count));
  airs.forEach((air, i) => FIELDS.forEach((field) => joined[field]?.set(air[field] ?? [], i * count)));
  return joined;
}

/** A view of the parcels from `first` up to `end`. */
export const sliceAir = (air: AirSamples, first: number, end: number): AirSamples =>
  pickAir(air, (values) => values.subarray(first, end));
