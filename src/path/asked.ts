// A result's type has the fields that its options are known to ask for. All the others stay optional.

/** `Keys` of `Result`, no longer optional, if `Options` is sure to match `Pattern`. */
type If<Options, Pattern, Result, Keys> = Options extends Pattern
  ? Required<Pick<Result, Keys & keyof Result>>
  : unknown;

type Given<Key extends string> = Key extends unknown ? Record<Key, number | ArrayLike<number>> : never;
type Reached = 'distanceKm' | 'rangeKm' | 'toHeightKm' | 'rowWarnings';

/** The `Result` of a call with these `Options`: `downwellingK` is a value after `brightness: true`, and so on. */
export type Asked<Result, Options> = Result &
  If<Options, { brightness: true } | { radiometer: true }, Result, 'downwellingK' | 'upwellingK'> &
  If<Options, { radiometer: true }, Result, 'downwellingTbK' | 'upwellingTbK'> &
  If<Options, { opacity: true }, Result, 'opacityNp' | 'transmission'> &
  If<Options, { meanRadiating: true }, Result, 'meanRadiatingK'> &
  If<Options, { jacobians: true | ArrayLike<number> }, Result, 'levelKm' | 'dtbDt' | 'dtbDlnrhoK'> &
  If<Options, { phase: true }, Result, 'phaseDeg' | 'phaseDegPerKm'> &
  If<Options, Given<'distanceKm' | 'distancesKm' | 'toLatitudeDeg'>, Result, Reached | 'freeSpaceDb'> &
  If<
    Options,
    { cloud: true } | Given<'columnarLiquidKgM2'>,
    Result,
    'cloudDb' | 'cloudDbPerKm' | 'columnarLiquidKgM2'
  > &
  If<Options, Given<'rangeKm' | 'rangesKm'>, Result, Reached>;

/**
 * `Options`, with no key that `Known` lacks. A generic parameter would otherwise take a misspelt option. Each call has a
 * second, plain signature, which takes whatever this does not and words the error.
 */
export type Only<Options, Known> = Options & { readonly [Key in Exclude<keyof Options, keyof Known>]: never };
