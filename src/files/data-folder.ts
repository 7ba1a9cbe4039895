export { addData, type AddDataOptions, type AddedData, type AddedFile } from './data-add.js';
export { openDataFolder } from './data-open.js';
