/** The caller's input cannot be used. The message is one line: the value, what is allowed and the likely slip. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param option The option at fault, by its library name, where one alone is to blame. */
  constructor(
    message: string,
    readonly option?: string,
  ) {
    super(message);
  }
}

/** A reader has been given a file that is plainly for another reader. */
export class WrongKindError extends InputError {
  constructor(
    message: string,
    readonly kind: 'weather' | 'cases',
    option?: string,
  ) {
    super(message, option);
  }
}

/** A back end cannot start, was lost, or disagrees with the float64 reference. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
}

/** Each of WebAssembly's memories reserves some 10 GB of addresses, however little it holds. */
export const NO_WASM_MEMORY =
  'WebAssembly could not get its memory; if addresses are limited (ulimit -v), lift that, or set NODE_OPTIONS=--disable-wasm-trap-handler';

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  const text =
    typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
  return /WebAssembly\.\w+\(\): (could not allocate memory|Out of memory)/.test(text) ? NO_WASM_MEMORY : text;
}

/** A value as a message shows it: short, on one line, and quoted if it is text. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (typeof value === 'number' && Number.isFinite(value)) {
    const rounded = Number(value.toPrecision(12));
    return Math.abs(rounded) >= 1e8 ? rounded.toExponential().replace('+', '') : String(rounded);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'length' in value ? 'a list' : 'an object';
  return String(value);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function truncated(place: string, detail: string): InputError {
  return new InputError(`the file is truncated at ${place}: ${detail}`);
}
