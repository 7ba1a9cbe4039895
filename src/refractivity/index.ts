export type { Air, AirOptions } from './air.js';
export type { Duct, DuctKind } from './ducts.js';
export * from './exponential.js';
export * from './find-ducts.js';
export * from './gradients.js';
export type { SaturationSurface } from './humidity.js';
export * from './in-atmosphere.js';
export * from './refractivity.js';
