import { readdirSync } from 'node:fs';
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
  'spec',
  'scanner',
  'analysis',
  'checks',
  'features',
  'dialects',
  'host',
  'lsp',
  'cli',
];
/** The folders before this one know no file system, process or connection, so they can run in a browser. */
const FIRST_WITH_NODE = LAYERS.indexOf('host');

const DIALECTS = readdirSync(new URL('server/src/dialects', import.meta.url)).filter((name) => !name.includes('.'));

/** Only the list of dialects names one. The rest of the server knows their interface, and no dialect knows another. */
function dialectRules(folder) {
  const others = DIALECTS.filter((name) => folder !== 'dialects' && folder !== `dialects/${name}`);
  return others.map((name) => ({ regex: `(^|/)${name}/`, message: 'Shared code never asks which dialect it has.' }));
}

const FOLDERS = [...LAYERS.entries(), ...DIALECTS.map((name) => [LAYERS.indexOf('dialects'), `dialects/${name}`])];

const layerRules = FOLDERS.map(([index, layer]) => ({
  files: [`server/src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(index + 1).map((later) => ({
            regex: `^(\\.\\./)+${later}/(?!dialect$)`,
            message: `${layer} comes before ${later}.`,
          })),
          ...dialectRules(layer),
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
