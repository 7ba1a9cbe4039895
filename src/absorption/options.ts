// The one place where the absorbers of a call are chosen.
import { InputError, shown } from '../quantities/errors.js';
import { checkedSwitch, refuseOptions } from '../quantities/options.js';
import type { Editions } from '../quantities/provenance.js';
import { checked, CLOUD_HEIGHT, COLUMNAR_LIQUID, COLUMNAR_OZONE, LIQUID_DENSITY } from '../quantities/ranges.js';
import type { Absorber } from './absorber.js';
import { cloudOf, OWN_CLOUD, P840_EDITION } from './cloud.js';
import { spectroscopyOf, type P676Edition } from './editions.js';
import { gasesOf } from './gases.js';
import { USUAL_OZONE_DU } from './trace-gases.js';
import { traceAbsorbers, type TraceLines } from './trace-lines.js';

/** The options that say which gases absorb. */
export interface GasOptions {
  /** Edition of P.676. 13 by default. */
  readonly edition?: P676Edition;
  /** Lines of trace gases, from `readLines`. They add `ozoneDb` or `carbonMonoxideDb`, which are part of the total. */
  readonly lines?: TraceLines;
  /** With lines of ozone: its whole column in Dobson units, to which the usual profile is scaled. 345.5 by default. */
  readonly columnarOzoneDU?: number;
}

/** The options that say what absorbs along a ray. A cloud adds `cloudDb`, which is part of `totalDb`. */
export interface AbsorberOptions extends GasOptions {
  /** Takes in the liquid water that the atmosphere or the weather has. */
  readonly cloud?: boolean;
  /** Or a uniform cloud that holds this much liquid, between `cloudBaseKm` and `cloudTopKm`. 1 kg/m2 is 1 mm. */
  readonly columnarLiquidKgM2?: number;
  /** Above sea level. */
  readonly cloudBaseKm?: number;
  /** Above sea level. */
  readonly cloudTopKm?: number;
}

export const GAS_OPTIONS = ['edition', 'lines', 'columnarOzoneDU'] as const;
export const UNIFORM_CLOUD = ['columnarLiquidKgM2', 'cloudBaseKm', 'cloudTopKm'] as const;
export const ABSORBER_OPTIONS = [...GAS_OPTIONS, 'cloud', ...UNIFORM_CLOUD] as const;

export interface Absorption {
  readonly edition: P676Edition;
  /** Of the Recommendations that the absorbers follow. */
  readonly editions: Editions;
  readonly absorbers: readonly Absorber[];
}

function cloudFrom(options: AbsorberOptions): Absorber | undefined {
  if (checkedSwitch(options.cloud, 'cloud')) {
    refuseOptions(options, UNIFORM_CLOUD, "with cloud, which takes the air's own liquid");
    return OWN_CLOUD;
  }
  if (UNIFORM_CLOUD.every((key) => options[key] === undefined)) return undefined;
  const columnKgM2 = checked(COLUMNAR_LIQUID, options.columnarLiquidKgM2, 'columnarLiquidKgM2');
  const baseKm = checked(CLOUD_HEIGHT, options.cloudBaseKm, 'cloudBaseKm');
  const topKm = checked(CLOUD_HEIGHT, options.cloudTopKm, 'cloudTopKm');
  if (topKm <= baseKm)
    throw new InputError(
      `the cloud's top, ${shown(topKm)} km, is not above its base, ${shown(baseKm)} km`,
      'cloudTopKm',
    );
  const value = columnKgM2 / (topKm - baseKm);
  if (value > LIQUID_DENSITY.max) {
    throw new InputError(
      `${shown(columnKgM2)} kg/m2 of liquid between ${shown(baseKm)} and ${shown(topKm)} km is ${value.toPrecision(3)} g/m3, ` +
        `more than the limit of ${LIQUID_DENSITY.max}; is it in g/m2?`,
      'columnarLiquidKgM2',
    );
  }
  return cloudOf({ kind: 'uniform', value, baseKm, topKm });
}

function traceGasesFrom(options: GasOptions): readonly Absorber[] {
  const usual = options.lines === undefined ? [] : traceAbsorbers(options.lines);
  if (options.columnarOzoneDU === undefined) return usual;
  if (!usual.some(({ part }) => part === 'ozone'))
    refuseOptions(options, ['columnarOzoneDU'], 'without lines of ozone');
  const factor = checked(COLUMNAR_OZONE, options.columnarOzoneDU, 'columnarOzoneDU') / USUAL_OZONE_DU;
  return usual.map((gas) => {
    const { part, amount } = gas;
    if (part !== 'ozone' || amount.kind !== 'mixing ratio') return gas;
    return { ...gas, amount: { ...amount, ratios: amount.ratios.map((ratio) => factor * ratio) } };
  });
}

export function resolveAbsorption(options: AbsorberOptions): Absorption {
  const { edition } = spectroscopyOf(options.edition);
  const [gases, cloud, traces] = [gasesOf(edition), cloudFrom(options), traceGasesFrom(options)];
  if (!cloud)
    return { edition, editions: { p676: edition }, absorbers: traces.length > 0 ? [...gases, ...traces] : gases };
  return { edition, editions: { p676: edition, p840: P840_EDITION }, absorbers: [...gases, cloud, ...traces] };
}

/** Checks that a parcel of air is given a height just when `lines` need one, and says whether they do. */
export function needsHeight(options: GasOptions & { readonly heightKm?: unknown }): boolean {
  if (options.lines === undefined) refuseOptions(options, ['heightKm'], 'to given air, unless with lines');
  else if (options.heightKm === undefined)
    throw new InputError('lines need heightKm, which says how much there is of each gas', 'heightKm');
  return options.lines !== undefined;
}
