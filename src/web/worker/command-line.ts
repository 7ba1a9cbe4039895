import type { AbsorberOptions } from '../../absorption/options.js';
import { commonReading, DEFAULTS, type AirSettings, type Settings } from '../settings/settings.js';
import { flagOf, type OptionKey } from '../../quantities/inputs.js';

/** By the names of the library's options. A flag that is undefined or false is left out, and one that is true has no value. */
export type Flags = { readonly [Key in OptionKey]?: string | number | boolean | readonly string[] };

/** For a POSIX shell, which takes whatever is within single quotes as it stands. */
const quoted = (word: string): string => (/^[\w.,:+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function commandLine(command: string, flags: Flags): string {
  const words = Object.entries(flags).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    return [flagOf(key as OptionKey), ...(value === true ? [] : [value].flat().map((word) => quoted(String(word))))];
  });
  return ['skyloss', command, ...words].join(' ');
}

/** A setting's value, unless it is the default that the command shares. */
export function changed<Name extends keyof Settings>(
  from: Pick<Settings, Name>,
  name: Name,
): Settings[Name] | undefined {
  return from[name] === DEFAULTS[name] ? undefined : from[name];
}

/** A name that starts like a flag would be read as one. */
export const pathsOf = (names = ''): string[] => names.split('/').map((name) => name.replace(/^-/, './-'));

export function weatherFlags(air: AirSettings): Flags {
  return {
    weather: pathsOf(air.weather),
    time: air.weatherTime,
    fields: air.fields,
    member: air.member,
    ...commonReading(air, 'weather'),
  };
}

export function airFlags(air: AirSettings): Flags {
  const edition = { atmosphereEdition: changed(air, 'atmosphereEdition') };
  switch (air.atmosphere) {
    case 'profile':
      return {
        profile: pathsOf(air.profile),
        station: air.station,
        time: air.profileTime,
        columns: air.columns,
        aboveGround: air.aboveGround,
        surfaceHeightKm: air.surfaceHeightKm,
        ...commonReading(air, 'profile'),
      };
    case 'weather':
      return { ...weatherFlags(air), latitudeDeg: air.latitudeDeg, longitudeDeg: air.longitudeDeg };
    case 'seasonal':
      return { latitudeDeg: air.latitudeDeg, month: air.month, ...edition };
    case 'global':
      return { surfaceVapourDensityGM3: changed(air, 'surfaceVapourDensityGM3'), ...edition };
    default:
      return { atmosphere: air.atmosphere, ...edition };
  }
}

/** `names` are those of the files that the lines came from. */
export function absorberFlags({ lines, ...options }: AbsorberOptions, names: string | undefined): Flags {
  return { ...options, lines: lines && pathsOf(names) };
}

export function readingFlags({
  brightness,
  radiometer,
  opacity,
}: Pick<Settings, 'brightness' | 'radiometer' | 'opacity'>): Flags {
  return { brightness: brightness && !radiometer, radiometer: brightness && radiometer, opacity };
}

export function engineFlags(settings: Pick<Settings, 'edition' | 'backend'>): Flags {
  return { edition: changed(settings, 'edition'), backend: changed(settings, 'backend') };
}
