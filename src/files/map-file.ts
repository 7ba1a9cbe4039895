// A map of any size, from an engine to a NetCDF file.
import { statfs, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Engine } from '../create-engine.js';
import { InputError, shown } from '../quantities/errors.js';
import { blocksOf } from '../map/blocks.js';
import { griddedData, statusVariable } from '../map/gridded.js';
import { PartRecords, planMap, type MapPlan, type MapRecord } from '../map/parts.js';
import { MAX_VALUES } from '../map/request.js';
import type { AnyMap, MapOptions } from '../map/types.js';
import { netcdfChunks } from '../report/grids/netcdf.js';
import { cellCountOf } from '../report/grids/planes.js';
import type { GriddedData } from '../report/grids/types.js';
import { GridFile } from './grid-file.js';
import { checkWritable, isStream, writeWholeFile } from './whole-file.js';

/** What `engine.map` would give, without its arrays of values. */
export type WrittenMap = MapRecord;

/** How a map is cut up and stored. */
export interface MapStorage {
  /** About the most values in a block. */
  readonly blockValues: number;
  /** A map of more values than this is stored in float32, with one status for all frequencies. */
  readonly mostDoubles: number;
}

const STORAGE: MapStorage = { blockValues: 2 ** 24, mostDoubles: MAX_VALUES };

function withOneStatus(data: GriddedData): GriddedData {
  const frequencies = data.axes.find(({ name }) => name === 'frequency_ghz')?.values.length ?? 1;
  const cells = cellCountOf(data);
  const variables = data.variables.map((variable) => {
    const { values, axes, meanings } = variable;
    if (!meanings) return variable;
    const codes = new Uint8Array(values.length / frequencies);
    for (let at = 0; at < codes.length; at++) codes[at] = values[(at - (at % cells)) * frequencies + (at % cells)];
    return statusVariable(
      codes,
      axes.filter((name) => name !== 'frequency_ghz'),
    );
  });
  return { ...data, variables };
}

async function checkRoom(path: string, bytes: number): Promise<void> {
  const { bavail, blocks, bsize } = await statfs(dirname(path));
  // Some network file systems report no size at all.
  if (blocks === 0 || bytes <= bavail * bsize) return;
  const inGB = (count: number): string => `${(count / 1e9).toPrecision(3)} GB`;
  throw new InputError(`${shown(path)} would take over ${inGB(bytes)}, and its disk has ${inGB(bavail * bsize)} free`);
}

async function fill(engine: Engine, plan: MapPlan, handle: FileHandle, storage: MapStorage): Promise<WrittenMap> {
  const isLarge = plan.valueCount > storage.mostDoubles;
  // Only Annex 2 can fail at one frequency and not at another.
  const stored = (map: AnyMap): GriddedData =>
    isLarge && map.method !== 'annex-2' ? withOneStatus(griddedData(map)) : griddedData(map);
  const records = new PartRecords(plan);
  let file: GridFile | undefined;
  let outline: AnyMap | undefined;
  try {
    for await (const { map, layer, firstRow } of blocksOf((part) => engine.map(part), plan, storage.blockValues)) {
      records.add(map);
      if (!file) {
        const empty = { statusCodes: new Uint8Array(), elevationDeg: map.elevationDeg && new Float64Array() };
        outline = { ...records.whole(), ...empty, method: map.method } as AnyMap;
        file = new GridFile(handle, stored(outline), isLarge ? 'float' : 'double');
      }
      await file.write(stored(map), layer, firstRow);
    }
  } finally {
    await file?.idle();
  }
  await file?.finish(stored({ ...(outline as AnyMap), ...records.whole() }));
  return records.whole();
}

export async function writeMap(
  engine: Engine,
  path: string,
  options: MapOptions,
  storage: MapStorage,
): Promise<WrittenMap> {
  const plan = planMap(options);
  checkWritable(path, 'path');
  const writing = { signal: options.signal, isPrecious: true };
  if (plan.valueCount <= storage.blockValues || (isStream(path) && plan.valueCount <= MAX_VALUES)) {
    const map = await engine.map(options);
    await writeWholeFile(path, netcdfChunks(griddedData(map)), writing);
    const arrays = [...map.quantities, 'statusCodes', 'elevationDeg'];
    return Object.fromEntries(Object.entries(map).filter(([key]) => !arrays.includes(key))) as WrittenMap;
  }
  await checkRoom(path, plan.valueCount * (plan.valueCount > storage.mostDoubles ? 4 : 8));
  let written: WrittenMap | undefined;
  await writeWholeFile(path, async (file) => void (written = await fill(engine, plan, file, storage)), writing);
  return written as WrittenMap;
}

/** Computes a map in blocks of rows and writes it, whole or not at all. Memory does not grow with its size. */
export const writeMapNetcdf = (engine: Engine, path: string, options: MapOptions): Promise<WrittenMap> =>
  writeMap(engine, path, options, STORAGE);
