import type { FileKind } from '../cases/kind-of-file.js';
import type { Progress } from '../engine/types.js';
import type { Cell, Origin } from '../report/report.js';
import type { Domain } from '../plot/axis.js';
import type { Extent } from '../plot/map-axes.js';
import type { Box } from '../plot/svg.js';
import type { ThemeName } from '../plot/theme.js';
import type { PanelName } from './panels.js';
import type { Settings } from './settings/settings.js';

/** What a panel shows. `samples` is how many pixels wide it is, and so how finely it is computed. */
export interface Subject {
  readonly panel: PanelName;
  readonly settings: Settings;
  readonly samples: number;
  /** Of a zoomed map that is downloaded. What a zoom shows depends on the size of the screen, so the screen says. */
  readonly extent?: Extent;
}

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly theme: ThemeName;
}

export type { FileKind };

/** Files that the user has given, and all that the user has said of them. */
export interface Offer {
  readonly files: readonly File[];
  /** They were given on the view Cases. */
  readonly expectsCases?: boolean;
  readonly told?: FileKind;
  /** An address has named them, and has the settings that go with them. */
  readonly isAwaited?: boolean;
  /** How to read them. Other settings have their defaults. */
  readonly answers: Partial<Settings>;
}

export type Task =
  | { readonly type: 'open'; readonly offer: Offer; readonly pins: Settings['pins'] }
  | { readonly type: 'suggest'; readonly settings: Settings }
  | { readonly type: 'draw'; readonly subject: Subject; readonly canvas: Canvas }
  | { readonly type: 'picture'; readonly subject: Subject; readonly canvas: Canvas }
  | { readonly type: 'csv'; readonly subject: Subject }
  | { readonly type: 'check'; readonly subject: Subject };

/** A file that the worker now holds, under `name`. */
export interface OpenedFile {
  readonly kind: FileKind;
  readonly name: string;
  readonly times: readonly string[];
  /** The times of each station, in a file of soundings that holds several. */
  readonly stations?: readonly (readonly [station: string, times: readonly string[]])[];
  /** The settings that suit a table of cases. */
  readonly suggested?: Partial<Settings>;
  /** Lines include some of ozone. */
  readonly hasOzone?: boolean;
  /** South, north, west and east, for a weather file. */
  readonly extentDeg?: readonly number[];
  /** The file that had its name, under a new one, if a pin still needs that. */
  readonly earlier?: OpenedFile;
}

/** Why files are not understood. The worker holds nothing of them. */
export interface Question extends Failure {
  /** What they seem to be, if that much is known. */
  readonly kind?: FileKind;
  /** What else the user may say that they are. */
  readonly otherKinds: readonly FileKind[];
}

export type FileLookup = (kind: FileKind, name: string | undefined) => OpenedFile | undefined;

export interface Axis {
  readonly unit: 'GHz' | 'km' | '°N' | '°E' | '';
  /** The values at the left and right, or bottom and top, of the box. */
  readonly domain: Domain;
  readonly log?: boolean;
  /** Where along it the series have values. Absent on the axis that measures the values themselves. */
  readonly at?: ArrayLike<number>;
  /** On an axis of time: the weather's time at each of `at`. */
  readonly times?: readonly string[];
}

/** What the cursor reads. It has one value for each `at` of either axis, with x running fastest. */
export interface Series {
  readonly label: string;
  readonly unit: string;
  readonly values: ArrayLike<number>;
  /** That of its curve. */
  readonly colour?: string;
  /** If its values are codes: what 0, 1, 2 ... mean. */
  readonly meanings?: readonly string[];
}

export interface Figure {
  readonly svg: string;
  readonly height: number;
  /** How far below the top of the canvas it starts. The box allows for that. */
  readonly top?: number;
  /** The area within the axes, in pixels. */
  readonly box: Box;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** How far a map is zoomed in. */
  readonly zoomFactor?: number;
  /** Why there is no curve, if there is none. */
  readonly blank?: string;
}

/** The start of a table. */
export interface Rows {
  readonly columns: readonly string[];
  /** The column that is kept in sight. */
  readonly main: number;
  /** How many of the columns are the user's own. The rest are results. */
  readonly ownCount: number;
  readonly head: readonly (readonly Cell[])[];
  readonly count: number;
  /** How the columns were read. */
  readonly readings: readonly string[];
}

export interface Readout {
  readonly label: string;
  readonly value: number | string;
  readonly unit?: string;
}

/** All that the page says of a result besides its picture. */
export interface Summary {
  readonly title: string;
  /** Of the air, for a picture's footer. */
  readonly source?: string;
  /** What a CSV file must say besides the title, such as what each pin is. */
  readonly notes?: readonly string[];
  /** The settings that a table's columns have taken over. */
  readonly overridden?: readonly string[];
  readonly readouts: readonly Readout[];
  readonly commands: readonly { readonly label: string; readonly line: string }[];
  readonly origin: Origin;
  readonly elapsedMs: number;
}

export interface Answers {
  readonly open: OpenedFile | Question;
  /** The settings that suit the table of cases, as its columns are now read. */
  readonly suggest: Partial<Settings>;
  readonly draw: (Figure | Rows) & Summary;
  /** SVG, with its title and provenance. */
  readonly picture: string;
  readonly csv: Blob;
  readonly check: Origin;
}

/** Without a task, it cancels the one of that id. */
export interface Request {
  readonly id: number;
  readonly task: Task | undefined;
}

/** One way to settle an error. */
export interface Choice {
  readonly label: string;
  /** What the control at fault is to hold. */
  readonly text: string;
}

export interface Failure {
  readonly message: string;
  /** The input at fault, if one is. */
  readonly option?: string;
  readonly choices?: readonly Choice[];
}

/** Each task ends in one `done` or `failed`. One that was cancelled has no answer. */
export type Reply =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly answer?: Answers[keyof Answers] }
  | ({ readonly type: 'failed' } & Failure);
