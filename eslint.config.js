import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Imports point one way: each project, and the projects it may know. */
const MAY_IMPORT = {
  'packages/core': [],
  'packages/samplers': ['core'],
  'packages/planners': ['core', 'samplers'],
  'packages/multirobot': ['core', 'samplers', 'planners'],
  'packages/vda5050': ['core', 'multirobot'],
  'packages/formats': ['core'],
  'apps/viewer': ['core'],
};

const importDirections = Object.entries(MAY_IMPORT).map(([project, allowed]) => ({
  files: [`${project}/src/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            group: ['@fleetweave/*', ...allowed.map((name) => `!@fleetweave/${name}`)],
            message: `${project} may import only: ${allowed.join(', ') || 'no other package'}.`,
          },
          { regex: '^(\\.\\./)+.*\\b(src|dist)/', message: 'Import another package by its name.' },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['**/dist', '.nx'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Take a seeded Random as an argument.' },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirections,
);
