export type { Air, AirOptions } from './air.js';
export type { Duct, DuctKind } from './ducts.js';
export { findDucts, type Ducts, type FindDuctsOptions } from './find-ducts.js';
