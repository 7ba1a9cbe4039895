import { availableParallelism } from 'node:os';

const jsc = { target: 'es2022', parser: { syntax: 'typescript' }, experimental: { keepImportAttributes: true } };

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc }] },
  moduleNameMapper: {
    '^#platform$': '<rootDir>/src/engine/platform/node.ts',
    '^#font$': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  globalSetup: '<rootDir>/test/support/run-folder-setup.js',
  coverageProvider: 'v8',
  // Jest's own choice is one worker on two cores. Many tests start threads or browsers, so more than eight gain nothing.
  maxWorkers: Math.min(8, availableParallelism()),
  testTimeout: 120_000,
};
