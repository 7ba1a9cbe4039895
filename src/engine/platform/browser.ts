export * from './browser-gpu.js';
