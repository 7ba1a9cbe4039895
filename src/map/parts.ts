// A map as parts that are computed one after another: a layer for each time or percentage, and blocks of rows in each.
import type { Progress } from '../engine/types.js';
import { exactlyOne, pickedOptions } from '../quantities/options.js';
import { stepsThatFit } from '../weather/choose-step.js';
import { runOf } from './draft.js';
import { mergeNotes, NO_NOTES, notesOfStep, runResultOf } from './notes.js';
import { checkedPercents } from './percents.js';
import { ELEVATION_LISTS } from './rays.js';
import { resolveRequest, valueCountOf, type MapRequest } from './request.js';
import type { AnyMap, ElevationAxis, MapFrame, MapInputs, MapOptions } from './types.js';

export interface Layer {
  /** Its time or percentage, as a warning names it. */
  readonly name: string;
  readonly options: MapOptions;
}

export interface MapPlan {
  readonly request: MapRequest;
  /** The axis along which the layers lie, if there is one. */
  readonly stack?: Pick<MapFrame, 'times' | 'percents'>;
  readonly layers: readonly Layer[];
  readonly valueCount: number;
}

function layersOf(options: MapOptions): Pick<MapPlan, 'stack' | 'layers'> {
  const { weather, time, month } = options;
  if (options.percents !== undefined) {
    exactlyOne(options, ['percent', 'percents']);
    const percents = checkedPercents(options.percents);
    const optionsAt = (percent: number): MapOptions => ({ ...options, percents: undefined, percent });
    const layers = percents.map((percent) => ({ name: `${percent} %`, options: optionsAt(percent) }));
    return { stack: { percents: Float64Array.from(percents) }, layers };
  }
  if (!weather || time !== 'all') return { layers: [{ name: '', options }] };
  const steps = stepsThatFit(weather.name, weather.times, { month });
  const layers = steps.map((step) => ({ name: weather.times[step], options: { ...options, time: step } }));
  return { stack: { times: layers.map(({ name }) => name) }, layers };
}

export function planMap(options: MapOptions): MapPlan {
  const request = resolveRequest(options);
  const { stack, layers } = layersOf(options);
  return { request, stack, layers, valueCount: layers.length * valueCountOf(request) };
}

/** The `onProgress` of a part of the map that begins when this many cells, of all layers, are done. */
export function progressFrom({ request, layers }: MapPlan, cellsDone: number): (progress: Progress) => void {
  const total = layers.length * request.latitudesDeg.length * request.longitudesDeg.length;
  return ({ done }) => request.options.onProgress?.({ done: cellsDone + done, total });
}

/** What a map says of itself, without its values. */
export type MapRecord = Omit<AnyMap, AnyMap['quantities'][number] | 'statusCodes' | 'elevationDeg'>;

function stackedInputs({ time, percent, ...inputs }: MapInputs, { stack }: MapPlan): MapInputs {
  const { times } = stack ?? {};
  if (time !== undefined && times)
    return { ...inputs, steps: times.length, first_time: times[0], last_time: times[times.length - 1] };
  return { ...inputs, source: String(inputs.source).replace(`, ${percent} % of the time`, '') };
}

/** Gathers the records of a map's parts, which are added in order, into that of the whole. */
export class PartRecords {
  private notes = NO_NOTES;
  private blocks: ReturnType<typeof runOf>[] = [];
  private rowsDone = 0;
  private inputs: MapInputs = {};
  /** What every part has alike. */
  private shared?: Pick<AnyMap, 'shape' | 'frequenciesGHz' | 'quantities' | keyof ElevationAxis>;
  private columnsInFull?: number;
  private readonly fields = new Map<string, Set<string>>();

  constructor(private readonly plan: MapPlan) {}

  add(part: AnyMap): void {
    const { latitudesDeg, longitudesDeg } = this.plan.request;
    // A block that has nothing to compute gives no tolerance.
    this.inputs = { ...part.inputs, ...this.inputs };
    this.shared = pickedOptions(part, ['shape', 'frequenciesGHz', 'quantities', ...ELEVATION_LISTS]);
    if (part.columnsInFull !== undefined) this.columnsInFull = (this.columnsInFull ?? 0) + part.columnsInFull;
    for (const [name, field] of Object.entries(part.fields ?? {}))
      this.fields.set(name, (this.fields.get(name) ?? new Set<string>()).add(field));
    this.blocks.push(runOf(part));
    if ((this.rowsDone += part.latitudesDeg.length) < latitudesDeg.length) return;
    const { name } = this.plan.layers[this.notes.steps];
    this.notes = mergeNotes(this.notes, notesOfStep(name, this.blocks, latitudesDeg.length * longitudesDeg.length));
    [this.blocks, this.rowsDone] = [[], 0];
  }

  /** The record so far. */
  whole(): MapRecord {
    const { request, stack, layers } = this.plan;
    const { latitudesDeg, longitudesDeg } = request;
    const { shape, ...shared } = this.shared as NonNullable<typeof this.shared>;
    const fields = [...this.fields].map(([name, all]) => [name, [...all].join('; ')]);
    return {
      shape: [...(stack ? [layers.length] : []), ...shape.slice(0, -2), latitudesDeg.length, longitudesDeg.length],
      ...{ ...stack, ...shared, latitudesDeg, longitudesDeg },
      inputs: stack ? stackedInputs(this.inputs, this.plan) : this.inputs,
      ...runResultOf(this.notes),
      ...(this.columnsInFull !== undefined && { columnsInFull: this.columnsInFull }),
      ...(fields.length > 0 && { fields: Object.fromEntries(fields) as MapFrame['fields'] }),
    };
  }
}

/** All the layers of a map, in memory. */
export async function stackedMap(plan: MapPlan, compute: (options: MapOptions) => Promise<AnyMap>): Promise<AnyMap> {
  const { request, layers } = plan;
  const cells = request.latitudesDeg.length * request.longitudesDeg.length;
  const records = new PartRecords(plan);
  const arrays: Record<string, Float64Array | Uint8Array> = {};
  for (const [i, { options }] of layers.entries()) {
    const layer = await compute({ ...options, onProgress: progressFrom(plan, i * cells) });
    records.add(layer);
    for (const name of [...layer.quantities, 'elevationDeg', 'statusCodes'] as const) {
      const values = layer[name];
      if (!values) continue;
      arrays[name] ??= new (name === 'statusCodes' ? Uint8Array : Float64Array)(layers.length * values.length);
      arrays[name].set(values, i * values.length);
    }
  }
  return { ...records.whole(), ...arrays } as AnyMap;
}
