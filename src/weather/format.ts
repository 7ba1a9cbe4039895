// What a format of weather files provides. `formats.ts` lists them.
import type { FolderSource } from '../formats/folder-source.js';
import type { ByteSource } from '../formats/netcdf/byte-source.js';
import type { Entry } from './entry.js';
import type { WeatherOptions } from './types.js';

export type FileOrFolder = ByteSource | FolderSource;

export const isFolder = (source: FileOrFolder): source is FolderSource => 'list' in source;

/** A variable that is not used, though it seems to say where the ground is. */
export interface UnreadGround {
  readonly name: string;
  readonly fileName: string;
  readonly part: 'surfaceHeight' | 'surfacePressure';
  /** The option `fields` can have it read. */
  readonly canBeChosen: boolean;
}

export interface Listing {
  readonly entries: readonly Entry[];
  /** Of every variable on a grid. */
  readonly names: readonly string[];
  readonly unreadGrounds: readonly UnreadGround[];
  /** If nothing lies on a grid: why, and what to do, as words that follow the file's name. */
  readonly whyNoGrid?: string;
}

/** The headers of some files of one format. */
export interface Contents {
  /** For each file, the quantities that it holds and their times. */
  readonly held: readonly (readonly Pick<Entry, 'role' | 'times'>[])[];
  /** The fields that the files make together. */
  listings(): readonly Listing[];
}

export interface WeatherFormat<Source extends FileOrFolder = FileOrFolder> {
  readonly name: string;
  /** Its sources are folders, not files. */
  readonly isFolder?: boolean;
  /** A file that is named so and is not in the format is a download that failed. */
  readonly usualName: RegExp;
  /** Its fields are separate records, so the levels of one time may be spread over several files. */
  readonly isPiecemeal?: boolean;
  /** By its content. */
  recognises(source: Source): Promise<boolean>;
  /** For a format that soundings come in too. */
  holdsGrid?(source: Source): Promise<boolean>;
  /** Whatever must be closed is added to `opened`, even if this rejects. */
  read(sources: readonly Source[], options: WeatherOptions, opened: { close(): void }[]): Promise<Contents>;
}
