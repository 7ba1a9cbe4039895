/** A series of parcels of air, in the terms that P.676 uses. */
export interface AirSamples<Values extends ArrayLike<number> = Float64Array> {
  readonly dryPressureHPa: Values;
  readonly vapourPressureHPa: Values;
  readonly temperatureK: Values;
}

/** Applies `pick` to each of the air's arrays. */
export function pickAir(air: AirSamples, pick: (values: Float64Array) => Float64Array): AirSamples {
  return {
    dryPressureHPa: pick(air.dryPressureHPa),
    vapourPressureHPa: pick(air.vapourPressureHPa),
    temperatureK: pick(air.temperatureK),
  };
}

/** A view of the parcels from `first` up to `end`. */
export const sliceAir = (air: AirSamples, first: number, end: number): AirSamples =>
  pickAir(air, (values) => values.subarray(first, end));
