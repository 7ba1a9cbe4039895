export * from './node-gpu.js';
