import { SPACE_KM } from '../atmosphere/atmosphere.js';
import { geometricHeightKm, geopotentialHeightKm } from '../air/geopotential.js';
import { levelAtmosphere, MAX_LEVELS } from '../atmosphere/levels.js';
import { counted, InputError, messageOf } from '../quantities/errors.js';
import { checked, HEIGHT, TEMPERATURE, TOTAL_PRESSURE, type Quantity } from '../quantities/ranges.js';
import { saturationPressureHPa, vapourDensityGM3 } from '../air/humidity.js';
import { doubtsAbout, faultOf, misreadingsOf, type SoundLevel } from './doubts.js';
import { addVapourPressures, fillHeights, fillPressures, hydrostaticRisesKm } from './hydrostatic.js';
import { isImpossible, isWidespread, vapourPressureOfHPa } from './humidity.js';
import { liquidOfLevels } from './liquid.js';
import { orderedUpward } from './order.js';
import type { Fault, Level, Measured, Profile, ProfileOptions, Sounding } from './types.js';

const has = (value: number): boolean => !Number.isNaN(value);

const LEVEL_HEIGHT: Quantity = { ...HEIGHT, max: 1000, slip: (value) => `metres (${value / 1e3} km)` };

const RANGES = [
  ['temperature', 'temperatureK', TEMPERATURE],
  ['height', 'heightKm', LEVEL_HEIGHT],
  ['pressure', 'pressureHPa', TOTAL_PRESSURE],
] as const;

function refusal(measured: Measured, fault: Fault): unknown {
  return (
    measured.blame?.(fault) ?? new InputError([fault.problem, fault.otherwise].filter(Boolean).join('; '), 'input')
  );
}

/** Model atmospheres go on above 100 km, where no path needs them, into air that is hotter than any below. */
const isThermosphere = ({ heightKm, pressureHPa, temperatureK }: Level): boolean =>
  heightKm > SPACE_KM && pressureHPa < 0.01 && temperatureK > TEMPERATURE.max;

function checkRanges(levels: readonly Level[], measured: Measured): void {
  for (const [quantity, key, range] of RANGES) {
    const outside = levels.filter((level) => level[key] < range.min || level[key] > range.max);
    if (outside.length === 0) continue;
    const [{ place, [key]: value }] = outside;
    try {
      checked(range, value, 'input');
    } catch (error) {
      const problem = `${measured.placeName ?? 'line'} ${place}: ${messageOf(error)}`;
      throw refusal(measured, {
        problem,
        place,
        quantities: [quantity],
        isWidespread: isWidespread(outside.length, levels.length),
      });
    }
  }
}

/** No weather is hotter than 60 C. A made-up atmosphere may be, but not at one level alone: that is a mark such as 99.9. */
function checkHeat(ordered: readonly Level[], measured: Measured): void {
  const hot = ordered.find(
    ({ temperatureK, heightKm, pressureHPa }, i) =>
      temperatureK > 343 &&
      (pressureHPa > 1 || heightKm < 50) &&
      [ordered[i - 1], ordered[i + 1]].every((next) => !next || temperatureK - next.temperatureK > 40) &&
      ordered.length > 3,
  );
  if (!hot) return;
  throw refusal(measured, {
    problem: `${measured.placeName ?? 'line'} ${hot.place}: no air is this much hotter than the levels beside it`,
    place: hot.place,
    quantities: ['temperature'],
    isWidespread: false,
    otherwise: 'correct it, or mark it as missing',
  });
}

/** The levels that can be used, lowest first. `byHeight` is set if their pressures have yet to be worked out. */
function usableLevels(
  measured: Measured,
  placeName: string,
  warnings: string[],
): { levels: Level[]; byHeight: boolean } {
  if (measured.levels.length > MAX_LEVELS) {
    throw new InputError(`${measured.levels.length} levels are more than the limit of ${MAX_LEVELS}`);
  }
  const levels = measured.levels.filter((level) => !isThermosphere(level));
  if (levels.length < measured.levels.length)
    warnings.push(
      `left out ${counted(measured.levels.length - levels.length, 'level')} of the thermosphere, above ${SPACE_KM} km`,
    );
  const byHeight = levels.filter(({ pressureHPa }) => pressureHPa > 0).length <= 1;
  const isUsable = ({ temperatureK, heightKm, pressureHPa }: Level): boolean =>
    has(temperatureK) && (byHeight ? has(heightKm) : has(pressureHPa) && pressureHPa !== 0);
  const usable = levels.filter(isUsable);
  // Archives list levels of wind alone, which say nothing of the air.
  const isLost = (level: Level): boolean =>
    !isUsable(level) && (!measured.gapsAreUsual || has(level.temperatureK) || has(level.humidity));
  const gap = levels.find(isLost);
  if (gap) {
    warnings.push(
      `dropped ${counted(levels.filter(isLost).length, 'level')} without ${byHeight ? 'height' : 'pressure'} or temperature, ` +
        `the first at ${placeName} ${gap.place}`,
    );
  }
  checkRanges(usable, measured);
  const ordered = orderedUpward(usable, byHeight ? 'heightKm' : 'pressureHPa', placeName, warnings);
  if (ordered.length < 2) {
    throw new InputError(
      `it has ${counted(ordered.length, 'level')} with pressure and temperature, and a profile needs at least 2`,
    );
  }
  checkHeat(ordered, measured);
  return { levels: ordered, byHeight };
}

/** Makes the heights that are known count from sea level. */
function anchorHeights(levels: readonly Level[], measured: Measured, options: ProfileOptions): void {
  const heightless = !levels.some(({ heightKm }) => has(heightKm));
  const aboveGround = measured.aboveGround || options.aboveGround;
  const groundKm = options.surfaceHeightKm ?? measured.groundKm;
  if (!heightless && !aboveGround && options.surfaceHeightKm !== undefined) {
    throw new InputError(
      '--surface-height does not apply, since the file has heights; if they count from the ground, add --above-ground',
      'surfaceHeightKm',
    );
  }
  if ((heightless || aboveGround) && groundKm === undefined) {
    throw new InputError(
      heightless
        ? "it has no heights; give the lowest level's with --surface-height, or name a table's column of them with --columns"
        : "its heights count from the ground; give the ground's height above sea level with --surface-height",
      'surfaceHeightKm',
    );
  }
  if (heightless) levels[0].heightKm = 0;
  const liftKm = heightless || aboveGround ? (groundKm ?? 0) : 0;
  for (const level of levels) {
    level.heightKm = measured.geopotential ? level.heightKm + geopotentialHeightKm(liftKm) : level.heightKm + liftKm;
  }
}

function surfacePressureHPa([lowest]: readonly Level[], measured: Measured, options: ProfileOptions): number {
  const pressureHPa = options.surfacePressureHPa ?? lowest.pressureHPa;
  if (pressureHPa > 0) return pressureHPa;
  throw new InputError(
    measured.whyNoPressures
      ? `${measured.whyNoPressures}; give the lowest level's with --surface-pressure`
      : "it has no pressures; give the lowest level's with --surface-pressure, or name a table's column of them with --columns",
    'surfacePressureHPa',
  );
}

function checkHumidities(levels: readonly Level[], measured: Measured): void {
  const impossible = levels.filter((level) => isImpossible(vapourPressureOfHPa(level), level, measured.isModel));
  if (impossible.length === 0) return;
  const level = impossible.reduce((a, b) => (b.place < a.place ? b : a));
  const percent = (100 * vapourPressureOfHPa(level)) / saturationPressureHPa(level.temperatureK, level.pressureHPa);
  const amount =
    percent > 100 && percent < 1e4 && level.humidityKind !== 'relative-humidity'
      ? `, ${Math.round(percent)} % of saturation`
      : '';
  throw refusal(measured, {
    problem: `${measured.placeName ?? 'line'} ${level.place}: no air can have this ${level.humidityKind.replaceAll('-', ' ')}${amount}`,
    place: level.place,
    quantities: ['humidity'],
    isWidespread: isWidespread(impossible.length, levels.length),
    otherwise: 'correct it, or mark it as missing',
  });
}

function soundLevels(measured: Measured, options: ProfileOptions, placeName: string, warnings: string[]): SoundLevel[] {
  const usable = usableLevels(measured, placeName, warnings);
  const levels = usable.levels.map((level): Level =>
    options.dryAir ? { ...level, humidityKind: 'vapour-pressure', humidity: 0 } : { ...level, over: options.over },
  );
  if (
    options.over &&
    !levels.some(({ humidityKind, humidity }) => humidityKind === 'relative-humidity' && has(humidity))
  ) {
    const problem = '--over does not apply, since no humidity is taken from a relative humidity';
    const place = levels.find(({ humidity }) => has(humidity))?.place ?? 0;
    throw refusal(measured, {
      problem,
      place,
      quantities: ['humidity'],
      isWidespread: false,
      otherwise: 'leave out --over',
    });
  }
  anchorHeights(levels, measured, options);
  const geometricKm = levels.map(({ heightKm }) => (measured.geopotential ? NaN : heightKm));
  if (!measured.geopotential) for (const level of levels) level.heightKm = geopotentialHeightKm(level.heightKm);

  if (usable.byHeight) {
    fillPressures(levels, surfacePressureHPa(levels, measured, options));
    warnings.push('pressures above the lowest level come from the hypsometric equation');
  } else if (options.surfacePressureHPa !== undefined) {
    throw new InputError('--surface-pressure does not apply, since the file has pressures', 'surfacePressureHPa');
  } else if (measured.dryPressure) addVapourPressures(levels);

  const risesKm = hydrostaticRisesKm(levels);
  const missing = levels.filter(({ heightKm }) => !has(heightKm)).length;
  if (missing > 0) {
    fillHeights(levels, risesKm);
    warnings.push(`the heights of ${missing} of the ${levels.length} levels come from the hypsometric equation`);
  }
  checkHumidities(levels, measured);
  return levels.map((level, i) => {
    const { place, pressureHPa, temperatureK, liquid = NaN } = level;
    const e = vapourPressureOfHPa(level);
    const heightKm = has(geometricKm[i]) ? geometricKm[i] : geometricHeightKm(level.heightKm);
    const riseKm = level.heightKm - levels[0].heightKm;
    return {
      place,
      heightKm,
      pressureHPa,
      temperatureK,
      vapourPressureHPa: e,
      liquid,
      riseKm,
      hydrostaticRiseKm: risesKm[i],
    };
  });
}

function possibleLevels(measured: Measured, options: ProfileOptions, warnings: string[]): SoundLevel[] {
  const { placeName = 'line' } = measured;
  const levels = soundLevels(measured, options, placeName, warnings);
  if (!levels.some(({ vapourPressureHPa }) => has(vapourPressureHPa))) {
    throw new InputError('no level has a humidity; --dry-air takes the air as dry', 'dryAir');
  }
  const fault = faultOf(levels, placeName);
  if (fault) throw refusal(measured, fault);
  return levels;
}

/** How many things about a reading suggest that it is the wrong one. It throws if the air is impossible. */
export function signsOfMisreading(measured: Measured, options: ProfileOptions): number {
  return misreadingsOf(possibleLevels(measured, options, []));
}

/** Parses a sounding's rows, puts them in order, fills in what they lack, and makes an atmosphere of them. */
export function buildProfile(
  { measure, ...info }: Sounding,
  options: ProfileOptions,
  notes: readonly string[] = [],
): Profile {
  const measured = measure();
  const warnings = [...notes, ...(measured.warnings ?? [])];
  const levels = possibleLevels(measured, options, warnings);
  warnings.push(
    ...doubtsAbout(levels, measured.placeName ?? 'line', options.dryAir ? undefined : measured.statedVapourKgM2),
  );
  const heightKm = levels.map((level) => level.heightKm);
  const atmosphere = levelAtmosphere(
    {
      heightKm,
      totalPressureHPa: levels.map((level) => level.pressureHPa),
      temperatureK: levels.map((level) => level.temperatureK),
      vapourDensityGM3: levels.map((level) => vapourDensityGM3(level.vapourPressureHPa, level.temperatureK)),
    },
    { name: [info.station ?? options.name, info.time].filter(Boolean).join(', ') || 'profile', warnings },
  );
  const known = Object.entries(info).filter(([, value]) => value !== undefined);
  return {
    ...atmosphere,
    ...(measured.liquid && liquidOfLevels(measured.liquid, levels, options.name)),
    ...Object.fromEntries(known),
    format: info.format,
    levelHeightsKm: atmosphere.levelHeightsKm ?? heightKm,
  };
}
