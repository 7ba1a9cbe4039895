/** Text files give text alone. Workbooks and JSON also give numbers and truth values. No value is ''. */
export type TableCell = string | number | boolean;

export interface TableRow {
  /** One for each column, as the file has it. */
  readonly cells: TableCell[];
  /** Its line or row in the file. */
  readonly place: number;
  /** Why its cells cannot be matched to the columns. */
  readonly fault?: string;
  /** How many cells the row had, if too few. The rest are ''. */
  readonly written?: number;
}

/** A table of any length, whose rows are read as they are wanted. */
export interface TableStream {
  /** The headers, each with its unit if a units row gives one. Absent if there is no header. */
  readonly names?: readonly string[];
  /** The lines of text above the header, or what JSON has beside the rows. */
  readonly title?: readonly string[];
  readonly placeName: string;
  /** In a text file. */
  readonly delimiter?: string;
  /** More may be added while the rows are read. */
  readonly warnings: string[];
  readonly blocks: AsyncGenerator<TableRow[], void>;
}

export const textOf = (cell: TableCell = ''): string => `${cell}`.trim();
