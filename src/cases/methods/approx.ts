import { approximateMethodOf, approximateSpectrum, SITE_REASON, STATISTICAL } from '../../approximate/path.js';
import type { ApproximatePathOptions } from '../../approximate/path.js';
import { APPROXIMATE_COLUMNS } from '../../report/columns.js';
import { columnarLiquidKgM2 } from '../../path/columnar-vapour.js';
import { refuseOptions } from '../../quantities/options.js';
import { ATMOSPHERE_INPUTS, ATMOSPHERE_OPTIONS, ATMOSPHERE_SETTINGS } from '../atmospheres.js';
import { atmospheresOf, choosesAtmosphere, isPlace } from '../atmospheres.js';
import type { InputKey } from '../../quantities/inputs.js';
import { presence, type Method } from '../method.js';
import type { Has } from '../table/choose.js';
import type { CasesOptions } from '../types.js';
import { liquidWarnings, usesLiquidOfAir, wantsTableLiquid } from './absorbers.js';
import { AIR_INPUTS, hasAir, isAirInput, needAir, needFrequency } from './air.js';
import { eachCase } from './each.js';

const OWN_INPUTS = [
  ...(['elevationDeg', 'freeSpaceElevationDeg', 'satelliteLongitudeDeg', 'distanceKm', 'percent'] as const),
  ...(['heightKm', 'toHeightKm', 'columnarVapourKgM2'] as const),
  ...AIR_INPUTS,
  ...STATISTICAL,
];

/** A place alone chooses no method, since most tables of sites have one. */
const methodOf = (has: Has): ReturnType<typeof approximateMethodOf> =>
  approximateMethodOf(presence(has, [...OWN_INPUTS, 'maps']));

function applies(key: InputKey, has: Has, options: CasesOptions): boolean {
  const kind = methodOf(has);
  const isTraced = has('freeSpaceElevationDeg') || has('satelliteLongitudeDeg');
  const usesAtmosphere = kind !== 'site' && kind !== 'statistical' && !hasAir(has);
  if (isPlace(key) && (kind === 'site' || has('satelliteLongitudeDeg'))) return true;
  if (key === 'month' && kind === 'site') return has('maps');
  if (ATMOSPHERE_OPTIONS.includes(key)) return usesAtmosphere && choosesAtmosphere(key, has, options, true);
  if (key === 'distanceKm') return kind === 'level';
  if (key === 'columnarVapourKgM2') return kind === 'earthSpace' || kind === 'statistical';
  if (key !== 'heightKm') return kind !== 'site' || !isAirInput(key);
  const needsHeight = has('columnarVapourKgM2') && (options.edition === 11 || options.edition === 12);
  return usesAtmosphere || isTraced || kind === 'site' || kind === 'inclined' || (kind === 'earthSpace' && needsHeight);
}

export const method: Method = {
  inputs: ['frequencyGHz', ...OWN_INPUTS, ...ATMOSPHERE_INPUTS, 'columnarLiquidKgM2'],
  settings: ['over', 'maps', 'edition', 'cloud', ...ATMOSPHERE_SETTINGS],
  blockCases: () => 1024,
  reads: (key, _, options) => (key === 'columnarLiquidKgM2' ? wantsTableLiquid(options) : undefined),
  applies,
  prepare(job) {
    const { has, options, frequenciesGHz } = job;
    const { maps, edition, data } = options;
    needFrequency(has);
    const cloud = usesLiquidOfAir(job, ['columnarLiquidKgM2']);
    const kind = methodOf(has);
    const isPlaced = kind === 'site' || has('satelliteLongitudeDeg');
    const usesAtmosphere = kind !== 'site' && kind !== 'statistical' && !hasAir(has);
    if (hasAir(has) && (kind === 'level' || kind === 'earthSpace')) needAir(has);
    if (!usesAtmosphere) {
      const stray = ATMOSPHERE_OPTIONS.filter((key) => !(isPlace(key) ? isPlaced : key === 'month' && kind === 'site'));
      refuseOptions(presence(has, stray), stray, kind === 'site' ? SITE_REASON : 'when the air is given');
    }
    const atmospheres = usesAtmosphere ? atmospheresOf(job, true) : undefined;
    return eachCase(job, APPROXIMATE_COLUMNS, async (one) => {
      const air = await atmospheres?.of(one);
      const ofLiquid = air && one.columnarLiquidKgM2 === undefined ? liquidWarnings(air.atmosphere, cloud) : [];
      const liquid = cloud &&
        air && { columnarLiquidKgM2: columnarLiquidKgM2({ atmosphere: air.atmosphere, heightKm: one.heightKm }) };
      const at = approximateSpectrum({
        ...one,
        ...liquid,
        ...{ maps, edition, data, atmosphere: air?.atmosphere, month: kind === 'site' ? one.month : undefined },
        ...(!isPlaced && { latitudeDeg: undefined, longitudeDeg: undefined }),
      } as ApproximatePathOptions);
      const { elevationDeg, freeSpaceElevationDeg, percent } = one;
      const records = Array.from(frequenciesGHz ?? [one.frequencyGHz as number], (frequencyGHz) => ({
        ...{ frequencyGHz, elevationDeg, freeSpaceElevationDeg, percent, ...liquid },
        ...at(frequencyGHz),
      }));
      return { records, airTime: air?.airTime, warnings: [...(atmospheres?.placeWarnings(one) ?? []), ...ofLiquid] };
    });
  },
};
