import type { TableInput } from '../tables/input.js';
import type { CaseMethod, Cases, CasesOptions } from './types.js';

export type { TableInput };
export type { CaseMethod, Cases, CasesOptions };

/**
 * Does what a command does for each row of a table, whose columns stand for options. The table may be CSV, TSV, aligned
 * text, JSON or an Excel workbook. A bad row gets the status `bad-input`; only a table with no good row is an error.
 */
export async function computeCases(method: CaseMethod, table: TableInput, options?: CasesOptions): Promise<Cases> {
  return (await import('./compute.js')).computeCases(method, table, options);
}
