// WRF stores departures from a base state, potential temperature, and geopotential at the boundaries of its levels.
// Its preprocessor, WPS, stores the surface as a first level.
import type { Dataset, Variable } from '../../formats/netcdf/types.js';
import { betweenNeighbours, derivedLike, readDecoded } from '../derived.js';
import { codingOf } from './coding.js';

const BASE_POTENTIAL_TEMPERATURE_K = 300;
const REFERENCE_PA = 1e5;

/** The gas constant of dry air over its heat capacity, as WRF has it. */
const KAPPA = 2 / 7;

type Read = (start: readonly number[], count: readonly number[]) => Promise<Float32Array>;

function sumOf(...variables: Variable[]): Read {
  const [first, ...rest] = variables.map((variable) => ({ variable, coding: codingOf(variable) }));
  return async (start, count) => {
    const sums = await readDecoded(first, start, count);
    for (const term of rest) {
      const values = await readDecoded(term, start, count);
      for (let i = 0; i < sums.length; i++) sums[i] += values[i];
    }
    return sums;
  };
}

/** The lowest boundary, if it is the ground. There the geopotential never departs from the base state. */
async function groundOf(PH: Variable, PHB: Variable, level: number): Promise<Variable[]> {
  const middle = PH.shape.map((length, d) => (d > level ? length >> 1 : 0));
  const [departure] = await sumOf(PH)(
    middle,
    middle.map(() => 1),
  );
  if (!(Math.abs(departure) < 1)) return [];
  const atBoundaries = sumOf(PH, PHB);
  const model = { shape: PH.shape.toSpliced(level, 1), chunkShape: PH.chunkShape?.toSpliced(level, 1) };
  const ground: Variable = {
    ...derivedLike(model, (start, count) => atBoundaries(start.toSpliced(level, 0, 0), count.toSpliced(level, 0, 1))),
    name: 'PH+PHB_surface',
    dimensions: PH.dimensions.toSpliced(level, 1),
    attributes: { standard_name: 'surface_geopotential', units: 'm2 s-2' },
  };
  return [ground];
}

const MET_EM_LEVELS = 'num_metgrid_levels';

/** The variables of WPS's met_em files whose names and attributes do not explain them. */
const MET_EM_NAMES: Readonly<Record<string, Variable['attributes'] | undefined>> = {
  GHT: { standard_name: 'geopotential_height' },
  HGT_M: { standard_name: 'surface_altitude', units: 'm' },
};

/** The first level is left out, since levels under the ground follow it. */
function metEmVariable(given: Variable): Variable {
  const variable = { ...given, attributes: { ...given.attributes, ...MET_EM_NAMES[given.name] } };
  const level = given.dimensions.indexOf(MET_EM_LEVELS);
  if (level < 0) return variable;
  return {
    ...variable,
    shape: given.shape.with(level, given.shape[level] - 1),
    chunkShape: given.chunkShape?.with(level, given.shape[level] - 1),
    read: (start, count, spare) => given.read(start.with(level, start[level] + 1), count, spare),
  };
}

/** The ground is the grid's own terrain. `PSFC` is the pressure on that of the coarser model that the air came from. */
function withMetEmFields(dataset: Dataset): Dataset {
  const hasTerrain = dataset.variables.some(({ name }) => name === 'HGT_M');
  const kept = dataset.variables.filter(({ name }) => !hasTerrain || !['PSFC', 'SOILHGT'].includes(name));
  return { ...dataset, variables: kept.map(metEmVariable) };
}

/** Replaces those variables by the pressure, temperature and geopotential of the levels. */
export async function withWrfFields(dataset: Dataset): Promise<Dataset> {
  if (dataset.variables.some(({ dimensions }) => dimensions.includes(MET_EM_LEVELS))) return withMetEmFields(dataset);
  const [T, P, PB, PH, PHB, HGT] = ['T', 'P', 'PB', 'PH', 'PHB', 'HGT'].map((name) =>
    dataset.variables.find((variable) => variable.name === name),
  );
  const level = T?.dimensions.indexOf('bottom_top') ?? -1;
  if (!T || !P || !PB || level < 0 || [P, PB].some(({ shape }) => shape.join() !== T.shape.join())) return dataset;
  const field = (name: string, standard_name: string, units: string, read: Read): Variable => ({
    ...derivedLike(T, read),
    name,
    dimensions: T.dimensions,
    attributes: { standard_name, units },
  });
  const [pressurePa, departureK] = [sumOf(P, PB), sumOf(T)];
  const made = [
    field('P+PB', 'air_pressure', 'Pa', pressurePa),
    field('T', 'air_temperature', 'K', async (start, count) => {
      const [pressures, values] = [await pressurePa(start, count), await departureK(start, count)];
      for (let i = 0; i < values.length; i++)
        values[i] =
          (values[i] + BASE_POTENTIAL_TEMPERATURE_K) * Math.exp(KAPPA * Math.log(pressures[i] / REFERENCE_PA));
      return values;
    }),
  ];
  const oneDeeper = (count: readonly number[]): number[] => count.with(level, count[level] + 1);
  if (PH && PHB && [PH, PHB].every(({ shape }) => shape.join() === oneDeeper(T.shape).join())) {
    const atBoundaries = sumOf(PH, PHB);
    const read: Read = async (start, count) =>
      betweenNeighbours(await atBoundaries(start, oneDeeper(count)), oneDeeper(count), level);
    made.push(field('PH+PHB', 'geopotential', 'm2 s-2', read));
    if (!HGT && !PH.shape.includes(0)) made.push(...(await groundOf(PH, PHB, level)));
  }
  return { ...dataset, variables: [...dataset.variables.filter((some) => some !== T && some !== P), ...made] };
}
