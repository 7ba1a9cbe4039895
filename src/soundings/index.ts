export type { ByteSource } from '../formats/bytes.js';
export { ColumnError, type ColumnChoice } from './column-error.js';
export type { ProfileInput } from './content.js';
export { listProfiles, readProfile, readProfiles, type ProfilesOptions, type SkippedProfile } from './read.js';
export {
  nearestStation,
  readStations,
  type NearestStation,
  type NearestStationOptions,
  type Station,
} from './stations.js';
export type { Profile, ProfileFormat, ProfileInfo, ProfileOptions } from './types.js';
