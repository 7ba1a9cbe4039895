export { P676_EDITIONS, type P676Edition } from './absorption/editions.js';
export * from './absorption/specific.js';
export * from './approximate/index.js';
export type { Atmosphere } from './atmosphere/atmosphere.js';
export { P835_EDITIONS, type P835Edition } from './atmosphere/editions.js';
export { geometricHeightKm, geopotentialHeightKm } from './air/geopotential.js';
export { levelAtmosphere, type LevelAtmosphereOptions, type Levels } from './atmosphere/levels.js';
export { ATMOSPHERE_NAMES, referenceAtmosphere, seasonalAtmosphere } from './atmosphere/reference.js';
export type { AtmosphereName, ReferenceAtmosphereOptions, SeasonalAtmosphereOptions } from './atmosphere/reference.js';
export * from './climate/index.js';
export * from './create-engine.js';
export type { DeviceCounters } from './engine/device.js';
export { BACKEND_NAMES } from './engine/types.js';
export type {
  BackendName,
  ColumnBatch,
  Columns,
  ColumnsOptions,
  EngineOptions,
  LayerGrid,
  LayerGridOptions,
  Points,
  PointsOptions,
  Progress,
  RunOptions,
  RunResult,
  Sweep,
  SweepOptions,
  Verification,
} from './engine/types.js';
export * from './soundings/index.js';
export { BackendError, InputError } from './input/errors.js';
export type { Editions, Provenance } from './input/provenance.js';
export * from './map/index.js';
export { columnarVapourKgM2 } from './path/columnar-vapour.js';
export type { RayGeometry } from './path/ray.js';
export type { RouteOptions } from './path/route.js';
export { slantPath, slantPathLayers } from './path/slant.js';
export type { PathLayer, RayOptions, SlantPath, SlantPathLayers, SlantPathOptions } from './path/slant.js';
export { STATUSES, type Status } from './path/status.js';
export * from './refractivity/index.js';
