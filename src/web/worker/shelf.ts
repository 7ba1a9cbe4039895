import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { referenceAtmosphere, seasonalAtmosphere } from '../../atmosphere/reference.js';
import type { WeatherSource } from '../../weather/types.js';
import { InputError, shown } from '../../input/errors.js';
import type { OpenedFile } from '../protocol.js';
import { DEFAULTS, type AirSettings } from '../settings/settings.js';
import type { ProfileFile, WeatherFile } from './user-file.js';

/** The files that the user has given, and the air that settings name. */
export class Shelf {
  private readonly files = new Map<string, ProfileFile | WeatherFile>();

  async add(files: readonly File[]): Promise<OpenedFile> {
    const file = await (await import('./user-file.js')).openUserFile(files);
    await this.files.get(file.about.name)?.close();
    this.files.set(file.about.name, file);
    return file.about;
  }

  weather(air: AirSettings): Promise<WeatherSource> {
    return this.named<WeatherFile>('weather', air).read(air);
  }

  /** A weather column starts at its ground, or at `lowestKm` if the ground will not do. */
  async atmosphere(air: AirSettings, lowestKm?: number): Promise<Atmosphere> {
    const { atmosphere, latitudeDeg, longitudeDeg, month, surfaceVapourDensityGM3, atmosphereEdition: edition } = air;
    switch (atmosphere) {
      case 'profile':
        return this.named<ProfileFile>('profile', air).read(air);
      case 'weather': {
        const { columnReaching } = await import('../../map/place.js');
        return columnReaching(await this.weather(air), { time: air.weatherTime, latitudeDeg, longitudeDeg }, lowestKm);
      }
      case 'seasonal':
        return seasonalAtmosphere({ latitudeDeg, month, edition });
      default: {
        const isGiven = atmosphere === 'global' && surfaceVapourDensityGM3 !== DEFAULTS.surfaceVapourDensityGM3;
        return referenceAtmosphere(atmosphere, { edition, ...(isGiven && { surfaceVapourDensityGM3 }) });
      }
    }
  }

  private named<T extends ProfileFile | WeatherFile>(kind: OpenedFile['kind'], air: AirSettings): T {
    const file = this.files.get(air[kind] ?? '');
    if (file?.about.kind === kind) return file as T;
    const wanted = air[kind] === undefined ? `a ${kind} file` : `the file ${shown(air[kind])}`;
    throw new InputError(`this view needs ${wanted}, which an address cannot carry; drop it on the page`, kind);
  }
}
