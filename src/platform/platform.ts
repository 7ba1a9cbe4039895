/** A running worker thread. */
export interface Thread {
  stop(): Promise<unknown>;
}

/** What the engine needs that differs between Node and browsers. */
export interface Threading {
  readonly cores: number;
  readonly processor: () => string;
  readonly canShareMemory: boolean;
  /** Calls the function whose text is `source` with `data`, on a new thread that never keeps the program alive. */
  start(source: string, data: unknown): Thread;
}

/** A few facts that outlive the program. Neither reading nor writing them ever fails. */
export interface Notes {
  machine(): string;
  read(): Promise<Record<string, unknown>>;
  write(notes: Record<string, unknown>): Promise<void>;
}

export const NO_NOTES: Notes = { machine: () => '', read: async () => ({}), write: async () => undefined };
