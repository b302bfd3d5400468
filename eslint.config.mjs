import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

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
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'It is blocked where Trusted Types are required.',
        })),
      ],
    },
  },
  {
    // test/unit/architecture.test.ts holds the layers within it.
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(lit|@lit|vectorium-engine)\\b', message: 'The engine stands alone.' },
          ],
        },
      ],
    },
  },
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
