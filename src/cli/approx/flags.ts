import type { Command } from 'commander';
import { WEIBULL_PERCENT } from '../../approximate/statistical.js';
import { ANNEX_2_FREQUENCY } from '../../approximate/validity.js';
import { addAtmosphereFlags } from '../flags/atmosphere.js';
import { addOutputFlags, PICTURES, type OutputFlags } from '../output/output.js';
import { addFlags, flag, listFlag, type Flags } from '../flags/table.js';
import { AIR_OPTIONS } from '../../air/parcel.js';
import { STATISTICAL } from '../../approximate/path.js';
import { MAX_VALUES } from '../../tables/values.js';

export type ApproxFlags = Flags<'frequencyGHz' | 'elevationDeg' | 'freeSpaceElevationDeg' | 'percent'> &
  OutputFlags & { readonly frequencyGHz: Float64Array };

/** The list of elevations that the flags give, if any, and the library's option for each. */
export function aimsOf(flags: ApproxFlags): { key: string; degrees?: Float64Array } {
  const key = flags.elevationDeg || !flags.freeSpaceElevationDeg ? 'elevationDeg' : 'freeSpaceElevationDeg';
  return { key, degrees: flags[key] };
}

export function addApproxFlags(command: Command): Command {
  addFlags(command, [
    listFlag('frequencyGHz', { help: 'frequencies, 1 to 350', range: ANNEX_2_FREQUENCY }).makeOptionMandatory(),
    listFlag('elevationDeg', { help: 'from 5; from 0 with --to-height', most: MAX_VALUES }),
    listFlag('freeSpaceElevationDeg', { most: MAX_VALUES }),
    'satelliteLongitudeDeg',
    flag('distanceKm', { help: 'or the length of a level path' }),
    'heightKm',
    flag('toHeightKm', { help: 'of the upper end, in editions 10 to 12 (default: space)' }),
    'columnarVapourKgM2',
    ...AIR_OPTIONS,
    listFlag('percent', { help: 'of the time: with --lat and --lon, or Weibull parameters', range: WEIBULL_PERCENT }),
    'maps',
    ...STATISTICAL,
  ]);
  addOutputFlags(addFlags(addAtmosphereFlags(command), ['edition']), PICTURES);
  const help = 'the liquid water above the station, such as 0.5mm: adds the loss by cloud, by P.840-9';
  return addFlags(command, [flag('columnarLiquidKgM2', { help }), flag('cloud', { help: "or the file's own" })]);
}
