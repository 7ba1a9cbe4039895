// One source from the fields of any number of files.
import { counted, InputError } from '../quantities/errors.js';
import { spacingDeg } from '../formats/grids/nearest.js';
import { readersOf } from './band.js';
import type { BlockCache } from './blocks.js';
import type { Catalogue } from './catalogue.js';
import { checkFields, checkLiquid, phaseWarnings } from './check.js';
import { chooseStep } from './choose-step.js';
import { Chooser, partOf, type Chosen } from './choose.js';
import { IncompleteWeather, type Entry } from './entry.js';
import { shapeOf, SourceGrid } from './grids/source-grid.js';
import { checkGround, groundWarnings, hasGround } from './ground.js';
import { rainWarnings } from './liquid.js';
import { countsDownward, distinctLevels } from './pressures.js';
import { PARTS, spelledPart } from './roles.js';
import { describeStep, type Setting } from './step-fields.js';
import { timelineOf } from './timeline.js';
import type { WeatherOptions, WeatherSource, WeatherStep } from './types.js';

function gridInWords({ own, axes }: SourceGrid): string {
  const [rows, columns] = shapeOf(own);
  const steps = [axes.latitudesDeg, axes.longitudesDeg].map((axis) => Number(spacingDeg(axis).toPrecision(4)));
  const kind = own.kind === 'regular' ? 'latitude-longitude,' : `${own.name}, about`;
  return `${counted(rows, 'row')} x ${counted(columns, 'column')}, ${kind} ${[...new Set(steps)].join(' x ')} degrees apart`;
}

const entriesOf = (chosen: Chosen): (Entry | undefined)[] => PARTS.map((part) => chosen[part]?.entry);

export async function sourceOf(
  catalogue: Catalogue,
  options: WeatherOptions,
  cache: BlockCache,
): Promise<Omit<WeatherSource, 'close'>> {
  const { name, idle } = catalogue;
  const timeline = timelineOf(catalogue, options);
  const [{ entry: first }] = timeline;
  if (first.refusal || !first.grid) throw first.refusal;
  if (idle)
    throw new InputError(`${idle} holds no surface pressure, surface geopotential, height or humidity on the grid`);
  if (options.member !== undefined && !first.isMember)
    throw new InputError(`member does not apply to ${name}, which is no ensemble`, 'member');
  const grid = new SourceGrid(first.fileName, first.grid);
  const chooser = new Chooser(catalogue, options, grid);
  const { pressure } = chooser.at(timeline[0]);
  const alike = [...new Set(timeline.map(({ entry }) => entry))].filter(
    ({ levels }) => levels.kind === first.levels.kind,
  );
  const setting: Setting = {
    name,
    options,
    grid,
    countsDownward: pressure !== undefined && (await countsDownward(pressure.entry)),
    allLevels: new Set(alike.flatMap((entry) => [...distinctLevels(entry)])),
  };
  const times = timeline.map(({ entry, step }, i) => entry.times[step] ?? `step ${i + 1}`);
  const gridWords = gridInWords(grid);

  /** The fields that passed last. A NetCDF variable is tested once for all its times. */
  let sound: (Entry | undefined)[] = [];

  function stepAt(index: number, warnings: string[], cloud = false): WeatherStep {
    const chosen = chooser.at(timeline[index], cloud);
    const step = describeStep(chosen, setting);
    const { fields, fieldNames, levels, levelNames } = step;
    const readers = readersOf(fields, grid.axes, cache);
    const humidity = chosen.humidity?.entry;
    const isPhaseUnknown = humidity?.role === 'relativeHumidity' && !humidity.mixedPhaseModel && !options.over;
    const others = chosen.others.map((entry) => `${spelledPart(partOf(entry))}=${entry.name}`);
    return {
      ...readers,
      fieldNames,
      liquidName: chosen.liquidName,
      time: times[index],
      maxLevels: fields.temperatureK.levels.length,
      hasGround: hasGround(chosen),
      hasHeights: Boolean(fields.height ?? (fields.pressure.kind !== 'fixed' && fields.surfaceHeightKm)),
      warnings: [...warnings, ...step.warnings],
      about: { grid: gridWords, levels, levelNames, others: [...new Set(others)] },
      async check(use) {
        if (entriesOf(chosen).some((entry, i) => entry !== sound[i]))
          await checkFields(chosen, step, readers.planes, cache, use.node);
        sound = entriesOf(chosen);
        if (step.refusal) throw new IncompleteWeather(`at ${times[index]}, ${step.refusal}`);
        checkGround(chosen, catalogue.unreadGrounds, options, use.heightKm);
        const doubts = isPhaseUnknown ? await phaseWarnings(step, readers.planes, use) : [];
        const ofLiquid = await checkLiquid(chosen, step, readers.planes, cache, use);
        const ofRain = step.rain ? await rainWarnings(step.rain, readers.planes, cache, use) : [];
        return [...groundWarnings(chosen, name, use.heightKm), ...doubts, ...ofLiquid, ...ofRain];
      },
    };
  }

  stepAt(0, []); // Whatever the headers show to be wrong is said at once, not at the first use.
  return {
    name,
    times,
    ...grid.axes,
    ...(first.calendar && { calendar: first.calendar }),
    step(choice = {}) {
      const { index, warnings } = chooseStep(name, times, choice);
      return stepAt(index, warnings, choice.cloud);
    },
  };
}
