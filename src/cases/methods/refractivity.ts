import { REFRACTIVITY_COLUMNS } from '../../report/columns.js';
import { refuseOptions } from '../../quantities/options.js';
import {
  refractivityBy,
  refractivityKindOf,
  SELECTING_OPTIONS,
  WITHOUT_ATMOSPHERE,
} from '../../refractivity/select.js';
import { ATMOSPHERE_INPUTS, ATMOSPHERE_OPTIONS, ATMOSPHERE_SETTINGS } from '../atmospheres.js';
import { atmospheresOf, choosesAtmosphere } from '../atmospheres.js';
import { presence, type Method } from '../method.js';
import type { Has } from '../table/choose.js';
import { AIR_INPUTS, isAirInput, needAir } from './air.js';
import { eachCase } from './each.js';

const kindOf = (has: Has): ReturnType<typeof refractivityKindOf> =>
  refractivityKindOf(presence(has, SELECTING_OPTIONS));

export const method: Method = {
  inputs: [
    ...(['heightKm', 'seaLevelRefractivityN', 'surfaceRefractivityN', 'surfaceHeightKm', 'scaleHeightKm'] as const),
    ...(['gradientNPerKm', 'medianGradientNPerKm', 'knownGradientNPerKm', 'percent'] as const),
    ...AIR_INPUTS,
    ...ATMOSPHERE_INPUTS,
  ],
  settings: ['over', 'exponential', ...ATMOSPHERE_SETTINGS],
  blockCases: () => 1024,
  applies(key, has, options) {
    const kind = kindOf(has);
    if (ATMOSPHERE_OPTIONS.includes(key)) return kind === 'atmosphere' && choosesAtmosphere(key, has, options);
    if (key === 'heightKm') return kind === 'atmosphere' || kind === 'exponential';
    if (key === 'surfaceHeightKm') return kind === 'exponential';
    return kind === 'air' || !isAirInput(key);
  },
  prepare(job) {
    const kind = kindOf(job.has);
    if (kind === 'air') needAir(job.has);
    if (kind !== 'atmosphere')
      refuseOptions(presence(job.has, ATMOSPHERE_OPTIONS), ATMOSPHERE_OPTIONS, WITHOUT_ATMOSPHERE[kind]);
    const atmospheres = kind === 'atmosphere' ? atmospheresOf(job) : undefined;
    return eachCase(job, REFRACTIVITY_COLUMNS, async (one) => {
      const air = await atmospheres?.of(one);
      const record = refractivityBy({ ...one, exponential: job.options.exponential, atmosphere: air?.atmosphere });
      return { records: [record], airTime: air?.airTime };
    });
  },
};
