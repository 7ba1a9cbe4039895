// From the chosen fields to where their numbers are stored and what they mean.
import type { SaturationPhase } from '../air/humidity.js';
import { InputError, shown } from '../quantities/errors.js';
import type { Chosen, Timed } from './choose.js';
import { pressureOnLevels } from './derived.js';
import { levelValues, type Entry, type FieldGrid } from './entry.js';
import type { HumidityMeasure, LevelPressures, StepFields, StoredField } from './fields.js';
import type { Placement, SourceGrid } from './grids/source-grid.js';
import { condensateWarning, liquidMeasureOf } from './liquid.js';
import { distinctLevels, hybridLevels } from './pressures.js';
import { PARTS, spelledPart } from './roles.js';
import { bridgesOf, gapsOf, levelsOfStep, levelWords } from './step-levels.js';
import type { WeatherOptions } from './types.js';

const ONLY_LEVEL = Int32Array.of(0);

const RELATIVE = { water: 'relativeOverWater', ice: 'relativeOverIce', mixed: 'relativeOverMixed' } as const;

export interface Setting {
  readonly name: string;
  readonly options: WeatherOptions;
  readonly grid: SourceGrid;
  /** Of model levels whose pressure is a field. */
  readonly countsDownward: boolean;
  /** Those that the temperature has at any time. */
  readonly allLevels: ReadonlySet<number>;
}

export interface DescribedStep {
  readonly fields: StepFields;
  readonly otherHumidity?: StepFields['humidity'];
  /** Its values are absent if they cannot be read. */
  readonly rain?: { readonly name: string; readonly values?: StoredField };
  readonly fieldNames: Record<string, string>;
  readonly levels: string;
  /** Each of them in words. */
  readonly levelNames: string[];
  readonly warnings: string[];
  /** Why it should not be used, though it could be. */
  readonly refusal?: string;
}

const phaseOf = (entry: Entry, { over }: WeatherOptions): SaturationPhase =>
  over ?? (entry.mixedPhaseModel ? 'mixed' : 'water');

function checkEnough(chosen: Chosen, { name, options }: Setting): void {
  const { temperature, height, humidity, pressure, surfacePressure } = chosen;
  const { kind } = temperature.entry.levels;
  if (!humidity && !options.dryAir) {
    throw new InputError(
      `${name} has no humidity on ${kind} levels; download specific humidity too, or ask for dry air (dryAir)`,
      'dryAir',
    );
  }
  if ((options.over ?? 'water') !== 'water' && humidity?.entry.role !== 'relativeHumidity')
    throw new InputError(`over does not apply to ${name}, since no relative humidity is used`, 'over');
  const isStated = options.surfacePressureHPa !== undefined;
  if (kind === 'model' && !pressure && !surfacePressure) {
    throw new InputError(
      isStated
        ? `surfacePressureHPa does not apply to ${name}, whose levels follow its own surface pressure`
        : `${name} has its temperature on ${distinctLevels(temperature.entry).length} model levels, whose pressures need the surface's; download lnsp or sp too`,
      isStated ? 'surfacePressureHPa' : undefined,
    );
  }
  if (!height && !surfacePressure && !isStated) {
    throw new InputError(
      `${name} has no geopotential, so its levels have no heights; download it too, add a file of surface pressure, ` +
        'or state the surface pressure (surfacePressureHPa)',
      'surfacePressureHPa',
    );
  }
  if (height && isStated) {
    throw new InputError(
      `surfacePressureHPa does not apply to ${name}, which has heights; give the station's height instead`,
      'surfacePressureHPa',
    );
  }
}

function namesOf(chosen: Chosen, { options }: Setting): Record<string, string> {
  const named = PARTS.flatMap((part) => {
    const entry = chosen[part]?.entry;
    if (!entry || part === 'rain') return [];
    const phase = phaseOf(entry, options);
    const over = entry.role !== 'relativeHumidity' ? '' : phase === 'mixed' ? ', mixed phase' : `, over ${phase}`;
    return [[spelledPart(part, '_'), `${entry.name} (${entry.units}${over})`]];
  });
  return Object.fromEntries(named);
}

/** What is assumed where the fields end. */
function assumptionsOf(
  { pressure, height, humidity }: StepFields,
  { name, options }: Setting,
  levelNames: readonly string[],
): string[] {
  const level = (k: number): string | undefined =>
    k < 0 && pressure.kind !== 'fixed' ? 'the top level' : levelNames.at(k);
  const humidTop = humidity?.values.levels.findLastIndex((index) => index >= 0) ?? 0;
  const humidBase = humidity?.values.levels.findIndex((index) => index >= 0) ?? 0;
  const statedHPa = options.surfacePressureHPa;
  const stated = statedHPa === undefined ? '' : `, from ${shown(statedHPa)} hPa at the station`;
  return [
    humidBase > 0 &&
      `humidity is assumed below ${level(humidBase)}, the first level that has it; most vapour lies low, so get it down to ${level(0)}`,
    humidity?.values.levels.at(-1) === -1 && `humidity is assumed above ${level(humidTop)}, the last level that has it`,
    `the air is assumed above ${level(-1)}, where the levels end: it follows the global atmosphere of P.835`,
    !height &&
      pressure.kind === 'fixed' &&
      `${name} has no geopotential; heights come from the hypsometric equation${stated}`,
    !humidity && 'the air is taken as dry, as asked: there is no loss by water vapour',
  ].filter((warning) => typeof warning === 'string');
}

export function describeStep(chosen: Chosen, setting: Setting): DescribedStep {
  checkEnough(chosen, setting);
  const { options, grid, countsDownward } = setting;
  const { temperature, height, humidity, otherHumidity, surfacePressure, surfaceHeight, liquid, rain } = chosen;
  const isModel = temperature.entry.levels.kind === 'model';
  const isDownward = !isModel || !chosen.pressure || countsDownward;
  const given = levelsOfStep(chosen, isDownward);
  const hybrid = isModel && !chosen.pressure ? hybridLevels(temperature.entry, given) : undefined;
  const values = hybrid?.values ?? given.sort();
  if (!hybrid && isDownward) values.reverse();

  function stored({ entry, step }: Timed): StoredField {
    const own = levelValues(entry);
    return {
      ...entry.storage(step),
      ...(grid.placementOf(entry.grid as FieldGrid) as Placement),
      levels: entry.levels.kind === 'surface' ? ONLY_LEVEL : Int32Array.from(values, (value) => own.indexOf(value)),
    };
  }
  /** A column has no level without these two. It fills a gap in its humidity or its heights by itself. */
  const bridged = (timed: Timed): StoredField => ({ ...stored(timed), bridges: bridgesOf(timed.entry, values) });
  function humidityOf(timed: Timed): StepFields['humidity'] {
    const { role } = timed.entry;
    const measure = role === 'relativeHumidity' ? RELATIVE[phaseOf(timed.entry, options)] : (role as HumidityMeasure);
    return { values: stored(timed), measure, model: timed.entry.mixedPhaseModel };
  }
  const surfaceHPa = surfacePressure && stored(surfacePressure);
  function pressures(): LevelPressures {
    if (chosen.pressure) return { kind: 'field', hPa: bridged(chosen.pressure) };
    if (!hybrid || !surfaceHPa) return { kind: 'fixed', levelsHPa: values };
    if (hybrid.boundaries) return { kind: 'hybrid', ...hybrid.boundaries };
    const levels = Int32Array.from(values.keys());
    return { kind: 'field', hPa: { ...surfaceHPa, ...pressureOnLevels(hybrid.middles, surfaceHPa), levels } };
  }
  const fields: StepFields = {
    pressure: pressures(),
    temperatureK: bridged(temperature),
    height: height && { km: stored(height), isGeometric: height.entry.isGeometric ?? false },
    humidity: humidity && humidityOf(humidity),
    liquid: liquid && { values: stored(liquid), measure: liquidMeasureOf(liquid) },
    surfaceHPa: surfaceHPa ?? options.surfacePressureHPa,
    surfaceHeightKm: surfaceHeight && stored(surfaceHeight),
  };
  const notes = new Set(PARTS.flatMap((part) => chosen[part]?.entry.warnings ?? []));
  if (liquid && fields.liquid?.measure === 'condensate') notes.add(condensateWarning(liquid.entry.name));
  const isReadable = ({ refusal, grid: own }: Entry): unknown => !refusal && own && grid.placementOf(own);
  const levelNames = Array.from(values, (value) => levelWords(temperature.entry.levels.kind, [value]));
  const gaps = gapsOf(chosen, values, setting.allLevels, setting.name);
  return {
    fields,
    levelNames,
    refusal: gaps.refusal,
    otherHumidity: otherHumidity && humidityOf(otherHumidity),
    rain: rain && { name: rain.entry.name, values: isReadable(rain.entry) ? stored(rain) : undefined },
    fieldNames: { ...namesOf(chosen, setting), ...(hybrid && { pressure: hybrid.origin }) },
    levels: `${values.length} ${isModel ? 'model levels' : `pressure levels: ${values.join(', ')} hPa`}`,
    warnings: [...notes, ...gaps.warnings, ...assumptionsOf(fields, setting, levelNames)],
  };
}
