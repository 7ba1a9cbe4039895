import { checkOptions } from '../quantities/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';
import { AIR_HEIGHT, checked, DISTANCE, FREQUENCY, LIQUID_DENSITY } from '../quantities/ranges.js';
import { AIR_OPTIONS, resolveAir, type AirOptions } from '../air/parcel.js';
import { limitWarnings, type Absorber, type PartSpectrum } from './absorber.js';
import { amountsOf } from './amounts.js';
import { GAS_OPTIONS, needsHeight, resolveAbsorption, type GasOptions } from './options.js';
import { namedParts, type PartsDb, type PartsDbPerKm } from './parts.js';

/** A frequency, and the air: a temperature, one of the pressures and one measure of humidity. */
export interface SpecificAttenuationOptions extends AirOptions, GasOptions {
  /** 1 to 1000. */
  readonly frequencyGHz: number;
  /** Fog or cloud in the air. It adds `cloudDbPerKm`. Fog holds about 0.05 g/m3 at 300 m of visibility, and 0.5 at 50 m. */
  readonly liquidDensityGM3?: number;
  /** With `lines`: the air's height above sea level, which says how much there is of each gas. */
  readonly heightKm?: number;
}

/** The result of `specificAttenuation`. */
export interface SpecificAttenuation extends PartsDbPerKm<number>, Provenance {
  readonly totalDbPerKm: number;
  /** Phase dispersion. Editions 10 and 11 define none: for them it is edition 12's formula on their line tables. */
  readonly phaseDegPerKm: number;
}

const OPTIONS = ['frequencyGHz', 'liquidDensityGM3', 'heightKm', ...GAS_OPTIONS, ...AIR_OPTIONS];

// Allocating these would take longer than the physics, so every call fills the same ones.
const spectra = new WeakMap<Absorber, PartSpectrum>();
const parcel = {
  dryPressureHPa: new Float64Array(1),
  vapourPressureHPa: new Float64Array(1),
  temperatureK: new Float64Array(1),
  liquidGM3: new Float64Array(1),
  bottomKm: new Float64Array(1),
  topKm: new Float64Array(1),
};

/** The result, and the absorbers with what each absorbs. */
function attenuationOf(options: SpecificAttenuationOptions): [SpecificAttenuation, readonly Absorber[], number[]] {
  const f = checked(FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const { edition, lines, columnarOzoneDU, liquidDensityGM3 } = options;
  const cloud = liquidDensityGM3 !== undefined;
  const { editions, absorbers } = resolveAbsorption({ edition, lines, columnarOzoneDU, cloud });
  if (needsHeight(options)) parcel.bottomKm[0] = parcel.topKm[0] = checked(AIR_HEIGHT, options.heightKm, 'heightKm');
  if (cloud) parcel.liquidGM3[0] = checked(LIQUID_DENSITY, liquidDensityGM3, 'liquidDensityGM3');
  const { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T, warnings } = resolveAir(options);
  parcel.dryPressureHPa[0] = p;
  parcel.vapourPressureHPa[0] = e;
  parcel.temperatureK[0] = T;
  let [totalDbPerKm, phaseDegPerKm] = [0, 0];
  const partsDbPerKm = absorbers.map((absorber) => {
    let spectrum = spectra.get(absorber);
    if (!spectrum) spectra.set(absorber, (spectrum = absorber.spectrum()));
    spectrum.setAir(p, e, T, amountsOf(absorber, parcel)[0]);
    const dbPerKm = spectrum.dbPerKm(f);
    totalDbPerKm += dbPerKm;
    phaseDegPerKm += spectrum.phaseDegPerKm?.(f) ?? 0;
    return dbPerKm;
  });
  const { backend, device } = BY_REFERENCE;
  const rest = {
    phaseDegPerKm,
    backend,
    device,
    editions: { ...editions, p453: P453_EDITION },
    warnings: [...warnings, ...limitWarnings(absorbers, [f])],
  };
  return [
    Object.assign({ totalDbPerKm }, namedParts(absorbers, partsDbPerKm, 'DbPerKm'), rest),
    absorbers,
    partsDbPerKm,
  ];
}

/**
 * ```js
 * const air = { totalPressureHPa: 1013.25, temperatureK: 288.15, relativeHumidityPercent: 60 };
 * specificAttenuation({ frequencyGHz: 60, ...air }).totalDbPerKm;
 * ```
 *
 * Attenuation for each kilometre of one kind of air, line by line (P.676 Annex 1 section 1). Give a temperature, one
 * of the pressures and one measure of humidity. For many parcels, see `engine.points`.
 */
export function specificAttenuation(options: SpecificAttenuationOptions): SpecificAttenuation {
  checkOptions('specificAttenuation', options, OPTIONS);
  return attenuationOf(options)[0];
}

/** A frequency, the air and the length of a level path. */
export interface TerrestrialPathOptions extends SpecificAttenuationOptions {
  /** The length of the path. */
  readonly distanceKm: number;
}

/** The result of `terrestrialPath`: the loss along the path, and for each kilometre. */
export interface TerrestrialPath extends SpecificAttenuation, PartsDb<number> {
  readonly totalDb: number;
}

/**
 * ```js
 * const air = { totalPressureHPa: 1005, temperatureK: 303.15, relativeHumidityPercent: 80 };
 * terrestrialPath({ frequencyGHz: 83, distanceKm: 2, ...air }).totalDb;
 * ```
 *
 * Attenuation along a level path through one kind of air (P.676 eq. 10). For a link that climbs, see `slantPath`.
 */
export function terrestrialPath(options: TerrestrialPathOptions): TerrestrialPath {
  checkOptions('terrestrialPath', options, ['distanceKm', ...OPTIONS]);
  const distanceKm = checked(DISTANCE, options.distanceKm, 'distanceKm');
  const [specific, absorbers, partsDbPerKm] = attenuationOf(options);
  const partsDb = partsDbPerKm.map((dbPerKm) => dbPerKm * distanceKm);
  return Object.assign({ totalDb: specific.totalDbPerKm * distanceKm }, namedParts(absorbers, partsDb, 'Db'), specific);
}
