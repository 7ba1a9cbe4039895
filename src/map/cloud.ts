// What a map of weather says of its cloud, or of the cloud that it leaves out.
import { cloudAmong } from '../absorption/cloud.js';
import { resolveAbsorption } from '../absorption/options.js';
import { COLDEST_LIQUID_K } from '../air/liquid.js';
import { unusedLiquidWarning } from '../atmosphere/liquid-checks.js';
import type { CloudHeights } from '../path/cloud-warnings.js';
import type { WeatherStep } from '../weather/types.js';
import type { MapDraft } from './draft.js';

/** Only the station's air comes back from a device, so that of a cloud is judged by the usual fall of temperature. */
const LAPSE_K_PER_KM = 6.5;

type Stations = Record<'groundHeightKm' | 'temperatureK', Float64Array>;

function uniformWarnings({ baseKm, topKm }: CloudHeights, stations: Stations, called: string): string[] {
  const { groundHeightKm: heightsKm, temperatureK } = stations;
  let [high, cold] = [0, 0];
  heightsKm.forEach((km, cell) => {
    if (km > baseKm + 1e-4) high++;
    if (km < topKm && temperatureK[cell] - LAPSE_K_PER_KM * (topKm - km) < COLDEST_LIQUID_K) cold++;
  });
  const some = (count: number, what: string): string[] =>
    count > 0 ? [`${count} of ${heightsKm.length} ${called} ${what}`] : [];
  return [
    ...some(
      high,
      "had the station above the cloud's base, which counts from sea level, and so lack some of its liquid",
    ),
    ...some(cold, "are likely to be under 233 K at the cloud's top, where all water is ice; it is taken as liquid"),
  ];
}

export interface CloudWatch {
  /** Results that the solver must give, whether or not they were asked for. */
  readonly stations?: Stations;
  /** Once it has. `called` is what the places are. */
  warnings(called: string): string[];
}

export function watchCloud({ request, values, cellCount }: MapDraft, { liquidName }: WeatherStep): CloudWatch {
  const amount = cloudAmong(resolveAbsorption(request.run).absorbers)?.amount;
  if (amount?.kind !== 'uniform') {
    const isLeftOut = !amount && liquidName !== undefined && request.frequenciesGHz.length > 0;
    return { warnings: () => (isLeftOut ? [unusedLiquidWarning(liquidName)] : []) };
  }
  const blank = (): Float64Array => new Float64Array(cellCount).fill(NaN);
  const stations = { groundHeightKm: values.groundHeightKm ?? blank(), temperatureK: values.temperatureK ?? blank() };
  return { stations, warnings: (called) => uniformWarnings(amount, stations, called) };
}
