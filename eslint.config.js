import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Imports run one way: cli to text, atlas and autohint, and those to core. */
const forbid = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: patterns }] }] },
});

export default defineConfig(
  { ignores: ['build/', 'build-*/', 'deps/vendor/', 'dist/', 'docs/api/', 'out/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { 'no-undef': 'off' } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Overloads carry doc comments of their own.
      '@typescript-eslint/unified-signatures': 'off',
      // It forbids the `as` that strictTypeChecked asks for in place of `!`.
      '@typescript-eslint/non-nullable-type-assertion-style': 'off',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  forbid('core', String.raw`\.\./(text|atlas|autohint|cli)/`),
  forbid('text', String.raw`\.\./(atlas|autohint|cli)/`),
  forbid('atlas', String.raw`\.\./(text|autohint|cli)/`),
  forbid('autohint', String.raw`\.\./(text|atlas|cli)/`),
  forbid('cli', String.raw`\.\./(core|text|atlas|autohint)/(?!index\.js$)`),
);
