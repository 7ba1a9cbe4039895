// Tests the chosen fields against physics, and says which is at fault.
import { liquidDoubts, liquidFault } from '../atmosphere/liquid-checks.js';
import { InputError } from '../quantities/errors.js';
import type { BlockCache } from './blocks.js';
import { partOf, type Chosen } from './choose.js';
import { sampleField } from './field.js';
import type { StepFields } from './fields.js';
import { wetColumns } from './liquid.js';
import * as physics from './physics.js';
import { PARTS, spelledPart, type Part } from './roles.js';
import { nodesAround, sampleOf, type SampledColumn } from './sample.js';
import type { DescribedStep } from './step-fields.js';
import type { PlaneReader, StepUse } from './types.js';

/** A change of the vapour by more than this share is worth a warning. */
const NOTABLE_CHANGE = 0.01;

function refusal(chosen: Chosen, part: Part, fault: string): InputError {
  const { name = '', units = '', fileName = '' } = chosen[part]?.entry ?? {};
  const others = chosen.others.filter((entry) => partOf(entry) === part).map((entry) => entry.name);
  const [example = 'NAME'] = others;
  const without = /^(?:height|surface)/.test(part) ? `, or ${spelledPart(part)}=none` : '';
  return new InputError(
    `${name} (${units}) in ${fileName} cannot be the ${spelledPart(part, ' ')}: it ${fault}; ` +
      `correct its units, or choose another field, as in ${spelledPart(part)}=${example}${without}`,
    'fields',
  );
}

/** The other humidity on two levels only, since each may cost the decoding of a field. */
async function otherHumidityAt(
  { values, measure }: NonNullable<StepFields['humidity']>,
  [first]: readonly SampledColumn[],
  nodes: Int32Array,
  cache: BlockCache,
): Promise<Parameters<typeof physics.disagreement>[2]> {
  const missing = values.levels.length - first.air.count;
  const offBy = (k: number, hPa: number): number => Math.abs((first.air.totalPressureHPa[k - missing] ?? 0) - hPa);
  const held = [...values.levels.keys()].filter((k) => values.levels[k] >= 0);
  const picked = [850, 500].map((hPa) => held.reduce((a, b) => (offBy(b, hPa) < offBy(a, hPa) ? b : a)));
  const levels = values.levels.map((index, k) => (picked.includes(k) ? index : -1));
  return { measure, values: await sampleField({ ...values, levels }, nodes, values.columns.length, cache) };
}

/** Rejects if a field cannot be what it was taken for. */
export async function checkFields(
  chosen: Chosen,
  { fields, otherHumidity }: DescribedStep,
  planes: PlaneReader,
  cache: BlockCache,
  node: number,
): Promise<void> {
  for (const part of PARTS) if (part !== 'rain') await chosen[part]?.entry.verify?.();
  const nodes = nodesAround(node, fields);
  const sample = (await sampleOf(planes, nodes))();
  const tests: [Part, typeof physics.heightFault][] = [
    ['surfacePressure', physics.surfacePressureFault],
    ['surfaceHeight', physics.surfaceHeightFault],
    ['pressure', physics.pressureFault],
    ['temperature', physics.temperatureFault],
    ['height', physics.heightFault],
    ['surfacePressure', () => physics.groundFault(sample, Boolean(fields.height))],
    ['humidity', physics.saturationFault],
    ['humidity', physics.excessVapourFault],
  ];
  for (const [part, test] of tests) {
    const fault = chosen[part] && test(sample);
    if (fault) throw refusal(chosen, part, fault);
  }
  if (!otherHumidity || sample.length === 0) return;
  const other = await otherHumidityAt(otherHumidity, sample, nodes, cache);
  const ratio = physics.disagreement(sample, planes.format.levels, other);
  if (ratio === undefined) return;
  const [own, rival] = [chosen.humidity, chosen.otherHumidity].map((timed) => timed?.entry.name);
  throw new InputError(
    `${own} in ${chosen.humidity?.entry.fileName} gives ${ratio} times the vapour that ${rival} gives; ` +
      `choose the right one, as in humidity=${own} or humidity=${rival}`,
    'fields',
  );
}

/** Rejects if the liquid cannot be that, and else gives the doubts about it. A lone column is judged by itself. */
export async function checkLiquid(
  chosen: Chosen,
  { fields }: DescribedStep,
  planes: PlaneReader,
  cache: BlockCache,
  { node, isAlone }: StepUse,
): Promise<string[]> {
  if (!fields.liquid || !chosen.liquid) return [];
  const nodes = Int32Array.from(new Set([node, ...nodesAround(node, fields)])).sort();
  const sample = (await sampleOf(planes, nodes))();
  const { measure, values } = fields.liquid;
  const columns = await wetColumns(values, sample, nodes, cache);
  const fault = liquidFault({ measure, columns });
  if (fault) throw refusal(chosen, 'liquid', fault);
  const judged = isAlone ? columns.filter((_, i) => nodes[sample[i].place] === node) : columns;
  return liquidDoubts({ measure, columns: judged }, chosen.liquid.entry.name);
}

/** For a relative humidity that is taken over water only because nothing says otherwise. */
export async function phaseWarnings(
  { fields }: DescribedStep,
  planes: PlaneReader,
  { node, isAlone, heightKm }: StepUse,
): Promise<string[]> {
  const columns = await sampleOf(planes, isAlone ? Int32Array.of(node) : nodesAround(node, fields));
  const mixed = columns({ measure: 'relativeOverMixed' });
  const differs = (column: SampledColumn, i: number): boolean =>
    physics.vapourAbove(mixed[i], heightKm) < (1 - NOTABLE_CHANGE) * physics.vapourAbove(column, heightKm);
  if (!columns().some(differs)) return [];
  return [
    'the relative humidity is taken over water, since the file does not say; if it is over ice in cold air, as in ' +
      "ECMWF's models and GFS, the vapour is over 1 % less: settle it with --over water or --over mixed",
  ];
}
