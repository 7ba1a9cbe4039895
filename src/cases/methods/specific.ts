import { noLiquid } from '../../absorption/amounts.js';
import { ADDED_PARTS } from '../../absorption/parts.js';
import { resolveAir, type ResolvedAir } from '../../air/parcel.js';
import { heightIn } from '../../atmosphere/atmosphere.js';
import type { Cell } from '../../report/report.js';
import { InputError } from '../../quantities/errors.js';
import { checkedSwitch, pickedOptions, refuseOptions } from '../../quantities/options.js';
import { AIR_HEIGHT, checked } from '../../quantities/ranges.js';
import { opacityNp, transmission } from '../../path/instrument.js';
import {
  ATMOSPHERE_INPUTS,
  ATMOSPHERE_OPTIONS,
  ATMOSPHERE_SETTINGS,
  atmospheresOf,
  choosesAtmosphere,
  type Atmospheres,
} from '../atmospheres.js';
import { failure, need, presence, type Case, type Job, type Method, type Outcome } from '../method.js';
import { specificColumns } from '../../report/columns.js';
import { liquidWarnings, usesLiquidOfAir, wantsTableLiquid } from './absorbers.js';
import { AIR_INPUTS, hasAir, isAirInput, needAir, needFrequency } from './air.js';

interface Parcel extends ResolvedAir {
  readonly heightKm?: number;
  readonly liquidGM3?: number;
  readonly airTime?: string;
  readonly p835?: number;
}

function givenAir(one: Case): Parcel | InputError {
  try {
    const air = resolveAir(one);
    return one.heightKm === undefined ? air : { ...air, heightKm: checked(AIR_HEIGHT, one.heightKm, 'heightKm') };
  } catch (error) {
    return failure(error);
  }
}

/** With `cloud`, the parcel has the atmosphere's own liquid. */
async function airIn(atmospheres: Atmospheres, one: Case, cloud: boolean): Promise<Parcel> {
  const { atmosphere, airTime } = await atmospheres.of(one);
  const heightKm = heightIn(atmosphere, one.heightKm ?? 'ground', 'heightKm');
  const ofLiquid = one.liquidDensityGM3 === undefined ? liquidWarnings(atmosphere, cloud) : [];
  if (cloud && !atmosphere.liquidAt) throw noLiquid();
  return {
    ...resolveAir(atmosphere.airAt(heightKm)),
    ...{ heightKm, airTime, p835: atmosphere.edition },
    liquidGM3: cloud ? atmosphere.liquidAt?.(heightKm) : undefined,
    warnings: ofLiquid.length > 0 ? [...atmosphere.warnings, ...ofLiquid] : atmosphere.warnings,
  };
}

function prepare(job: Job): (cases: readonly Case[]) => Promise<Outcome[]> {
  const { has, frequenciesGHz } = job;
  needFrequency(has);
  const { lines, columnarOzoneDU } = job.options;
  if (typeof columnarOzoneDU === 'object')
    throw new InputError('columnarOzoneDU takes one value here', 'columnarOzoneDU');
  const cloud = usesLiquidOfAir(job, ['liquidDensityGM3']);
  const hasLiquid = cloud || has('liquidDensityGM3');
  const others = lines ? ATMOSPHERE_OPTIONS : ['heightKm', ...ATMOSPHERE_OPTIONS];
  if (hasAir(has)) {
    needAir(has);
    if (lines) need(has, ['heightKm'], 'the height, which says how much there is of each gas', 'height_km');
    refuseOptions(presence(has, others), others, 'to air that is given by its pressure, temperature and humidity');
  } else refuseOptions(job.options, ['over'], 'without a relative humidity or a dew point');
  const atmospheres = hasAir(has) ? undefined : atmospheresOf(job);
  const opacity = checkedSwitch(job.options.opacity, 'opacity');
  if (opacity) need(has, ['distanceKm'], 'the distance, which an opacity needs', 'distance_km');
  const width = frequenciesGHz?.length ?? 1;

  return async (cases) => {
    const parcels: (Parcel | InputError)[] = [];
    for (const one of cases)
      parcels.push(atmospheres ? await airIn(atmospheres, one, cloud).catch(failure) : givenAir(one));
    const [p, e, T, f, h, liquid] = [0, 0, 0, 0, 0, 0].map(() => new Float64Array(cases.length));
    let count = 0;
    let p835: number | undefined;
    parcels.forEach((air, i) => {
      if (air instanceof InputError) return;
      p[count] = air.dryPressureHPa;
      e[count] = air.vapourPressureHPa;
      T[count] = air.temperatureK;
      h[count] = Math.min(air.heightKm ?? NaN, AIR_HEIGHT.max);
      liquid[count] = air.liquidGM3 ?? cases[i].liquidDensityGM3 ?? NaN;
      f[count++] = cases[i].frequencyGHz ?? NaN;
      p835 = air.p835;
    });
    if (count === 0) return parcels as InputError[];
    const points = await (
      await job.engine()
    ).points({
      ...job.run,
      ...(frequenciesGHz ? { frequenciesGHz } : { frequencyGHz: f.subarray(0, count) }),
      dryPressureHPa: p.subarray(0, count),
      vapourPressureHPa: e.subarray(0, count),
      temperatureK: T.subarray(0, count),
      columnarOzoneDU,
      ...(lines && { heightKm: h.subarray(0, count) }),
      ...(hasLiquid && { liquidDensityGM3: liquid.subarray(0, count) }),
    });
    job.credit({
      ...points,
      editions: { p676: points.editions.p676, p835, ...pickedOptions(points.editions, ['p453', 'p840']) },
    });
    // What the engine says of the air has been said of each row. The rest is about the back end.
    const ofEngine = points.warnings.filter((warning) => /\b(?:simd|webg(?:l|pu))\b/.test(warning));
    const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm } = points;
    const added = ADDED_PARTS.filter((part) => points[`${part}DbPerKm`]);
    const planes = added.map((part) => points[`${part}DbPerKm`] as Float64Array);
    const columns = specificColumns({ hasDistance: has('distanceKm'), opacity, added });
    let next = 0;
    return parcels.map((air, i): Outcome => {
      if (air instanceof InputError) return air;
      const point = next++;
      const { distanceKm } = cases[i];
      function cellsAt(frequency: number): Cell[] {
        const at = point * width + frequency;
        const fGHz = frequenciesGHz ? frequenciesGHz[frequency] : f[point];
        const cells = [fGHz, totalDbPerKm[at], oxygenDbPerKm[at], waterVapourDbPerKm[at]];
        for (const perKm of planes) cells.push(perKm[at]);
        cells.push(phaseDegPerKm[at]);
        if (distanceKm === undefined) return cells;
        const totalDb = totalDbPerKm[at] * distanceKm;
        cells.push(totalDb);
        for (const perKm of planes) cells.push(perKm[at] * distanceKm);
        if (opacity) cells.push(opacityNp(totalDb), transmission(totalDb));
        return cells;
      }
      const warnings = ofEngine.length > 0 ? [...air.warnings, ...ofEngine] : air.warnings;
      return { columns, warnings, airTime: air.airTime, cellsAt };
    });
  };
}

/** Every case's air goes to the engine together, as points. */
export const method: Method = {
  inputs: ['frequencyGHz', 'distanceKm', 'heightKm', ...AIR_INPUTS, ...ATMOSPHERE_INPUTS, 'liquidDensityGM3'],
  settings: [
    'over',
    'opacity',
    'edition',
    'cloud',
    'lines',
    'columnarOzoneDU',
    'tolerance',
    'verify',
    ...ATMOSPHERE_SETTINGS,
  ],
  blockCases: () => 4096,
  reads: (key, _, options) => (key === 'liquidDensityGM3' ? wantsTableLiquid(options) : undefined),
  applies: (key, has, options) =>
    key === 'frequencyGHz' ||
    key === 'distanceKm' ||
    key === 'liquidDensityGM3' ||
    isAirInput(key) ||
    (key === 'heightKm' && options.lines !== undefined) ||
    (!hasAir(has) && (key === 'heightKm' || choosesAtmosphere(key, has, options))),
  prepare,
};
