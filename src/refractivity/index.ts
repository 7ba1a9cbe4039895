export type { Air, AirOptions } from './air.js';
