import { InputError, WrongKindError } from '../quantities/errors.js';
import { ColumnError } from '../tables/column-error.js';

/** An InputError with `where` before its message. Anything else is returned as it is. */
export function placed(where: string | undefined, error: unknown): unknown {
  if (where && error instanceof ColumnError)
    return new ColumnError(`${where}: ${error.problem}`, error.choices, error.otherwise);
  if (where && error instanceof WrongKindError)
    return new WrongKindError(`${where}: ${error.message}`, error.kind, error.option);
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

/** What `work` gives, or the reason why the input does not allow it. */
export function caught<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
