import { InputError, shown } from './errors.js';

/** Refuses anything but an object whose keys are all in `known`, so that a misspelt option is never ignored. */
export function checkOptions(call: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(`${call} takes an object of options, not ${shown(options)}`);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const stem = key.toLowerCase().replace(/(ies|y|s)?(ghz|deg|km|hpa)?$/, '');
    const alike = known.filter((name) => stem.length > 2 && name.toLowerCase().includes(stem));
    const hint = alike.length > 0 ? `did you mean ${alike.join(' or ')}?` : `it takes ${known.join(', ')}`;
    throw new InputError(`${call} has no option ${shown(key)}; ${hint}`, key);
  }
}

/** Those of `keys` that are given, to be handed on to another call. */
export function pickedOptions<T extends object, K extends keyof T>(options: T, keys: readonly K[]): Pick<T, K> {
  const picked = {} as Pick<T, K>;
  for (const key of keys) if (options[key] !== undefined) picked[key] = options[key];
  return picked;
}

/** The one of `keys` that is given. None, or several, is an error. */
export function exactlyOne<T extends object, K extends keyof T & string>(options: T, keys: readonly K[]): K {
  const given = keys.filter((key) => options[key] !== undefined);
  if (given.length === 1) return given[0];
  if (given.length === 0) throw new InputError(`give one of ${keys.join(', ')}`, keys[0]);
  throw new InputError(`give only one of ${given.join(', ')}`, given[1]);
}

/** Refuses any of `keys` that is given. `reason` completes "<key> does not apply ...". */
export function refuseOptions<T extends object>(options: T, keys: readonly (keyof T & string)[], reason: string): void {
  const given = keys.find((key) => options[key] !== undefined);
  if (given !== undefined) throw new InputError(`${given} does not apply ${reason}`, given);
}

/** Returns `value` if it is one of `choices`. */
export function checkedChoice<T>(label: string, value: unknown, choices: readonly T[], option: string): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${label} ${shown(value)} is not one of ${choices.join(', ')}`, option);
}

/** A switch that is off unless given. */
export function checkedSwitch(value: unknown, option: string): boolean {
  return checkedChoice(option, value ?? false, [true, false], option);
}

/** A month from 1 (January) to 12. */
export function checkedMonth(value: unknown): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= 12) return value;
  throw new InputError(`month ${shown(value)} is not a whole number from 1 (January) to 12`, 'month');
}

/** Every way to take one value from each list, the last list fastest. A list that is not given takes no part. */
export function combinations<T extends object>(lists: {
  readonly [Key in keyof T]: ArrayLike<T[Key]> | undefined;
}): Partial<T>[] {
  return Object.entries<ArrayLike<unknown> | undefined>(lists).reduce<Partial<T>[]>(
    (all, [key, list]) => (list ? all.flatMap((one) => Array.from(list, (value) => ({ ...one, [key]: value }))) : all),
    [{}],
  );
}
