// What `slant` refuses before it starts to work.
import { resolveAbsorption } from '../../absorption/options.js';
import { CHANNEL_OPTIONS, refuseUnseenSurface, resolveInstrument } from '../../path/instrument.js';
import { InputError } from '../../quantities/errors.js';
import { flagOf } from '../../quantities/inputs.js';
import { pickedOptions, refuseOptions } from '../../quantities/options.js';
import { absorbersFrom, checkCloudHasFile, UNIFORM_CLOUD } from '../flags/absorbers.js';
import { wantsAllTimes } from '../flags/atmosphere.js';
import { countOf } from '../flags/heights.js';
import { checkRunSize } from '../output/blocks.js';
import { isPicture, isText, type Output } from '../output/output.js';
import { checkAim } from './aims.js';
import { channelsOf, RESULT_FLAGS, slantAxes, type SlantFlags } from './job.js';

const MAX_PATHS = 100_000;
const LAYERS_TO_SPACE = 922;

/** Refuses flags that do not go together. */
export function checkFlags(flags: SlantFlags): void {
  checkAim(flags);
  refuseUnseenSurface(flags, flags.toHeightKm !== undefined);
  checkCloudHasFile(flags, UNIFORM_CLOUD);
  resolveAbsorption(absorbersFrom(flags));
  if (!flags.layers) return;
  const ofWholeRay = ['radiometer', 'meanRadiating', 'jacobians', 'surfaceEmissivity', 'surfaceTemperatureK'] as const;
  refuseOptions(flags, ofWholeRay, 'with --layers');
  if (flags.brightness) refuseOptions(flags, ['phase'], 'to weighting functions');
  if (flags.columnarLiquidKgM2 !== undefined) refuseOptions(flags, ['phase'], 'to the --layers of a uniform cloud');
}

async function checkPicture(flags: SlantFlags): Promise<void> {
  const { checkDrawn, checkSeries } = await import('../output/run.js');
  const swept = slantAxes(flags).filter(({ values }) => values.length > 1);
  if (flags.layers) {
    const others = flags.brightness ? (['opacity'] as const) : (['opacity', ...CHANNEL_OPTIONS] as const);
    refuseOptions(flags, others, 'to this picture of --layers');
    const list = swept.find(({ key }) => key !== 'frequencyGHz');
    if (list) throw new InputError(`a picture of --layers shows one ray: give ${flagOf(list.key)} one value`);
  } else if (wantsAllTimes(flags)) return checkSeries(flags);
  checkDrawn(flags);
  if (swept.length > 2 && !flags.jacobians) {
    const lists = swept.map(({ key }) => flagOf(key)).reverse();
    throw new InputError(`a picture has room for two of ${lists.join(', ')}: give the others one value`);
  }
}

/** Refuses lists that are too long, and results that the output has no place for. */
export async function checkOutput(flags: SlantFlags, output: Output): Promise<void> {
  const axes = slantAxes(flags);
  const sizes = axes.map(({ values }) => values.length).reverse();
  const depth = flags.layers ? LAYERS_TO_SPACE : flags.jacobians instanceof Float64Array ? flags.jacobians.length : 1;
  checkRunSize([...sizes, depth], output);
  const ofPaths = axes.filter(({ key }) => !/^frequency|levationDeg$|^distance|^range/.test(key));
  if (ofPaths.reduce((count, { values }) => count * values.length, 1) > MAX_PATHS) {
    const lists = ofPaths.map(({ key, values }) => `${values.length} values of ${flagOf(key)}`).join(' by ');
    throw new InputError(`${lists} are more than the limit of ${MAX_PATHS} paths`);
  }
  if (isPicture(output)) await checkPicture(flags);
  else if (!isText(output)) {
    refuseOptions(flags, ['layers'], 'to NetCDF, since rays differ in their layers');
    if (wantsAllTimes(flags) || countOf(flags.heightKm) > 1) (await import('../output/run.js')).needLevels(flags);
  }
  for (const channel of channelsOf(flags))
    resolveInstrument({ ...pickedOptions(flags, RESULT_FLAGS), ...channel }, flags.frequencyGHz);
}
