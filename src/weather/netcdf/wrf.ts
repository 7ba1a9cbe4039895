// WRF stores departures from a base state, potential temperature, and geopotential at the boundaries of its levels.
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

/** Replaces those variables by the pressure, temperature and geopotential of the levels. */
export function withWrfFields(dataset: Dataset): Dataset {
  const [T, P, PB, PH, PHB] = ['T', 'P', 'PB', 'PH', 'PHB'].map((name) =>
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
  }
  return { ...dataset, variables: [...dataset.variables.filter((some) => some !== T && some !== P), ...made] };
}
