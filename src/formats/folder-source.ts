/** A folder whose files are read by their paths within it, with `/` between the names. */
export interface FolderSource {
  readonly name: string;
  /** The names directly in it. */
  list(): Promise<string[]>;
  /** A file, or `length` bytes of it from `offset`, which counts from its end if it is negative. Undefined if it is absent. */
  read(path: string, part?: { readonly offset: number; readonly length: number }): Promise<Uint8Array | undefined>;
}
