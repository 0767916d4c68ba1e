import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of server/src may import only from those before it. */
const LAYERS = [
  'text',
  'automata',
  'actions',
  'syntax',
  'spec',
  'scanner',
  'analysis',
  'checks',
  'features',
  'host',
  'lsp',
  'cli',
];
/** The folders before this one know no file system, process or connection, so they can run in a browser. */
const FIRST_WITH_NODE = LAYERS.indexOf('host');

const layerRules = LAYERS.map((layer, index) => ({
  files: [`server/src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(index + 1).map((later) => ({
            regex: `^(\\.\\./)+${later}/`,
            message: `${layer} comes before ${later}.`,
          })),
          ...(index < FIRST_WITH_NODE
            ? [{ regex: '^[^.]', message: `${layer} uses neither Node nor a library.` }]
            : []),
        ],
      },
    ],
    'no-restricted-globals': ['error', ...(index < FIRST_WITH_NODE ? ['process', 'Buffer', 'require'] : [])],
  },
}));

export default defineConfig(
  { ignores: ['dist', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommended,
  // Patterns are about bytes, control characters included.
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off', eqeqeq: 'error' } },
  {
    files: ['server/src/**/*.ts', 'client/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Node, then libraries, then our own modules.
  {
    plugins: { 'import-sort': importSort },
    rules: { 'import-sort/imports': ['error', { groups: [['^node:', '^@?\\w', '^\\.']] }] },
  },
  ...layerRules,
  {
    files: ['client/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/server/src/', allowTypeImports: true, message: 'The client does no analysis.' }] },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
