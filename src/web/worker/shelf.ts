import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { referenceAtmosphere, seasonalAtmosphere } from '../../atmosphere/reference.js';
import type { WeatherSource } from '../../weather/types.js';
import { InputError, shown } from '../../input/errors.js';
import type { FileLookup, FileRole, OpenedFile } from '../protocol.js';
import { DEFAULTS, type AirSettings, type Settings } from '../settings/settings.js';
import type { CasesFile, ProfileFile, UserFile, WeatherFile } from './file-kinds.js';

/** The files that the user has given, and the air that settings name. */
export class Shelf {
  private readonly files = new Map<string, UserFile<unknown>>();

  async add(files: readonly File[], role: FileRole): Promise<OpenedFile> {
    const file = await (await import('./user-file.js')).openUserFile(files, role);
    const key = `${file.about.kind}/${file.about.name}`;
    await this.files.get(key)?.close();
    this.files.set(key, file);
    return file.about;
  }

  readonly about: FileLookup = (kind, name) => this.files.get(`${kind}/${name}`)?.about;

  weather(air: AirSettings): Promise<WeatherSource> {
    return this.named<WeatherFile>('weather', air.weather).read(air);
  }

  cases(settings: Settings): Promise<File> {
    return this.named<CasesFile>('cases', settings.cases).read(settings);
  }

  /** A weather column starts at its ground, or at `lowestKm` if the ground will not do. */
  async atmosphere(air: AirSettings, lowestKm?: number): Promise<Atmosphere> {
    const { atmosphere, latitudeDeg, longitudeDeg, month, surfaceVapourDensityGM3, atmosphereEdition: edition } = air;
    switch (atmosphere) {
      case 'profile':
        return this.named<ProfileFile>('profile', air.profile).read(air);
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

  private named<T extends UserFile<unknown>>(kind: OpenedFile['kind'], name?: string): T {
    const file = this.files.get(`${kind}/${name}`);
    if (file) return file as T;
    const wanted = name === undefined ? `a ${kind} file` : `the file ${shown(name)}`;
    throw new InputError(`this view needs ${wanted}, which an address cannot carry; drop it on the page`, kind);
  }
}
