import { SPACE_KM } from '../atmosphere/atmosphere.js';
import { geometricHeightKm, geopotentialHeightKm } from '../air/geopotential.js';
import { levelAtmosphere, MAX_LEVELS } from '../atmosphere/levels.js';
import { counted, InputError } from '../input/errors.js';
import { checked, HEIGHT, TEMPERATURE, TOTAL_PRESSURE, type Quantity } from '../input/quantities.js';
import { vapourDensityGM3 } from '../air/humidity.js';
import { doubtsAbout, type SoundLevel } from './doubts.js';
import {
  addVapourPressures,
  fillHeights,
  fillPressures,
  hydrostaticRisesKm,
  vapourPressureOfHPa,
} from './hydrostatic.js';
import { orderedUpward } from './order.js';
import type { Level, Measured, Profile, ProfileOptions, Sounding } from './types.js';
import { within } from './within.js';

const has = (value: number): boolean => !Number.isNaN(value);

const LEVEL_HEIGHT: Quantity = { ...HEIGHT, max: 1000, slip: (value) => `metres (${value / 1e3} km)` };

/** Model atmospheres go on above 100 km, where no path needs them, into air that is hotter than any below. */
const isThermosphere = ({ heightKm, pressureHPa, temperatureK }: Level): boolean =>
  heightKm > SPACE_KM && pressureHPa < 0.01 && temperatureK > TEMPERATURE.max;

function checkRanges(levels: readonly Level[], placeName: string): void {
  let place = 0;
  within(
    () => `${placeName} ${place}`,
    () => {
      for (const level of levels) {
        place = level.place;
        checked(TEMPERATURE, level.temperatureK, 'input');
        if (has(level.heightKm)) checked(LEVEL_HEIGHT, level.heightKm, 'input');
        if (has(level.pressureHPa)) checked(TOTAL_PRESSURE, level.pressureHPa, 'input');
      }
    },
  );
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
  const byHeight = levels.filter(({ pressureHPa }) => pressureHPa > 0).length <= 1;
  const isUsable = ({ temperatureK, heightKm, pressureHPa }: Level): boolean =>
    has(temperatureK) && (byHeight ? has(heightKm) : has(pressureHPa) && pressureHPa !== 0);
  const usable = levels.filter(isUsable);
  const gap = levels.find((level) => !isUsable(level));
  if (gap && !measured.gapsAreUsual) {
    warnings.push(
      `dropped ${counted(levels.length - usable.length, 'level')} without ${byHeight ? 'height' : 'pressure'} or temperature, ` +
        `the first at ${placeName} ${gap.place}`,
    );
  }
  checkRanges(usable, placeName);
  const ordered = orderedUpward(usable, byHeight ? 'heightKm' : 'pressureHPa', placeName, warnings);
  if (ordered.length < 2) {
    throw new InputError(
      `it has ${counted(ordered.length, 'level')} with pressure and temperature, and a profile needs at least 2`,
    );
  }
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

function surfacePressureHPa([lowest]: readonly Level[], options: ProfileOptions): number {
  const pressureHPa = options.surfacePressureHPa ?? lowest.pressureHPa;
  if (pressureHPa > 0) return pressureHPa;
  throw new InputError(
    "it has no pressures; give the lowest level's with --surface-pressure, or name a table's column of them with --columns",
    'surfacePressureHPa',
  );
}

function soundLevels(measured: Measured, options: ProfileOptions, placeName: string, warnings: string[]): SoundLevel[] {
  const usable = usableLevels(measured, placeName, warnings);
  const levels = usable.levels.map((level): Level =>
    options.dryAir ? { ...level, humidityKind: 'vapour-pressure', humidity: 0 } : { ...level },
  );
  anchorHeights(levels, measured, options);
  const geometricKm = levels.map(({ heightKm }) => (measured.geopotential ? NaN : heightKm));
  if (!measured.geopotential) for (const level of levels) level.heightKm = geopotentialHeightKm(level.heightKm);

  if (usable.byHeight) {
    fillPressures(levels, surfacePressureHPa(levels, options));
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
  return levels.map((level, i) => {
    const { place, pressureHPa, temperatureK } = level;
    const e = vapourPressureOfHPa(level);
    if (e < 0 || e > pressureHPa) {
      throw new InputError(
        `${placeName} ${place}: no air can have this ${level.humidityKind.replaceAll('-', ' ')}; ` +
          'is it in another unit, or a mark for a missing value?',
      );
    }
    const heightKm = has(geometricKm[i]) ? geometricKm[i] : geometricHeightKm(level.heightKm);
    const riseKm = level.heightKm - levels[0].heightKm;
    return { place, heightKm, pressureHPa, temperatureK, vapourPressureHPa: e, riseKm, hydrostaticRiseKm: risesKm[i] };
  });
}

/** Parses a sounding's rows, puts them in order, fills in what they lack, and makes an atmosphere of them. */
export function buildProfile(
  { measure, ...info }: Sounding,
  options: ProfileOptions,
  notes: readonly string[] = [],
): Profile {
  const measured = measure();
  const { placeName = 'line' } = measured;
  const warnings = [...notes, ...(measured.warnings ?? [])];
  const levels = soundLevels(measured, options, placeName, warnings);
  if (!levels.some(({ vapourPressureHPa }) => has(vapourPressureHPa))) {
    throw new InputError('no level has a humidity; --dry-air takes the air as dry', 'dryAir');
  }
  warnings.push(...doubtsAbout(levels, placeName));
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
    ...Object.fromEntries(known),
    format: info.format,
    levelHeightsKm: atmosphere.levelHeightsKm ?? heightKm,
  };
}
