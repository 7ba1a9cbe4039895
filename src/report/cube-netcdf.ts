import { timeAxisOf } from './grids/time-axis.js';
import { classicChunks, type NewAttributes, type NewVariable } from '../formats/netcdf/write.js';
import { STATUSES } from '../path/status.js';
import { capitalised, rowOfColumn } from '../quantities/results.js';
import { textsOf, type Cube, type CubeVariable } from './cube.js';
import { described } from './grids/netcdf.js';
import { recordOf } from './grids/planes.js';
import type { GriddedData } from './grids/types.js';

/** The codes are those of a map's file. */
const MEANINGS: readonly string[] = [...STATUSES, 'bad-input'];

const NUMBER = /^ *(?:[-+]?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e[-+]?\d\d?)?)? *$/i;

/** Text is cut to this many bytes, since every value takes as much room as the longest. */
const MAX_TEXT_BYTES = 1000;

type Stored = Pick<NewVariable, 'type' | 'attributes'> & {
  readonly values: ArrayLike<number>;
  readonly width?: number;
};

function attributesOf(column: string): NewAttributes {
  const row = rowOfColumn(column);
  return row ? described({ label: capitalised(row.label ?? column), units: row.unit ?? '' }) : { long_name: column };
}

function storedText(texts: readonly string[]): Stored {
  const encoder = new TextEncoder();
  const width = Math.min(
    MAX_TEXT_BYTES,
    texts.reduce((most, text) => Math.max(most, encoder.encode(text).length), 1),
  );
  const values = new Uint8Array(texts.length * width);
  texts.forEach((text, i) => encoder.encodeInto(text, values.subarray(i * width, (i + 1) * width)));
  return { type: 'char', attributes: { _Encoding: 'utf-8' }, values, width };
}

/** Times that are dates become CF's times, and a status its code. A user's column of plain numbers becomes numbers. */
function stored(column: string, variable: CubeVariable): Stored {
  const { values, words } = variable;
  const numbers = (own: ArrayLike<number>, more?: NewAttributes): Stored => ({
    type: 'double',
    attributes: { _FillValue: NaN, ...more },
    values: own,
  });
  if (!words) return numbers(values);
  if (column === 'status') {
    const codes = words.map((word) => MEANINGS.indexOf(word));
    const attributes = { flag_values: MEANINGS.map((_, code) => code), flag_meanings: MEANINGS.join(' ') };
    return { type: 'byte', attributes, values: Uint8Array.from(values, (at) => codes[at]) };
  }
  if (column === 'time') {
    const { seconds, calendar } = timeAxisOf(words);
    // The year 0000 marks the months of a climatology.
    if (seconds.every(Number.isFinite) && !words[0].startsWith('0000')) {
      const attributes = { standard_name: 'time', units: 'seconds since 1970-01-01 00:00:00', calendar };
      return numbers(
        values.map((at) => seconds[at] ?? NaN),
        attributes,
      );
    }
  }
  if (!words.every((word) => NUMBER.test(word))) return storedText(textsOf(variable));
  return numbers(values.map((at) => (words[at]?.trim() ? Number(words[at]) : NaN)));
}

/** CF NetCDF-3 with a dimension for each axis. `labels` are the columns that tell the rows of a user's table apart. */
export function cubeChunks(
  cube: Cube,
  record: Pick<GriddedData, 'title' | 'meta'>,
  labels: readonly string[] = [],
): Iterable<Uint8Array> {
  const dimensions = Object.fromEntries(cube.axes.map(({ name, size }) => [name, size]));
  const taken = new Set([...Object.keys(dimensions), ...[...cube.variables.keys()].filter(rowOfColumn)]);
  function unused(wanted: string): string {
    let name = wanted;
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  }
  const nameOf = (column: string): string =>
    rowOfColumn(column) || column in dimensions
      ? column
      : unused(
          column
            .replace(/\W+/g, '_')
            .replace(/^_|_$/g, '')
            .replace(/^(?![a-z])/i, 'column_')
            .slice(0, 100),
        );
  const names = new Map([...cube.variables.keys()].map((column) => [column, nameOf(column)]));
  const labelAxis = cube.variables.get(labels[0])?.axes[0] ?? '';
  const coordinates = labels.flatMap((column) => (column in dimensions ? [] : names.get(column))).join(' ');

  const ofAxes = cube.axes.flatMap(({ name, values }): NewVariable[] =>
    values ? [{ name, type: 'double', dimensions: [name], attributes: attributesOf(name), values: () => values }] : [],
  );
  const ofColumns = [...cube.variables].map(([column, variable]): NewVariable => {
    const name = names.get(column) as string;
    const { type, attributes, values, width } = stored(column, variable);
    const length = width === undefined ? [] : [unused(`${name}_length`)];
    if (width !== undefined) dimensions[length[0]] = width;
    const isLabelled = variable.axes.includes(labelAxis) && !labels.includes(column);
    // CF allows no missing value in an axis.
    const ofAxis = name in dimensions && { _FillValue: undefined };
    return {
      ...{ name, type, dimensions: [...variable.axes, ...length], values: () => values },
      attributes: {
        ...attributesOf(column),
        ...attributes,
        ...ofAxis,
        ...(isLabelled && coordinates && { coordinates }),
      },
    };
  });
  return classicChunks({
    dimensions,
    attributes: { Conventions: 'CF-1.8', ...recordOf(record) },
    variables: [...ofAxes, ...ofColumns],
  });
}
