import type { Command } from 'commander';
import { WEIBULL_PERCENT, WEIBULL_SCALE, WEIBULL_SHAPE } from '../../approximate/statistical.js';
import { ANNEX_2_FREQUENCY } from '../../approximate/validity.js';
import * as Q from '../../input/quantities.js';
import { addAirFlags, type AirFlags } from '../flags/air.js';
import { addAtmosphereFlags, type AtmosphereFlags } from '../flags/atmosphere.js';
import { addEditionFlag, type EditionFlags } from '../flags/engine.js';
import { listFlag, numberFlag } from '../flags/parsed.js';
import { addOutputFlags, type OutputFlags } from '../output/output.js';

export interface ApproxFlags extends AirFlags, AtmosphereFlags, EditionFlags, OutputFlags {
  readonly freq: Float64Array;
  readonly elevation?: Float64Array;
  readonly distance?: number;
  readonly height?: number;
  readonly toHeight?: number;
  readonly columnarVapour?: number;
  readonly percent?: Float64Array;
  readonly meanTotalPressure?: number;
  readonly meanTemperature?: number;
  readonly meanVapourDensity?: number;
  readonly weibullScale?: number;
  readonly weibullShape?: number;
}

export const STATISTICAL_FLAGS = [
  'meanTotalPressure',
  'meanTemperature',
  'meanVapourDensity',
  'weibullScale',
  'weibullShape',
] as const;

export function addApproxFlags(command: Command): Command {
  command
    .addOption(listFlag('--freq <GHz>', 'frequencies, 1 to 350', ANNEX_2_FREQUENCY).makeOptionMandatory())
    .addOption(listFlag('--elevation <deg>', 'from 5; from 0 with --to-height', Q.ELEVATION))
    .addOption(numberFlag('--distance <km>', 'or the length of a level path', Q.DISTANCE))
    .addOption(numberFlag('--height <km>', 'of the station, above sea level', Q.HEIGHT))
    .addOption(numberFlag('--to-height <km>', 'of the upper end, in editions 10 to 12 (default: space)', Q.HEIGHT))
    .addOption(numberFlag('--columnar-vapour <kg/m2>', 'the vapour above the station', Q.COLUMNAR_VAPOUR));
  addAirFlags(command)
    .addOption(listFlag('--percent <%>', 'of the time: with --lat and --lon, or Weibull parameters', WEIBULL_PERCENT))
    .addOption(numberFlag('--mean-total-pressure <hPa>', "for edition 13's statistical methods", Q.TOTAL_PRESSURE))
    .addOption(numberFlag('--mean-temperature <K>', 'likewise', Q.TEMPERATURE))
    .addOption(numberFlag('--mean-vapour-density <g/m3>', 'likewise', Q.VAPOUR_DENSITY))
    .addOption(numberFlag('--weibull-scale <kg/m2>', "of the columnar vapour's distribution", WEIBULL_SCALE))
    .addOption(numberFlag('--weibull-shape <k>', 'likewise', WEIBULL_SHAPE));
  return addOutputFlags(addEditionFlag(addAtmosphereFlags(command)));
}
