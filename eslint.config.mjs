import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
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
  'worker',
  'cli',
];
/** The folders before this one know no file system or connection, and use no library. */
const FIRST_WITH_LIBRARIES = LAYERS.indexOf('host');
/** Only these know where they run. Each of the last two starts the server on one of the first two. */
const PLATFORMS = { 'host/node': 'node', 'host/web': 'web', cli: 'node', worker: 'web' };
const NODE_GLOBALS = ['process', 'Buffer', 'require', 'setImmediate', '__dirname'];
const NODE_MODULES = `^node:|^(${builtinModules.join('|')})$|^iconv-lite$|(^|/)node(/|$)`;

function platformRules(folder) {
  return [
    ...(PLATFORMS[folder] === 'node' ? [] : [{ regex: NODE_MODULES, message: `${folder} runs in a browser too.` }]),
    ...(PLATFORMS[folder] === 'web' ? [] : [{ regex: '(^|/)(web/|browser$)', message: `${folder} runs in Node too.` }]),
  ];
}

const DIALECTS = readdirSync(new URL('server/src/dialects', import.meta.url)).filter((name) => !name.includes('.'));

/** Only the list of dialects names one. The rest of the server knows their interface, and no dialect knows another. */
function dialectRules(folder) {
  const others = DIALECTS.filter((name) => folder !== 'dialects' && folder !== `dialects/${name}`);
  return others.map((name) => ({ regex: `(^|/)${name}/`, message: 'Shared code never asks which dialect it has.' }));
}

const FOLDERS = [
  ...LAYERS.entries(),
  ...['host/node', 'host/web'].map((folder) => [LAYERS.indexOf('host'), folder]),
  ...DIALECTS.map((name) => [LAYERS.indexOf('dialects'), `dialects/${name}`]),
];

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
          ...platformRules(layer),
          ...(index < FIRST_WITH_LIBRARIES
            ? [{ regex: '^[^.]', message: `${layer} uses neither Node nor a library.` }]
            : []),
        ],
      },
    ],
    'no-restricted-globals': PLATFORMS[layer] === 'node' ? 'off' : ['error', ...NODE_GLOBALS],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'playground', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommended,
  // Patterns are about bytes, control characters included.
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off', eqeqeq: 'error' } },
  {
    files: ['server/src/**/*.ts', 'client/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { fixStyle: 'inline-type-imports', disallowTypeAnnotations: false },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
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
