// A look at what files hold, even at those that lack something or fail a check.
import { InputError } from '../quantities/errors.js';
import type { StepChoice, WeatherOptions, WeatherSource, WeatherStep } from './types.js';

/** What lets a file without humidity or without heights be opened. */
const STAND_INS: WeatherOptions = { dryAir: true, surfacePressureHPa: 1013.25 };

export interface WeatherListing {
  /** It has been closed. */
  readonly source: WeatherSource;
  readonly step: WeatherStep;
  /** Whatever would stop a computation. */
  readonly warnings: string[];
}

export async function listWeather(
  open: (options: WeatherOptions) => Promise<WeatherSource>,
  options: WeatherOptions,
  choice: StepChoice,
): Promise<WeatherListing> {
  let source: WeatherSource;
  try {
    source = await open(options);
  } catch (error) {
    const lack = (error instanceof InputError ? error.option : '') as keyof WeatherOptions;
    if (!(error instanceof InputError && lack in STAND_INS) || options[lack] !== undefined) throw error;
    const listing = await listWeather(open, { ...options, [lack]: STAND_INS[lack] }, choice);
    return { ...listing, warnings: [error.message.replace(/;.*/, ''), ...listing.warnings] };
  }
  try {
    const step = source.step(choice.time === undefined && choice.month === undefined ? { time: 0 } : choice);
    const doubts = await step.check?.({ node: 0 }).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return [error.message];
    });
    return { source, step, warnings: doubts ?? [] };
  } finally {
    await source.close();
  }
}
