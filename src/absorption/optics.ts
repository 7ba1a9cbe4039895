import type { AirSamples } from '../air/samples.js';
import type { Absorber, PartSpectrum, PhaseKind } from './absorber.js';
import { amountsOf } from './amounts.js';

/** The float64 reference for what some absorbers absorb, in one of a series of parcels at a time. */
export class Optics {
  /** One for each absorber, in the parcel that `moveTo` last chose. */
  readonly parts: readonly PartSpectrum[];
  private readonly amounts: readonly Float64Array[];

  constructor(
    absorbers: readonly Absorber[],
    private readonly air: AirSamples,
  ) {
    this.parts = absorbers.map((absorber) => absorber.spectrum());
    this.amounts = absorbers.map((absorber) => amountsOf(absorber, air));
  }

  moveTo(parcel: number): this {
    const { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = this.air;
    for (let k = 0; k < this.parts.length; k++)
      this.parts[k].setAir(p[parcel], e[parcel], T[parcel], this.amounts[k][parcel]);
    return this;
  }

  phaseDegPerKm(frequencyGHz: number, kind: PhaseKind = 'phaseDegPerKm'): number {
    let sum = 0;
    for (const part of this.parts) sum += part[kind]?.(frequencyGHz) ?? 0;
    return sum;
  }
}
