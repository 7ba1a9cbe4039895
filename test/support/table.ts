import { readFileSync } from 'node:fs';
import { expect } from '@jest/globals';
import Papa from 'papaparse';
import { testData } from './needs.js';

/** The rows of one of ITU's validation tables, of which there must be `count`. Blank cells are null. */
export function validationRows(name: string, count: number) {
  const text = readFileSync(testData('spec/validation', name), 'utf8');
  const { data } = Papa.parse<Record<string, number>>(text, {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
  expect(data).toHaveLength(count);
  return data;
}
