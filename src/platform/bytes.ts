/** The content of a zlib stream. It rejects if the stream is damaged, or holds more than `maxLength` bytes. */
export type Inflate = (packed: Uint8Array, maxLength: number) => Promise<Uint8Array>;

/** A thread that answers messages. */
export interface Server {
  post(message: unknown, transfer: ArrayBuffer[]): void;
  /** Whether it keeps the program alive. */
  hold(isHeld: boolean): void;
  stop(): void;
}

/** What file formats need that differs between Node and browsers. */
export interface ByteTools {
  /** Turns values of 2, 4 or 8 bytes between big- and little-endian, in place. */
  swap(bytes: Uint8Array, bytesPerValue: number): void;
  readonly inflate: Inflate;
  /** `source` is a script that defines `thread.serve(port, inflate)`. */
  startServer(source: string, onAnswer: (message: unknown) => void, onFailure: () => void): Server;
}
