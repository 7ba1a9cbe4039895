import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const PHYSICS = ['input', 'air', 'refractivity', 'atmosphere', 'absorption', 'path', 'approximate', 'climate'];

const forbid = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default tseslint.config(
  { ignores: ['dist', '**/generated', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { eqeqeq: 'error', 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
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
    files: PHYSICS.map((folder) => `src/${folder}/**`),
    rules: forbid(
      '^node:|^#platform|/(engine|map|series|cases|soundings|weather|formats|files|plot|cli|web|kernels)/',
      'Physics is pure: it imports no engine, format, file access or front end.',
    ),
  },
  {
    files: ['src/{engine,map,cases,soundings,weather,formats,plot}/**'],
    ignores: ['src/engine/platform/node*'],
    rules: forbid('^node:|/(files|series|cli|web)/', 'This folder also runs in browsers, and knows no front end.'),
  },
  { files: ['kernels/**'], rules: forbid('/src/', 'Kernels import nothing from src/.') },
);
