import { resolveAir, type ResolvedAir } from '../../air/parcel.js';
import { heightIn } from '../../atmosphere/atmosphere.js';
import type { Cell } from '../../report/report.js';
import { InputError } from '../../quantities/errors.js';
import { checkedSwitch, refuseOptions } from '../../quantities/options.js';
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
import { AIR_INPUTS, hasAir, isAirInput, needAir, needFrequency } from './air.js';

type Parcel = ResolvedAir & { readonly airTime?: string; readonly p835?: number };

function givenAir(one: Case): Parcel | InputError {
  try {
    return resolveAir(one);
  } catch (error) {
    return failure(error);
  }
}

async function airIn(atmospheres: Atmospheres, one: Case): Promise<Parcel> {
  const { atmosphere, airTime } = await atmospheres.of(one);
  const air = resolveAir(atmosphere.airAt(heightIn(atmosphere, one.heightKm ?? 'ground', 'heightKm')));
  return { ...air, warnings: atmosphere.warnings, airTime, p835: atmosphere.edition };
}

function prepare(job: Job): (cases: readonly Case[]) => Promise<Outcome[]> {
  const { has, frequenciesGHz } = job;
  needFrequency(has);
  const others = ['heightKm', ...ATMOSPHERE_OPTIONS];
  if (hasAir(has)) {
    needAir(has);
    refuseOptions(presence(has, others), others, 'to air that is given by its pressure, temperature and humidity');
  } else refuseOptions(job.options, ['over'], 'without a relative humidity or a dew point');
  const atmospheres = hasAir(has) ? undefined : atmospheresOf(job);
  const opacity = checkedSwitch(job.options.opacity, 'opacity');
  if (opacity) need(has, ['distanceKm'], 'the distance, which an opacity needs', 'distance_km');
  const columns = specificColumns({ hasDistance: has('distanceKm'), opacity });
  const width = frequenciesGHz?.length ?? 1;

  return async (cases) => {
    const parcels: (Parcel | InputError)[] = [];
    for (const one of cases) parcels.push(atmospheres ? await airIn(atmospheres, one).catch(failure) : givenAir(one));
    const [p, e, T, f] = [0, 0, 0, 0].map(() => new Float64Array(cases.length));
    let count = 0;
    let p835: number | undefined;
    parcels.forEach((air, i) => {
      if (air instanceof InputError) return;
      p[count] = air.dryPressureHPa;
      e[count] = air.vapourPressureHPa;
      T[count] = air.temperatureK;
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
    });
    job.credit({ ...points, editions: { p676: points.editions.p676, p835, p453: points.editions.p453 } });
    // What the engine says of the air has been said of each row. The rest is about the back end.
    const ofEngine = points.warnings.filter((warning) => /\b(?:simd|webg(?:l|pu))\b/.test(warning));
    const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm } = points;
    let next = 0;
    return parcels.map((air, i): Outcome => {
      if (air instanceof InputError) return air;
      const point = next++;
      const { distanceKm } = cases[i];
      function cellsAt(frequency: number): Cell[] {
        const at = point * width + frequency;
        const fGHz = frequenciesGHz ? frequenciesGHz[frequency] : f[point];
        const cells = [fGHz, totalDbPerKm[at], oxygenDbPerKm[at], waterVapourDbPerKm[at], phaseDegPerKm[at]];
        if (distanceKm === undefined) return cells;
        const totalDb = totalDbPerKm[at] * distanceKm;
        return cells.concat(opacity ? [totalDb, opacityNp(totalDb), transmission(totalDb)] : totalDb);
      }
      const warnings = ofEngine.length > 0 ? [...air.warnings, ...ofEngine] : air.warnings;
      return { columns, warnings, airTime: air.airTime, cellsAt };
    });
  };
}

/** Every case's air goes to the engine together, as points. */
export const method: Method = {
  inputs: ['frequencyGHz', 'distanceKm', 'heightKm', ...AIR_INPUTS, ...ATMOSPHERE_INPUTS],
  settings: ['over', 'opacity', 'edition', 'tolerance', 'verify', ...ATMOSPHERE_SETTINGS],
  blockCases: () => 4096,
  applies: (key, has, options) =>
    key === 'frequencyGHz' ||
    key === 'distanceKm' ||
    isAirInput(key) ||
    (!hasAir(has) && (key === 'heightKm' || choosesAtmosphere(key, has, options))),
  prepare,
};
