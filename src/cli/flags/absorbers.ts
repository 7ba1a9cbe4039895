// The flags that add cloud and trace gases to a command. By the time that its action runs, their values are the library's options.
import type { Command } from 'commander';
import { ABSORBER_OPTIONS, type AbsorberOptions } from '../../absorption/options.js';
import { InputError } from '../../quantities/errors.js';
import { pickedOptions } from '../../quantities/options.js';
import { addFlags, type Given } from './table.js';

export const LINE_FLAGS = ['lines', 'columnarOzoneDU'] as const;
export const ABSORBER_FLAGS = ['cloud', 'columnarLiquidKgM2', 'cloudBaseKm', 'cloudTopKm', ...LINE_FLAGS] as const;

export type AbsorberFlags = Given<(typeof ABSORBER_OPTIONS)[number]>;

/** Adds `flags` under a heading of their own. The files of --lines are read before the action, and stand in for their paths. */
export function addAbsorberFlags(command: Command, flags: Parameters<typeof addFlags>[1] = ABSORBER_FLAGS): Command {
  return addFlags(command, flags, 'Cloud and trace gases:').hook('preAction', async () => {
    const paths: string[] | undefined = command.getOptionValue('lines');
    if (paths) command.setOptionValue('lines', (await import('../../files/lines-file.js')).readLinesFile(paths));
  });
}

export const UNIFORM_CLOUD = '--columnar-liquid, --cloud-base and --cloud-top';

/** Refuses --cloud where no file gives the air. `instead` names the command's flags for liquid of one's own. */
export function checkCloudHasFile(flags: Given<'cloud' | 'weather' | 'profile'>, instead: string): void {
  if (flags.cloud && (flags.weather ?? flags.profile) === undefined)
    throw new InputError(`--cloud takes the liquid water of --weather or --profile; without a file, give ${instead}`);
}

/** All that says what absorbs, with the edition of P.676. `withEngine` hands this to every call by itself. */
export const absorbersFrom = (flags: AbsorberFlags): AbsorberOptions => pickedOptions(flags, ABSORBER_OPTIONS);
