export type { ByteSource } from '../formats/bytes.js';
export { ColumnError, type ColumnChoice } from '../tables/column-error.js';
export { loadProfileInput } from './load.js';
export { listProfiles, readProfile, readProfiles, type ProfilesOptions, type SkippedProfile } from './read.js';
export { nearestStation, readStations, type NearestStation, type NearestStationOptions } from './stations.js';
export type { Profile, ProfileFormat, ProfileInfo, ProfileInput, ProfileOptions, Station } from './types.js';
