import { checkOptions } from '../input/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../input/provenance.js';
import { checked, DISTANCE, FREQUENCY } from '../input/quantities.js';
import { AIR_OPTIONS, resolveAir, type AirOptions } from '../air/parcel.js';
import { spectroscopyOf, type P676Edition } from './editions.js';
import { LineSpectrum } from './line-spectrum.js';

export interface SpecificAttenuationOptions extends AirOptions {
  readonly frequencyGHz: number;
  /** Edition of P.676. 13 by default. */
  readonly edition?: P676Edition;
}

export interface SpecificAttenuation extends Provenance {
  readonly totalDbPerKm: number;
  /** Dry air: the oxygen lines and the continuum of oxygen and nitrogen. */
  readonly oxygenDbPerKm: number;
  readonly waterVapourDbPerKm: number;
  /** Phase dispersion. Editions 10 and 11 define none: for them it is edition 12's formula on their line tables. */
  readonly phaseDegPerKm: number;
}

const OPTIONS = ['frequencyGHz', 'edition', ...AIR_OPTIONS];

function attenuationOf(options: SpecificAttenuationOptions): SpecificAttenuation {
  const f = checked(FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const spectroscopy = spectroscopyOf(options.edition);
  const air = resolveAir(options);
  const spectrum = new LineSpectrum(spectroscopy).setAir(air.dryPressureHPa, air.vapourPressureHPa, air.temperatureK);
  const oxygenDbPerKm = spectrum.oxygenDbPerKm(f);
  const waterVapourDbPerKm = spectrum.waterVapourDbPerKm(f);
  return {
    totalDbPerKm: oxygenDbPerKm + waterVapourDbPerKm,
    oxygenDbPerKm,
    waterVapourDbPerKm,
    phaseDegPerKm: spectrum.phaseDegPerKm(f),
    ...BY_REFERENCE,
    editions: { p676: spectroscopy.edition, p453: P453_EDITION },
    warnings: air.warnings,
  };
}

/** Attenuation for each kilometre of one kind of air, line by line (P.676 Annex 1 section 1). */
export function specificAttenuation(options: SpecificAttenuationOptions): SpecificAttenuation {
  checkOptions('specificAttenuation', options, OPTIONS);
  return attenuationOf(options);
}

export interface TerrestrialPathOptions extends SpecificAttenuationOptions {
  readonly distanceKm: number;
}

export interface TerrestrialPath extends SpecificAttenuation {
  readonly totalDb: number;
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
}

/** Attenuation along a level path near the ground (P.676 eq. 10). */
export function terrestrialPath(options: TerrestrialPathOptions): TerrestrialPath {
  checkOptions('terrestrialPath', options, ['distanceKm', ...OPTIONS]);
  const distanceKm = checked(DISTANCE, options.distanceKm, 'distanceKm');
  const specific = attenuationOf(options);
  return {
    totalDb: specific.totalDbPerKm * distanceKm,
    oxygenDb: specific.oxygenDbPerKm * distanceKm,
    waterVapourDb: specific.waterVapourDbPerKm * distanceKm,
    ...specific,
  };
}
