import { textOf, type TableCell } from '../../tables/stream.js';
import { keyOf } from '../../tables/units.js';
import { shown } from '../../quantities/errors.js';
import { rangeOf, type InputKey } from '../../quantities/inputs.js';
import type { CellFault } from './cells.js';
import type { Column, Part } from './columns.js';
import type { Sample } from './sample.js';

// Licence registers and GPS logs spread a coordinate over columns: degrees, minutes, seconds and a letter.

interface Axis {
  /** The negative side first. */
  readonly sides: readonly [string, string];
  readonly name: string;
}

const AXES: Partial<Record<InputKey, Axis>> = {
  latitudeDeg: { sides: ['south', 'north'], name: 'lat(?:itude)?' },
  longitudeDeg: { sides: ['west', 'east'], name: '(?:long?|lng|longitude)' },
};

const FRACTIONS = [
  ['minutes', 'min|mins|minutes?'],
  ['seconds', 'sec|secs|seconds?'],
] as const;

/** -1 or 1 for a side or its letter, else 0. */
function signOf(cell: TableCell, { sides }: Axis): number {
  const text = textOf(cell).toLowerCase();
  return [0, -1, 1][1 + sides.findIndex((side) => text === side || text === side[0])];
}

/** The chosen columns, with the others that complete a latitude or longitude. `unknown` are those that are free. */
export function withParts(chosen: readonly Column[], unknown: readonly number[], sample: Sample): Column[] {
  const headed = (pattern: string): number[] =>
    unknown.filter((index) => new RegExp(`^(?:${pattern})$`).test(keyOf(sample.names[index] ?? '')));
  const partAt = (index: number, holds: Part['holds']): Part => ({ index, holds, name: sample.nameAt(index) });

  const places = chosen.flatMap((column) => {
    const axis = AXES[column.key];
    if (!axis) return [];
    const parts: Part[] = [];
    let next = column.index + 1;
    // Beside a "lat_max", "lat_min" is the edge of a box.
    for (const [holds, words] of headed(`${axis.name}max`).length > 0 ? [] : FRACTIONS) {
      const index = headed(`${axis.name}(?:${words})`)[0] ?? headed(`(?:${words})\\d?`).find((one) => one === next);
      if (index === undefined) break;
      parts.push(partAt(index, holds));
      next = index + 1;
    }
    const [low, high] = axis.sides.map((side) => `${side[0]}(?:${side.slice(1)})?`);
    const hasSides = (index: number): boolean => sample.mostlySays(index, new RegExp(`^(?:${low}|${high})$`, 'i'));
    const words = `${low}(?:or)?${high}|${high}(?:or)?${low}|hemi?|hemisphere`;
    const named = headed(`(?:${axis.name})?(?:${words})(?:indicator)?\\d?|${axis.name}(?:dir|direction|ref|sign)`);
    return { column, parts, named: named.find(hasSides), next: unknown.includes(next) && hasSides(next) ? next : -1 };
  });
  // One column of letters may be anything, such as a slope's aspect. One after each coordinate can only be its side.
  const followsBoth = places.length === 2 && places.every(({ next }) => next >= 0);
  return chosen.map((column) => {
    const place = places.find((one) => one.column === column);
    if (!place) return column;
    const side = place.named ?? (followsBoth ? place.next : undefined);
    const parts = side === undefined ? place.parts : [...place.parts, partAt(side, 'hemisphere')];
    return parts.length > 0 ? { ...column, parts } : column;
  });
}

/** Completes the degrees of a column that has parts, from the rest of their row. */
export function completed(
  { key, parts = [] }: Column,
  degrees: number,
  cells: readonly TableCell[],
): number | CellFault {
  let size = Math.abs(degrees);
  let sign = degrees < 0 || Object.is(degrees, -0) ? -1 : 1;
  let isWhole = Number.isInteger(degrees);
  for (const { index, holds, name } of parts) {
    const text = textOf(cells[index]);
    const misfit = { fault: `does not go with the ${shown(text)} of ${shown(name)}, its ${holds}` };
    if (holds === 'hemisphere') {
      const side = signOf(text, AXES[key] as Axis);
      if (side === 0 || side > sign) return misfit;
      sign = side;
      continue;
    }
    const value = /^\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (!(value < 60) || (!isWhole && value > 0)) return misfit;
    size += value / (holds === 'minutes' ? 60 : 3600);
    isWhole &&= Number.isInteger(value);
  }
  const { min = NaN, max = NaN } = rangeOf(key) ?? {};
  return sign * size >= min && sign * size <= max ? sign * size : { fault: `is outside ${min} to ${max} degrees` };
}
