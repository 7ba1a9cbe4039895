import { HUMIDITIES, PRESSURES } from '../../air/parcel.js';
import { need } from '../method.js';
import type { Has } from '../table/choose.js';

export const AIR_INPUTS = [...PRESSURES, 'temperatureK', ...HUMIDITIES] as const;

export const isAirInput = (key: string): boolean => (AIR_INPUTS as readonly string[]).includes(key);

/** Whether the cases give their air, and so need no atmosphere. */
export const hasAir = (has: Has): boolean => AIR_INPUTS.some(has);

export function needAir(has: Has): void {
  need(has, PRESSURES, 'the pressure', '"P (hPa)"');
  need(has, ['temperatureK'], 'the temperature', '"T (C)"');
  need(has, ['relativeHumidityPercent', ...HUMIDITIES], 'the humidity', '"RH (%)"');
}

export const needFrequency = (has: Has): void => need(has, ['frequencyGHz'], 'the frequency', 'frequency_ghz');
