import { boundedAtmosphere, SPACE_KM, type Atmosphere } from '../../atmosphere/atmosphere.js';
import type { Engine } from '../../create-engine.js';
import type { LayerGrid, LayerGridOptions, RunOptions } from '../../engine/types.js';
import { shown } from '../../quantities/errors.js';
import { pickedOptions } from '../../quantities/options.js';
import { P453_EDITION } from '../../quantities/provenance.js';
import { resolveAir, type AirOptions } from '../../air/parcel.js';
import { heightsOver } from '../flags/heights.js';
import { type Flags } from '../flags/table.js';
import { type OutputFlags } from '../output/output.js';

export type SpecificFlags = Flags<'frequencyGHz' | 'heightKm' | 'distanceKm'> &
  OutputFlags & { readonly frequencyGHz: Float64Array };

/** One run of `specific` in one atmosphere. */
export interface SpecificJob {
  readonly flags: SpecificFlags;
  readonly atmosphere: Atmosphere;
  /** True if the atmosphere only stands for the air that the flags describe. */
  readonly isGiven: boolean;
  readonly engine: Engine;
  readonly run: RunOptions;
}

/** The same air at every height, so that the engine can take it. Its edition is never reported. */
export function uniformAtmosphere(options: AirOptions): Atmosphere {
  const { totalPressureHPa, temperatureK, vapourDensityGM3, warnings } = resolveAir(options);
  const [P, T, rho] = [totalPressureHPa, temperatureK, vapourDensityGM3].map((value) =>
    shown(Number(value.toPrecision(6))),
  );
  const name = `${P} hPa in total, ${T} K, ${rho} g/m3`;
  const about = { name, groundKm: 0, bottomKm: 0, topKm: SPACE_KM, edition: 7, warnings };
  return boundedAtmosphere(about, () => ({ totalPressureHPa, temperatureK, vapourDensityGM3 }));
}

/** All are checked at once, so that a bad one shows before any row does. */
export function heightsOf({ flags, atmosphere }: SpecificJob): Float64Array {
  const heightsKm = heightsOver(atmosphere, flags.heightKm);
  for (const heightKm of heightsKm) atmosphere.airAt(heightKm);
  return heightsKm;
}

/** The atmosphere, with the fog of --liquid-density at every height. */
function airOf({
  atmosphere,
  flags: { liquidDensityGM3 },
}: SpecificJob): Pick<LayerGridOptions, 'atmosphere' | 'cloud'> {
  if (liquidDensityGM3 === undefined) return { atmosphere };
  return { atmosphere: { ...atmosphere, liquidAt: () => liquidDensityGM3, liquidField: undefined }, cloud: true };
}

export async function gridOf(
  job: SpecificJob,
  frequenciesGHz: Float64Array,
  heightsKm: Float64Array,
  phase = false,
): Promise<LayerGrid> {
  const grid = await job.engine.layerGrid({ ...job.run, ...airOf(job), frequenciesGHz, heightsKm, phase });
  const editions = { ...pickedOptions(grid.editions, ['p676', 'p840']), p453: P453_EDITION };
  return job.isGiven ? { ...grid, editions } : grid;
}
