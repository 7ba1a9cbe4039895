import { RANGE_CONTINUUM, RANGE_END, RANGE_FIRST, RANGE_SIZE } from '../../kernels/line-table.js';
import { stepsGHz } from '../absorption/absorber.js';
import { GROUP_SIZE, type Probes, type Tile } from './device.js';
import { firstRowsAt, packedTable } from './line-table.js';

/** What is to be added up: the loss of some absorbers, or their phase. */
export type Sought = Pick<Tile, 'absorbers' | 'dispersion'>;

/** Probes of every line at some frequencies, and the place of each frequency among them. */
export interface FullProbes extends Probes {
  readonly placeOf: Uint32Array;
}

/** The ranges of all that counts at a frequency. */
export function allRanges({ absorbers, dispersion }: Sought, frequencyGHz: number): number[] {
  const { starts } = packedTable(absorbers);
  const firsts = dispersion ? starts : firstRowsAt(absorbers, frequencyGHz);
  return absorbers.flatMap(({ table }, part) =>
    dispersion && !table.hasPhase ? [0, 0, 0] : [firsts[part], starts[part + 1], Number(table.continuum !== undefined)],
  );
}

/** Numbers the stretches of frequency between the steps of the loss. Within one, the same lines count. */
export function stretchFinder({ absorbers, dispersion }: Sought): (frequencyGHz: number) => number {
  const steps = dispersion ? [] : stepsGHz(absorbers);
  return (frequencyGHz) => {
    let stretch = 0;
    while (stretch < steps.length && frequencyGHz > steps[stretch]) stretch++;
    return stretch;
  };
}

/** Frequencies of one stretch are put together, since a group shares its lines. */
export function fullProbes(sought: Sought, frequenciesGHz: Float64Array): FullProbes {
  const stretches = Uint8Array.from(frequenciesGHz, stretchFinder(sought));
  const kinds = new Set(stretches);
  const groupSize = RANGE_SIZE * sought.absorbers.length;
  const groups = Math.ceil(frequenciesGHz.length / GROUP_SIZE) + kinds.size;
  const probes = { frequenciesGHz: new Float64Array(groups * GROUP_SIZE), ranges: new Int32Array(groups * groupSize) };
  const placeOf = new Uint32Array(frequenciesGHz.length);
  let count = 0;
  for (const stretch of kinds) {
    const ranges = allRanges(sought, frequenciesGHz[stretches.indexOf(stretch)]);
    for (let i = 0; i < stretches.length; i++) {
      if (stretches[i] !== stretch) continue;
      if (count % GROUP_SIZE === 0) probes.ranges.set(ranges, (count / GROUP_SIZE) * groupSize);
      placeOf[i] = count;
      probes.frequenciesGHz[count++] = frequenciesGHz[i];
    }
    for (; count % GROUP_SIZE !== 0; count++) probes.frequenciesGHz[count] = probes.frequenciesGHz[count - 1];
  }
  return { ...sliceProbes(probes, 0, count / GROUP_SIZE), isWholeLoss: !sought.dispersion, placeOf };
}

export const groupCount = ({ frequenciesGHz }: Probes): number => frequenciesGHz.length / GROUP_SIZE;

export function sliceProbes(probes: Probes, firstGroup: number, endGroup: number): Probes {
  const size = probes.ranges.length / groupCount(probes);
  return {
    frequenciesGHz: probes.frequenciesGHz.subarray(firstGroup * GROUP_SIZE, endGroup * GROUP_SIZE),
    ranges: probes.ranges.subarray(firstGroup * size, endGroup * size),
    isWholeLoss: probes.isWholeLoss,
  };
}

/** How many lines one group adds up. A continuum counts as one. */
export function linesInGroup(probes: Probes, group: number): number {
  const { ranges } = probes;
  const size = ranges.length / groupCount(probes);
  let count = 0;
  for (let at = group * size; at < (group + 1) * size; at += RANGE_SIZE)
    count += ranges[at + RANGE_END] - ranges[at + RANGE_FIRST] + ranges[at + RANGE_CONTINUUM];
  return count;
}
