import { INPUTS } from '../quantities/inputs.js';
import type { CaseTable } from './read.js';

/**
 * The output's columns: every one of the table's, and then the results. A result that only repeats the input of its name
 * is left out, and any other column that is named like a result becomes NAME_in. `kept` indexes the results that remain.
 */
export function joinedColumns(
  { header, keys }: Pick<CaseTable, 'header' | 'keys'>,
  results: readonly string[],
): { columns: string[]; kept: number[] } {
  const isInput = (name: string, index: number): boolean => {
    const key = keys[index];
    return key !== undefined && INPUTS[key].column === name;
  };
  const kept = [...results.keys()].filter((i) => !header.some((name, j) => name === results[i] && isInput(name, j)));
  const taken = new Set([...header, ...results]);
  const own = header.map((name, index) => {
    if (!results.includes(name) || isInput(name, index)) return name;
    let renamed = name;
    while (taken.has(renamed)) renamed += '_in';
    taken.add(renamed);
    return renamed;
  });
  return { columns: [...own, ...kept.map((i) => results[i])], kept };
}
