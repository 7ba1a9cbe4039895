// What a map needs of its absorbers, and what it records of them.
import type { Absorber } from '../absorption/absorber.js';
import type { AbsorberOptions } from '../absorption/options.js';
import type { Part } from '../absorption/parts.js';
import { InputError } from '../quantities/errors.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapInputs } from './types.js';

const A_CLOUD = "a cloud: --cloud for the weather's own, or columnarLiquidKgM2, cloudBaseKm and cloudTopKm";

const NEEDS: Partial<Record<MapQuantity, readonly [part: Part, what: string]>> = {
  cloudDb: ['cloud', A_CLOUD],
  columnarLiquidKgM2: ['cloud', A_CLOUD],
  ozoneDb: ['ozone', '--lines with a list of that gas'],
  carbonMonoxideDb: ['carbonMonoxide', '--lines with a list of that gas'],
};

/** Refuses a quantity of something that is not taken in. */
export function checkParts(quantities: readonly MapQuantity[], absorbers: readonly Absorber[]): void {
  for (const name of quantities) {
    const [needed, what] = NEEDS[name] ?? [];
    if (needed && !absorbers.some(({ part }) => part === needed))
      throw new InputError(`the ${QUANTITY_INFO[name].label.toLowerCase()} needs ${what}`, 'quantities');
  }
}

export function absorberInputs(options: AbsorberOptions): Partial<MapInputs> {
  return {
    cloud: options.cloud ? "the air's own" : options.columnarLiquidKgM2 === undefined ? undefined : 'uniform',
    columnar_liquid_kg_m2: options.columnarLiquidKgM2,
    cloud_base_km: options.cloudBaseKm,
    cloud_top_km: options.cloudTopKm,
    lines: options.lines?.name,
    columnar_ozone_du: options.columnarOzoneDU,
  };
}

/** The same, for a title. */
export function absorberWords(inputs: MapInputs): string[] {
  const { cloud, columnar_liquid_kg_m2: liquid, cloud_base_km, cloud_top_km, lines, columnar_ozone_du: ozone } = inputs;
  return [
    ...(cloud === undefined
      ? []
      : liquid === undefined
        ? ['with cloud']
        : [`${liquid} kg/m² of cloud from ${cloud_base_km} to ${cloud_top_km} km`]),
    ...(lines === undefined ? [] : [`lines of ${lines}`]),
    ...(ozone === undefined ? [] : [`${ozone} DU of ozone`]),
  ];
}

/** With a cloud, the total is no longer that of gases alone. */
export const quantityLabel = (name: MapQuantity, { cloud }: Partial<MapInputs>): string =>
  name === 'totalDb' && cloud !== undefined ? 'Loss by gases and cloud' : QUANTITY_INFO[name].label;
