import { columnFormat, writeColumn, WeatherColumn } from '../engine/columns/weather-column.js';
import type { PlaneReader, WeatherStep } from './types.js';

/** Bands from a step that gives only one column at a time. The plane of the ground holds what is assumed of it. */
export function planesFromLoad(step: WeatherStep, width: number): PlaneReader {
  // One level more, which is left empty at the top of a column that has gaps.
  const format = columnFormat(step.maxLevels + 1);
  const column = new WeatherColumn(step.maxLevels);
  return {
    format,
    async read(nodes, planes) {
      const grounds = planes.values.subarray((format.fields.groundKm?.plane ?? 0) * planes.stride);
      const rows = nodes.map((node) => Math.floor(node / width));
      for (let first = 0, end = 0; first < nodes.length; first = end) {
        while (rows[end] === rows[first]) end++;
        const read = await step.load(
          rows[first],
          nodes.slice(first, end).map((node) => node % width),
          0,
        );
        for (let place = first; place < end; place++) {
          read(place - first, grounds[place], column);
          writeColumn(format, planes, place, column, column.count, column.groundKm, column.hasGaps);
        }
      }
    },
  };
}
