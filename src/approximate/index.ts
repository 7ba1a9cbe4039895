export { approximateSlantPath } from './earth-space.js';
export type { ApproximatePath, ApproximateSlantPathOptions } from './earth-space.js';
export { approximateInclinedPath, type ApproximateInclinedPathOptions } from './inclined.js';
export { approximatePath, type ApproximatePathOptions, type ApproximateResult } from './path.js';
export { approximateSitePath, type ApproximateSitePath, type ApproximateSitePathOptions } from './site.js';
export { statisticalSlantPath, type StatisticalSlantPath, type StatisticalSlantPathOptions } from './statistical.js';
export { approximateSpecificAttenuation, approximateTerrestrialPath } from './terrestrial.js';
export type { ApproximateSpecificAttenuation, ApproximateTerrestrialPath } from './terrestrial.js';
