import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import type { WeatherSource } from '../../weather/types.js';
import type { OpenedFile } from '../protocol.js';
import type { AirSettings } from '../settings/settings.js';

export interface UserFile<T> {
  readonly about: OpenedFile;
  read(air: AirSettings): Promise<T>;
  close(): Promise<void>;
}

export type ProfileFile = UserFile<Atmosphere>;
export type WeatherFile = UserFile<WeatherSource>;
export type CasesFile = UserFile<File>;
