// What is particular to a model's liquid water: whether it holds ice too, its tests, and the rain beside it.
import type { LiquidMeasure } from '../air/liquid.js';
import { rainWarning, type LiquidSample } from '../atmosphere/liquid-checks.js';
import { unitOf } from '../tables/units.js';
import type { BlockCache } from './blocks.js';
import type { Timed } from './choose.js';
import { sampleField } from './field.js';
import type { StoredField } from './fields.js';
import { sampleOf, type SampledColumn } from './sample.js';
import type { PlaneReader, StepUse } from './types.js';

/** Until this day, GFS and GDAS had one field for liquid and ice. */
const GFS_PARTED = '2019-06-12T12';

/** In kg/kg. Less rain than this absorbs next to nothing. */
const LEAST_RAIN = 1e-6;

export function liquidMeasureOf({ entry, step }: Timed): LiquidMeasure {
  if (unitOf(entry.units, 'density')) return 'density';
  const isGfs = entry.mixedPhaseModel === 'GFS' || entry.mixedPhaseModel === 'GDAS';
  return isGfs && (entry.run ?? entry.times[step] ?? GFS_PARTED) < GFS_PARTED ? 'condensate' : 'mixingRatio';
}

export const condensateWarning = (name: string): string =>
  `${name} holds liquid and ice together, as in GFS before 12 June 2019; the liquid's share is assumed, from all at 0 C to none at -23 C`;

/** A field's values above the ground in some columns, which are those of `nodes`. */
export async function wetColumns(
  field: StoredField,
  sample: readonly SampledColumn[],
  nodes: Int32Array,
  cache: BlockCache,
): Promise<LiquidSample['columns']> {
  const values = await sampleField(field, nodes, field.columns.length, cache);
  return sample.map(({ air, place, lowest }) =>
    Array.from({ length: air.hasGaps ? 0 : air.count }, (_, k) => ({
      heightKm: air.heightKm[k],
      pressureHPa: air.totalPressureHPa[k],
      temperatureK: air.temperatureK[k],
      liquid: values[(k + field.levels.length - air.count) * nodes.length + place],
    })).filter(({ liquid }, k) => k >= lowest && !Number.isNaN(liquid)),
  );
}

/** The rain is read only for a lone column. A map would take longer by a whole field. */
export async function rainWarnings(
  { name, values }: { readonly name: string; readonly values?: StoredField },
  planes: PlaneReader,
  cache: BlockCache,
  { node, isAlone }: StepUse,
): Promise<string[]> {
  if (!isAlone || !values) return [rainWarning(name, 'beside its cloud')];
  const nodes = Int32Array.of(node);
  const [levels = []] = await wetColumns(values, (await sampleOf(planes, nodes))(), nodes, cache);
  return levels.some(({ liquid }) => liquid > LEAST_RAIN) ? [rainWarning(name)] : [];
}
