import { checkedHeightKm, dryDensityGM3, type Atmosphere } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { checkOptions } from '../quantities/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';
import { AIR_HEIGHT, checked, type Quantity } from '../quantities/ranges.js';
import { vapourPressureHPa } from '../air/humidity.js';
import { refractivityN } from '../air/refractivity-terms.js';

/** One height in an atmosphere. */
export interface AtmosphereHeightOptions {
  /** `global` by default. */
  readonly atmosphere?: AtmosphereOption;
  /** Above sea level. The atmosphere's ground by default. */
  readonly heightKm?: number;
}

function placeOf(options: AtmosphereHeightOptions): [atmosphere: Atmosphere, heightKm: number, provenance: Provenance] {
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const { edition, groundKm, warnings } = atmosphere;
  const heightKm = checkedHeightKm(atmosphere, options.heightKm ?? groundKm, 'heightKm');
  return [atmosphere, heightKm, { ...BY_REFERENCE, editions: { p835: edition, p453: P453_EDITION }, warnings }];
}

/** The options of `refractivityGradient`. */
export interface RefractivityGradientOptions extends AtmosphereHeightOptions {
  /** Of the layer above `heightKm`. 1 by default. */
  readonly thicknessKm?: number;
}

/** The result of `refractivityGradient`. */
export interface RefractivityGradient extends Provenance {
  /** N at the layer's bottom less N at its top, normally positive. */
  readonly decreaseN: number;
  /** Signed, as in ITU's maps: normally negative. */
  readonly gradientNPerKm: number;
}

const THICKNESS: Quantity = { ...AIR_HEIGHT, label: 'thickness', min: 0.001, max: 20 };

/** The mean gradient of refractivity across a layer of an atmosphere, by default its lowest kilometre (P.453 eq. 13). */
export function refractivityGradient(options: RefractivityGradientOptions = {}): RefractivityGradient {
  checkOptions('refractivityGradient', options, ['atmosphere', 'heightKm', 'thicknessKm']);
  const [atmosphere, h, provenance] = placeOf(options);
  const thicknessKm = checked(THICKNESS, options.thicknessKm ?? 1, 'thicknessKm');
  const decreaseN = refractivityN(atmosphere.airAt(h)) - refractivityN(atmosphere.airAt(h + thicknessKm));
  return { decreaseN, gradientNPerKm: -decreaseN / thicknessKm, ...provenance };
}

/** The result of `dryAirDensity`. */
export interface DryAirDensity extends Provenance {
  /** By the ideal gas law. */
  readonly dryDensityGM3: number;
  /** P.835's approximation: the density at the ground, falling with a scale height of 6 km. */
  readonly exponentialDryDensityGM3: number;
}

const DRY_SCALE_HEIGHT_KM = 6;

/** The density of the dry gases at a height in an atmosphere (P.835 Annex 1; edition 6, eq. 9). */
export function dryAirDensity(options: AtmosphereHeightOptions = {}): DryAirDensity {
  checkOptions('dryAirDensity', options, ['atmosphere', 'heightKm']);
  const [atmosphere, h, provenance] = placeOf(options);
  const densityAt = (heightKm: number): number => {
    const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphere.airAt(heightKm);
    return dryDensityGM3(totalPressureHPa - vapourPressureHPa(vapourDensityGM3, temperatureK), temperatureK);
  };
  const { groundKm } = atmosphere;
  const exponentialDryDensityGM3 = densityAt(groundKm) * Math.exp((groundKm - h) / DRY_SCALE_HEIGHT_KM);
  return { dryDensityGM3: densityAt(h), exponentialDryDensityGM3, ...provenance };
}
