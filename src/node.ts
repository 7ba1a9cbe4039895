/**
 * What needs the file system, and so runs only in Node.
 *
 * @module skyloss/node
 */

export * from './files/data-folder.js';
export { readLinesFile } from './files/lines-file.js';
export { writeMapNetcdf, type WrittenMap } from './files/map-file.js';
export * from './files/profile-file.js';
export * from './files/weather-file.js';
export * from './series/index.js';
