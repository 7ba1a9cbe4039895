import { availableParallelism } from 'node:os';

const jsc = { target: 'es2022', parser: { syntax: 'typescript' }, experimental: { keepImportAttributes: true } };

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc }] },
  moduleNameMapper: {
    '^#platform$': '<rootDir>/src/platform/node.ts',
    '^#font$': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  globalSetup: '<rootDir>/test/support/run-folder-setup.js',
  testSequencer: '<rootDir>/test/support/longest-first.js',
  coverageProvider: 'v8',
  // Many tests wait for a process or a server, so there is a worker more than cores. More than eight gain nothing.
  maxWorkers: Math.min(8, availableParallelism() + 1),
  testTimeout: 240_000,
};
