// As much of zarrita as is used. The package holds a copy of it, so its own types are not there for users' compilers.

export interface ZarrStore {
  get(key: string, options?: object): Promise<Uint8Array | undefined>;
  getRange(
    key: string,
    range: { offset: number; length: number } | { suffixLength: number },
    options?: object,
  ): Promise<Uint8Array | undefined>;
}

interface ZarrArray {
  readonly dtype: string;
  readonly shape: readonly number[];
  /** Within a shard, if it has shards. */
  readonly chunks: readonly number[];
  getChunk(index: number[], options: object): Promise<{ data: { readonly length: number }; stride: number[] }>;
}

export interface Zarrita {
  readonly open: {
    v2(store: ZarrStore, options: { kind: 'array'; attrs: boolean }): Promise<ZarrArray>;
    v3(store: ZarrStore, options: { kind: 'array' }): Promise<ZarrArray>;
  };
}
