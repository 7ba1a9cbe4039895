import { InputError, shown } from '../quantities/errors.js';
import { checkedChoice, exactlyOne, refuseOptions } from '../quantities/options.js';
import * as Q from '../quantities/ranges.js';
import {
  SATURATION,
  saturationPressureHPa,
  vapourDensityGM3,
  vapourPressureHPa,
  ZERO_CELSIUS_K,
  type SaturationPhase,
} from './humidity.js';

/** The air at one point, as atmospheres give it. */
export interface Air {
  readonly totalPressureHPa: number;
  readonly temperatureK: number;
  readonly vapourDensityGM3: number;
}

/** The air at one point, as a caller gives it: a temperature, one of the pressures and one measure of humidity. */
export interface AirOptions {
  /** What a barometer reads: dry air plus water vapour. */
  readonly totalPressureHPa?: number;
  /** The total less the vapour's, which is the p of P.676. Give this or the total. */
  readonly dryPressureHPa?: number;
  /** Celsius plus 273.15. */
  readonly temperatureK?: number;
  /** One of the four measures of humidity, in g/m3. 7.5 is usual at sea level, and 0 is dry air. */
  readonly vapourDensityGM3?: number;
  /** One of the four measures of humidity: the vapour's partial pressure. */
  readonly vapourPressureHPa?: number;
  /** One of the four measures of humidity, from 0 to 100. */
  readonly relativeHumidityPercent?: number;
  /** One of the four measures of humidity. Celsius plus 273.15. */
  readonly dewPointK?: number;
  /** What a relative humidity or dew point refers to; only the first can be `mixed`. Water by default. */
  readonly over?: SaturationPhase;
}

export const PRESSURES = ['totalPressureHPa', 'dryPressureHPa'] as const;
export const HUMIDITIES = ['vapourDensityGM3', 'relativeHumidityPercent', 'dewPointK', 'vapourPressureHPa'] as const;
export const AIR_OPTIONS = [...PRESSURES, 'temperatureK', ...HUMIDITIES, 'over'] as const;

export const SATURATION_PHASES = ['water', 'ice', 'mixed'] as const;

export const checkedPhase = (over: unknown): SaturationPhase =>
  checkedChoice('over', over ?? 'water', SATURATION_PHASES, 'over');

/** Checked air, with both partial pressures worked out. */
export interface ResolvedAir extends Air {
  readonly dryPressureHPa: number;
  readonly vapourPressureHPa: number;
  readonly warnings: readonly string[];
}

/** A warning if P.453 eq. 9 is used at a temperature for which it is not stated. */
export function saturationWarnings(temperatureK: number, over: SaturationPhase): string[] {
  if (over === 'mixed') return saturationWarnings(temperatureK, temperatureK < ZERO_CELSIUS_K ? 'ice' : 'water');
  const { minC, maxC } = SATURATION[over];
  const t = temperatureK - ZERO_CELSIUS_K;
  if (t >= minC - 1e-9 && t <= maxC + 1e-9) return [];
  return [`P.453 gives saturation over ${over} for ${minC} to ${maxC} C; it is used here at ${t.toFixed(1)} C`];
}

/** Units in which a pressure near the ground is a number that, in hPa, would be one of the stratosphere's. */
const PRESSURE_SLIPS = [
  { unit: 'kPa', hPa: 10, from: 50, to: 110 },
  { unit: 'inHg', hPa: 33.86389, from: 16, to: 32.5 },
  { unit: 'psi', hPa: 68.94757, from: 9, to: 16 },
];

/** At those pressures real air is colder than this, and has less vapour than this share of the pressure. */
const STRATOSPHERE = { warmestK: 260, wettest: 1e-3 };

/** The unit that a pressure is likely to be in, if the air is too warm or too damp for it to be hPa. */
export function pressureSlipOf(
  givenHPa: number,
  temperatureK: number,
  vapourHPa: number,
): (typeof PRESSURE_SLIPS)[number] | undefined {
  if (givenHPa > PRESSURE_SLIPS[0].to) return undefined;
  if (temperatureK <= STRATOSPHERE.warmestK && vapourHPa <= STRATOSPHERE.wettest * givenHPa) return undefined;
  return PRESSURE_SLIPS.find(({ from, to }) => givenHPa >= from && givenHPa <= to);
}

/** Vapour pressure as a function of total pressure, on which saturation slightly depends. */
function humidityOf(options: AirOptions, temperatureK: number, warnings: string[]): (totalHPa: number) => number {
  const key = exactlyOne(options, HUMIDITIES);
  if (key === 'vapourDensityGM3' || key === 'vapourPressureHPa') {
    refuseOptions(options, ['over'], 'without a relative humidity or a dew point');
    const e =
      key === 'vapourPressureHPa'
        ? Q.checked(Q.VAPOUR_PRESSURE, options[key], key)
        : vapourPressureHPa(Q.checked(Q.VAPOUR_DENSITY, options[key], key), temperatureK);
    return () => e;
  }
  const over = checkedPhase(options.over);
  if (over === 'mixed' && key === 'dewPointK') {
    throw new InputError(
      'a dew point is over water, or over ice as a frost point; only a relative humidity is mixed',
      'over',
    );
  }
  const saturatedAtK = key === 'dewPointK' ? Q.checked(Q.DEW_POINT, options[key], key) : temperatureK;
  const percent = key === 'dewPointK' ? 100 : Q.checked(Q.RELATIVE_HUMIDITY, options[key], key);
  if (percent > 0 && percent <= 1) {
    warnings.push(
      `relative humidity is in percent, so ${percent} is very dry air; did you mean ${shown(100 * percent)}?`,
    );
  }
  warnings.push(...saturationWarnings(saturatedAtK, over));
  return (totalHPa) => (percent * saturationPressureHPa(saturatedAtK, totalHPa, over)) / 100; // P.453 eq. 8
}

/** Checks a caller's air and brings it to one form. */
export function resolveAir(options: AirOptions): ResolvedAir {
  const warnings: string[] = [];
  const key = exactlyOne(options, PRESSURES);
  const isTotal = key === 'totalPressureHPa';
  const givenHPa = Q.checked(isTotal ? Q.TOTAL_PRESSURE : Q.DRY_PRESSURE, options[key], key);
  const temperatureK = Q.checked(Q.TEMPERATURE, options.temperatureK, 'temperatureK');
  const humidity = humidityOf(options, temperatureK, warnings);

  let e = humidity(givenHPa);
  // Each turn gains at least two digits, since saturation barely depends on pressure.
  for (let turn = 0; !isTotal && turn < 8; turn++) e = humidity(givenHPa + e);
  const totalPressureHPa = isTotal ? givenHPa : givenHPa + e;
  if (e > totalPressureHPa) {
    throw new InputError(
      `this humidity is a vapour pressure of ${shown(Number(e.toPrecision(5)))} hPa, outside 0 to the total pressure ` +
        `of ${shown(totalPressureHPa)} hPa; is the pressure in bar or kPa, or the humidity in another unit?`,
      exactlyOne(options, HUMIDITIES),
    );
  }
  Q.checked(Q.TOTAL_PRESSURE, totalPressureHPa, key);
  const slip = pressureSlipOf(givenHPa, temperatureK, e);
  if (slip) {
    warnings.push(
      `a pressure of ${shown(givenHPa)} hPa is the stratosphere's, where no air is this warm or this damp; ` +
        `did you mean ${shown(givenHPa)}${slip.unit} (${(givenHPa * slip.hPa).toFixed(1)} hPa)?`,
    );
  }
  const saturation = e / saturationPressureHPa(temperatureK, totalPressureHPa);
  if (saturation > 1.05)
    warnings.push(`this air is supersaturated: ${(100 * saturation).toFixed(0)} % relative humidity`);
  return {
    totalPressureHPa,
    dryPressureHPa: isTotal ? givenHPa - e : givenHPa,
    vapourPressureHPa: e,
    temperatureK,
    vapourDensityGM3: options.vapourDensityGM3 ?? vapourDensityGM3(e, temperatureK),
    warnings,
  };
}
