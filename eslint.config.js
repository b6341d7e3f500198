import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { layers } from './scripts/eslint-layers.js';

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

/** The layers of `multirobot` from the bottom up, one a line, and the folders within each. */
const FLEET_LAYERS = `
  model
  graph graph/lattice graph/sites graph/floor graph/lanes
  search search/routes search/pushing search/joint
  schedule schedule/reservations
  plan/threads plan/routing plan/decoupled plan/prioritized plan/product-space plan/centralized plan/lns
    plan/risk plan/strategies plan
  grid grid/lifelong
  fleet/adg fleet/routing fleet
  sim sim/grid`;

const fleetLayers = {
  files: ['packages/multirobot/src/**/*.ts'],
  // A test may drive its subject from any layer above.
  ignores: ['**/*.test.ts', '**/testing/**'],
  plugins: { fleetweave: { rules: { layers } } },
  rules: {
    'fleetweave/layers': [
      'error',
      {
        root: `${import.meta.dirname}/packages/multirobot/src`,
        order: FLEET_LAYERS.trim().split(/\s+/),
        apart: ['verify'],
      },
    ],
  },
};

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
  fleetLayers,
);
