import type { RunResult } from '../../engine/types.js';
import type { Report } from '../../report/report.js';
import type { Picture, PictureOptions } from '../../plot/frame.js';
import type { Axis, Figure, Rows, Subject, Summary } from '../protocol.js';
import type { Call, Timed } from './calculator.js';
import type { Csv } from './csv.js';
import type { FileStore } from './file-store.js';

export interface Tools {
  readonly files: FileStore;
  calculate<T extends RunResult>(inputs: unknown, call: Call<T>): Promise<Timed<T>>;
}

/** What a panel computed, in each form that the page offers. */
export interface Result {
  readonly summary: Summary;
  draw(options: PictureOptions): Figure | Rows | Promise<Figure>;
  /** All that is drawn, as rows; or as CSV already, if the rows cannot be made again. */
  table(): Report | Csv;
}

export type Compute = (subject: Subject, tools: Tools) => Promise<Result>;

type Ruler = Pick<Axis, 'unit' | 'at' | 'times'>;

/** A picture with what the cursor needs, and nothing that cannot be posted to the page. */
export function figureOf(picture: Picture, x: Ruler, y: Ruler, series: Figure['series']): Figure {
  const axis = ({ domain, log }: Picture['x'], ruler: Ruler): Axis => ({ domain, log, ...ruler });
  return {
    svg: picture.svg,
    height: picture.height,
    box: picture.box,
    x: axis(picture.x, x),
    y: axis(picture.y, y),
    series,
  };
}
