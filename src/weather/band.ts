import { AS_STORED, bandFormat, type FieldName } from '../engine/columns/band.js';
import { readColumn } from '../engine/columns/weather-column.js';
import type { BlockCache } from './blocks.js';
import { allDone, readPlanes } from './field.js';
import { storedFieldsOf, type StepFields } from './fields.js';
import { runsOf } from './runs.js';
import type { PlaneReader, WeatherSource, WeatherStep } from './types.js';

function planeReader(fields: StepFields, width: number, cache: BlockCache): PlaneReader {
  const { pressure, temperatureK, height, humidity, surfaceHPa } = fields;
  const stored = storedFieldsOf(fields);
  const format = bandFormat(
    {
      levels: temperatureK.levels.length,
      pressures: pressure.kind === 'field' ? { kind: 'field' } : pressure,
      measure: humidity?.measure ?? 'specificHumidity',
      liquidMeasure: fields.liquid?.measure,
      isGeometric: height?.isGeometric ?? false,
    },
    {
      ...(typeof surfaceHPa === 'number' && { surfaceHPa: AS_STORED }),
      ...Object.fromEntries(stored.map(([name, { coding }]) => [name, coding])),
    },
  );
  return {
    format,
    async read(nodes, { values, stride }) {
      const planesOf = (name: FieldName): Float32Array => values.subarray((format.fields[name]?.plane ?? 0) * stride);
      if (typeof surfaceHPa === 'number') planesOf('surfaceHPa').fill(surfaceHPa, 0, nodes.length);
      const runs = runsOf(nodes, width);
      cache.nextBand(stored.map(([, field]) => field));
      await allDone(stored.map(([name, field]) => readPlanes(field, runs, cache, { values: planesOf(name), stride })));
    },
  };
}

/**
 * The members of a step that read its fields. A source has one `cache` for all its steps. `grid` is the source itself, or
 * anything with its axes.
 */
export function readersOf(
  fields: StepFields,
  grid: Pick<WeatherSource, 'latitudesDeg' | 'longitudesDeg' | 'projected'>,
  cache: BlockCache,
): Required<Pick<WeatherStep, 'fields' | 'planes' | 'load'>> {
  const { latitudesDeg, longitudesDeg, projected } = grid;
  const planes = planeReader(fields, projected?.width ?? longitudesDeg.length, cache);
  const hasGround = Boolean(fields.surfaceHeightKm ?? (fields.height && fields.surfaceHPa));
  return {
    fields,
    planes,
    async load(row, longitudeIndices) {
      const nodes = longitudeIndices.map((j) =>
        projected ? projected.nodeAt(latitudesDeg[row], longitudesDeg[j]) : row * longitudesDeg.length + j,
      );
      const band = { values: new Float32Array(planes.format.planes * nodes.length), stride: nodes.length };
      await planes.read(
        nodes.map((node) => Math.max(0, node)),
        band,
      );
      return (place, assumedGroundKm, column) => {
        readColumn(planes.format, band, place, column, hasGround ? NaN : assumedGroundKm);
        if (nodes[place] < 0) column.count = 0;
      };
    },
  };
}
