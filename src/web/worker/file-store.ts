import type { AbsorberOptions } from '../../absorption/options.js';
import type { TraceLines } from '../../absorption/trace-lines.js';
import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { referenceAtmosphere, seasonalAtmosphere } from '../../atmosphere/reference.js';
import type { WeatherSource } from '../../weather/types.js';
import { InputError, shown } from '../../quantities/errors.js';
import type { FileKind, FileLookup, Offer, OpenedFile, Question } from '../protocol.js';
import { cloudIn, DEFAULTS, pick, type AirSettings, type CurveSettings, type Settings } from '../settings/settings.js';
import type { UserFile } from './files/user-file.js';

/** The files that the user has given, and the air that settings name. */
export class FileStore {
  private readonly files = new Map<string, UserFile<unknown>>();

  /** Keeps the files if they are understood. A file of the same name gives way, but stays for any pin that is drawn from it. */
  async add(offer: Offer, pins: Settings['pins']): Promise<OpenedFile | Question> {
    const file = await (await import('./files/open.js')).openOffer(offer);
    if (!('about' in file)) return file;
    const { kind, name } = file.about;
    const old = this.files.get(`${kind}/${name}`);
    this.files.set(`${kind}/${name}`, file);
    const isUsedBy = (pin: CurveSettings): boolean =>
      kind === 'lines' ? pin.lines === name : pin.atmosphere === kind && pin[kind] === name;
    if (old && pins.some(isUsedBy)) {
      let earlier = `${name} (earlier)`;
      for (let i = 2; this.about(kind, earlier); i++) earlier = `${name} (earlier ${i})`;
      const about = { ...old.about, name: earlier };
      this.files.set(`${kind}/${earlier}`, { ...old, about });
      return { ...file.about, earlier: about };
    }
    await old?.close();
    return file.about;
  }

  readonly about: FileLookup = (kind, name) => this.files.get(`${kind}/${name}`)?.about;

  weather(air: AirSettings): Promise<WeatherSource> {
    return this.named<WeatherSource>('weather', air.weather).read(air);
  }

  cases(settings: Settings): Promise<File> {
    return this.named<File>('cases', settings.cases).read(settings);
  }

  /** The library's options for what absorbs. Those that do not apply are left out, since it would refuse them. */
  async absorbers(curve: CurveSettings): Promise<AbsorberOptions> {
    const cloud = cloudIn(curve);
    const lines =
      curve.lines === undefined ? undefined : await this.named<TraceLines>('lines', curve.lines).read(curve);
    return {
      ...(cloud === 'file' && { cloud: true }),
      ...(cloud === 'uniform' && pick(curve, ['columnarLiquidKgM2', 'cloudBaseKm', 'cloudTopKm'])),
      ...(lines && { lines }),
      ...(lines?.gases.ozone && pick(curve, ['columnarOzoneDU'])),
    };
  }

  /** A weather column starts at its ground, or at the lowest end of a `path` if the ground will not do. */
  async atmosphere(air: CurveSettings, path?: { readonly lowestKm?: number }): Promise<Atmosphere> {
    const { atmosphere, latitudeDeg, longitudeDeg, month, surfaceVapourDensityGM3, atmosphereEdition: edition } = air;
    switch (atmosphere) {
      case 'profile':
        return this.named<Atmosphere>('profile', air.profile).read(air);
      case 'weather': {
        const { columnReaching, withAssumedHeight } = await import('../../map/place.js');
        const place = { time: air.weatherTime, latitudeDeg, longitudeDeg, cloud: air.cloud === 'file' };
        const column = await columnReaching(await this.weather(air), place, path?.lowestKm);
        return path && air.heightKm === undefined ? withAssumedHeight(column) : column;
      }
      case 'seasonal':
        return seasonalAtmosphere({ latitudeDeg, month, edition });
      default: {
        const isGiven = atmosphere === 'global' && surfaceVapourDensityGM3 !== DEFAULTS.surfaceVapourDensityGM3;
        return referenceAtmosphere(atmosphere, { edition, ...(isGiven && { surfaceVapourDensityGM3 }) });
      }
    }
  }

  private named<T>(kind: FileKind, name?: string): UserFile<T> {
    const file = this.files.get(`${kind}/${name}`);
    if (file) return file as UserFile<T>;
    const wanted = name === undefined ? `a ${kind} file` : `the file ${shown(name)}`;
    throw new InputError(`this view needs ${wanted}, which an address cannot carry; drop it on the page`, kind);
  }
}
