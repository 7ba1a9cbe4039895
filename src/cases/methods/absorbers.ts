// Where the cases' liquid water comes from: the file that gives their air, their own columns, or values for all rows.
import { OWN_CLOUD } from '../../absorption/cloud.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { cloudWarnings } from '../../path/cloud-warnings.js';
import { INPUTS, labelOf, type InputKey } from '../../quantities/inputs.js';
import { checkedSwitch, refuseOptions } from '../../quantities/options.js';
import { need, presence, type Job } from '../method.js';
import type { CasesOptions } from '../types.js';

const hasAirFile = ({ weather, profiles, atmosphere }: CasesOptions): boolean =>
  (weather ?? profiles) !== undefined || typeof atmosphere === 'object';

/** Whether `cloud` asks for the table's own columns of liquid, as it does where no file gives the air. */
export const wantsTableLiquid = (options: CasesOptions): boolean => options.cloud === true && !hasAirFile(options);

/** Whether `cloud` asks for the liquid of the air's file. `keys` are the inputs that would give it otherwise. */
export function usesLiquidOfAir({ options, has, supplied }: Job, keys: readonly InputKey[]): boolean {
  if (!checkedSwitch(options.cloud, 'cloud')) return false;
  if (hasAirFile(options) || (has(keys[0]) && !supplied.has(keys[0])))
    refuseOptions(presence(has, keys), keys, "with --cloud (cloud), which takes a file's own liquid");
  else need(has, [keys[0]], `the ${labelOf(keys[0])}`, INPUTS[keys[0]].column);
  return hasAirFile(options);
}

/** What is to be said of an atmosphere's own liquid, for methods that do not hand the atmosphere to the engine. */
export const liquidWarnings = (atmosphere: Atmosphere, isUsed: boolean): readonly string[] =>
  cloudWarnings(isUsed ? [OWN_CLOUD] : [], { atmosphere, lowKm: atmosphere.groundKm });
