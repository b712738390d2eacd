import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

/** A layer may import those before it in this list, and none after it. */
const LAYERS = [
  'base',
  'graph',
  'nodes',
  'workflow',
  'api',
  'canvas',
  'stores',
  'app',
  'extensions',
  'ui',
  'features',
  'server',
  'library',
  'cli',
]
const PORTABLE = ['base', 'graph', 'nodes', 'workflow', 'api']
const NODE_ONLY = ['server', 'library', 'cli']
const BROWSER_ONLY = LAYERS.filter((layer) => ![...PORTABLE, ...NODE_ONLY].includes(layer))
const TESTS = ['**/*.test.ts', '**/testing/**', '*_tests/**', 'conformance/**']

const CORE_OBJECT = '/^(app|api|canvas|graph|LiteGraph|LGraph\\w*)$/'
/** The ways in which the legacy surface could replace a method of the core unchecked. */
const OVERRIDES = [
  'AssignmentExpression[left.object.property.name=prototype]',
  'CallExpression[arguments.0.property.name=prototype]',
  `AssignmentExpression[left.object.name=${CORE_OBJECT}][right.type=/Function/]`,
  `CallExpression[callee.property.name=assign][arguments.0.name=${CORE_OBJECT}]`,
]

function importRules(layer) {
  const closed = [
    ...LAYERS.slice(LAYERS.indexOf(layer) + 1),
    ...(NODE_ONLY.includes(layer) ? BROWSER_ONLY : []),
  ]
  const patterns = [
    {
      regex: `^(@|\\.\\.(/\\.\\.)*)/(${closed.join('|')})(/|$)`,
      message: 'Imports point up the list of layers in docs/architecture.md.',
    },
    {
      regex: '^@/extensions(/|$)',
      message: 'Only src/main.ts imports the legacy surface.',
    },
  ]
  if (layer === 'features') {
    patterns.push({
      regex: '^(@/features/|\\.\\./)',
      message: 'A feature imports no other feature.',
    })
  }
  if ([...PORTABLE, 'canvas'].includes(layer)) {
    patterns.push({ regex: '^(vue|pinia|primevue|@vueuse)', message: 'This layer is free of Vue.' })
  }
  if (!NODE_ONLY.includes(layer)) {
    patterns.push({ regex: '^node:', message: 'This layer runs in the browser.' })
  }
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(PORTABLE.includes(layer)
          ? ['window', 'document', 'localStorage', 'sessionStorage']
          : []),
      ],
    },
  }
}

export default ts.config(
  { ignores: ['dist', 'lib', 'test-results', 'playwright-report', 'surface/pinned'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['docs/examples/**'],
    languageOptions: { globals: { LGraphNode: 'readonly', LiteGraph: 'readonly' } },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off', 'vue/no-bare-strings-in-template': 'error' },
  },
  {
    files: ['src/**'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  // What packs hand over is not always of a shape that a type can state.
  { files: ['src/extensions/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/extensions/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...OVERRIDES.map((selector) => ({
          selector,
          message: 'Use addMembers or addFields, which refuse to override the core.',
        })),
      ],
    },
  },
  {
    files: ['src/{stores,app,ui,features}/**'],
    ignores: [...TESTS, 'src/app/ChangeTracker.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'painted', message: 'Listen to canvas.viewEvents.' },
        ...['beforeChange', 'afterChange'].map((property) => ({
          property,
          message: 'Use edit or beginEdit, or a DocumentHandle after a wait.',
        })),
      ],
    },
  },
  LAYERS.map(importRules),
  // Nothing imports the legacy surface, so it may use all that a feature may.
  { ...importRules('ui'), files: ['src/extensions/**'] },
)
