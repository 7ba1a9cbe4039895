import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { oneWay } from './scripts/lint-imports.js';

const inSource = (...names) => names.map((name) => `src/${name}`);

const PHYSICS = inSource(
  'quantities',
  'air',
  'atmosphere',
  'refractivity',
  'absorption',
  'path',
  'climate',
  'approximate',
);
const LIBRARY = inSource(
  'platform',
  'formats',
  'tables',
  'engine',
  'report',
  'soundings',
  'weather',
  'map',
  'create-engine.ts',
  'cases',
  'plot',
);

/** Each may import only those before it. */
const ORDER = [...PHYSICS, 'kernels', ...LIBRARY, ...inSource('index.ts', 'web', 'files', 'series', 'node.ts', 'cli')];

const forbid = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default tseslint.config(
  { ignores: ['dist', '**/generated', 'coverage', 'reference'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['{src,kernels}/**/*.ts'],
    plugins: { imports: { rules: { 'one-way': oneWay } } },
    rules: { 'imports/one-way': ['error', ORDER] },
  },
  {
    files: ['{src,kernels,scripts,bench}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error', '@typescript-eslint/await-thenable': 'error' },
  },
  {
    files: PHYSICS.map((folder) => `${folder}/**`),
    rules: forbid('^node:|^#platform', 'Physics is pure: it touches no file, thread or device.'),
  },
  {
    files: [...LIBRARY, 'src/web'].flatMap((entry) => [entry, `${entry}/**`]),
    ignores: ['src/platform/node*'],
    rules: forbid('^node:', 'This folder also runs in browsers.'),
  },
  { files: ['kernels/**'], rules: forbid('/src/', 'Kernels import nothing from src/.') },
);
