import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import js from '@eslint/js';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// From the top down. A folder may import its own layer and those below; types may go anywhere.
const LAYERS = [
  ['engine'],
  ['effects', 'ecs'],
  ['scene'],
  ['display'],
  ['assets'],
  ['filters'],
  ['render'],
  ['world', 'input', 'quality'],
  ['math', 'support'],
];

function layerRules(above) {
  const regex = `^(\\.\\./)+(${[...above, 'elements'].join('|')})/`;
  const message = 'Imports point down the layers; see docs/development.md.';
  const noLit = { regex: '^(lit|@lit|vectorium-engine)\\b', message: 'The engine stands alone.' };
  const selector = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`;
  return {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ regex, message, allowTypeImports: true }, noLit] },
    ],
    'no-restricted-syntax': ['error', { selector, message }],
  };
}

const typeScriptResolver = {
  name: 'typescript-source',
  interfaceVersion: 3,
  resolve(specifier, importer) {
    const path = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
    return specifier.startsWith('.') && existsSync(path) ? { found: true, path } : { found: false };
  },
};

// AssemblyScript is TypeScript once the decorators on its functions are blanked out.
const assemblyScript = {
  preprocess: (text) => [
    text.replace(/@(inline|lazy|unsafe|external\(.*?\))/g, (found) => ' '.repeat(found.length)),
  ],
  postprocess: (messages) => messages.flat(),
};

export default defineConfig(
  globalIgnores(['dist', 'dist-demo', 'test-results', '.scratch', '**/*.generated.ts']),
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['{src,elements}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [typeScriptResolver],
    },
    rules: {
      'import-x/no-cycle': ['error', { allowUnsafeDynamicCyclicDependency: true }],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'It is blocked where Trusted Types are required.',
        })),
      ],
    },
  },
  LAYERS.map((folders, depth) => ({
    files: folders.map((folder) => `src/${folder}/**/*.ts`),
    rules: layerRules(LAYERS.slice(0, depth).flat()),
  })),
  {
    // Chai's `expect(x).to.be.true` is an expression.
    files: ['test/**/*.ts'],
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  {
    files: ['src/**/assembly/*.ts'],
    processor: assemblyScript,
    // Its `==` does not coerce, and its integers may be 64 bits wide.
    rules: {
      eqeqeq: 'off',
      '@typescript-eslint/ban-ts-comment': 'off',
      'no-loss-of-precision': 'off',
    },
  },
);
