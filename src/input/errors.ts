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

/** A back end cannot start, was lost, or disagrees with the float64 reference. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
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
