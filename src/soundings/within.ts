import { InputError } from '../input/errors.js';

/** An InputError with `where` before its message. Anything else is returned as it is. */
export function placed(where: string | undefined, error: unknown): unknown {
  return where && error instanceof InputError ? new InputError(`${where}: ${error.message}`, error.option) : error;
}

/** Runs `work`, and says where any InputError arose. */
export function within<T>(where: () => string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(where(), error);
  }
}
