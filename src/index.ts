/**
 * Everything that runs both in Node and in browsers.
 *
 * @module skyloss
 */

export { P676_EDITIONS, type P676Edition } from './absorption/editions.js';
export type { AbsorberOptions } from './absorption/options.js';
export * from './absorption/specific.js';
export type { TraceLine, TraceLines } from './absorption/trace-lines.js';
export { readLines, type LineFile } from './tables/line-lists.js';
export * from './approximate/index.js';
export type { Atmosphere, Height } from './atmosphere/atmosphere.js';
export type { CustomAtmosphere } from './atmosphere/custom.js';
export { P835_EDITIONS, type P835Edition } from './atmosphere/editions.js';
export { geometricHeightKm, geopotentialHeightKm } from './air/geopotential.js';
export { levelAtmosphere, type CloudyLevels, type LevelAtmosphereOptions, type Levels } from './atmosphere/levels.js';
export { ATMOSPHERE_NAMES, referenceAtmosphere, seasonalAtmosphere } from './atmosphere/reference.js';
export type { AtmosphereName, ReferenceAtmosphereOptions, SeasonalAtmosphereOptions } from './atmosphere/reference.js';
export * from './cases/index.js';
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
  Verification,
} from './engine/types.js';
export type {
  InstrumentSweep as Sweep,
  Links,
  LinksOptions,
  InstrumentSweepOptions as SweepOptions,
} from './engine/instrument/sweep.js';
export type { SweepPath, SweepsOptions } from './engine/instrument/paths.js';
export type { LayerWeights, LayerWeightsOptions } from './engine/instrument/weights.js';
export * from './soundings/index.js';
export { BackendError, InputError } from './quantities/errors.js';
export type { Editions, Provenance } from './quantities/provenance.js';
export * from './map/index.js';
export type { Asked } from './path/asked.js';
export { columnarLiquidKgM2, columnarVapourKgM2 } from './path/columnar-vapour.js';
export type { RayGeometry } from './path/ray.js';
export type { RouteOptions } from './path/route.js';
export { slantPath, slantPathLayers } from './path/slant.js';
export type { PathLayer, SlantPath, SlantPathLayers, SlantPathLayersOptions, SlantPathOptions } from './path/slant.js';
export type { LinkOptions, RayOptions } from './path/traced.js';
export { stationAtmosphere, type StationAtmosphereOptions } from './path/station-atmosphere.js';
export { STATUSES, type Status } from './path/status.js';
export * from './refractivity/index.js';
