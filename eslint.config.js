import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const USE_HOST = 'The web lacks this. Use src/host/host.ts or src/host/bytes.ts.';
const NODE_GLOBALS = ['Buffer', 'process', 'global', 'setImmediate', 'clearImmediate'];
const BUILT_IN = builtinModules.filter((name) => !name.includes('/')).join('|');
/** What only Node has. The addon's results are typed as Buffers, but are plain Uint8Arrays on the web. */
const NODE_SYNTAX = [
  `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^(node:.*|(${BUILT_IN})(\\x2f.*)?)$/]`,
  'MemberExpression[property.name=/^((read|write)(U?Int|Uint|Big|Float|Double).*|swap(16|32|64))$/]',
  'CallExpression[callee.property.name="toString"][arguments.0.value=/^[a-z]/]',
  'MemberExpression[object.type="MetaProperty"][property.name=/^(dirname|filename)$/]',
];

// The direction of imports is checked by scripts/lint-imports.mjs. These two keep to a folder's entry point.
const ONE_HOST = {
  regex: 'host/(node|web)/',
  message: 'Import src/host/host.ts, which a bundle for the web replaces.',
};
const PUBLIC_API = {
  regex: String.raw`\.\./(core|text|atlas|autohint|subset)/(?!index\.js$)`,
  message: 'The command and the build use the public entry points only.',
};

export default defineConfig(
  { ignores: ['build/', 'build-*/', 'deps/vendor/', 'dist/', 'docs/api/', 'out/', 'prebuilds/'] },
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
      // The packages that the bundles hold and start on first use.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^css-tree/', '^linebreak$', '^svgpath$', '^unicode-segmenter/'] },
      ],
      // Overloads carry doc comments of their own.
      '@typescript-eslint/unified-signatures': 'off',
      // It forbids the `as` that strictTypeChecked asks for in place of `!`.
      '@typescript-eslint/non-nullable-type-assertion-style': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/{build,cli}/**', 'src/host/node/**', 'src/host/{load-addon,packages,subset-module}.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        { globals: NODE_GLOBALS.map((name) => ({ name, message: USE_HOST })), checkGlobalObject: true },
      ],
      'no-restricted-syntax': ['error', ...NODE_SYNTAX.map((selector) => ({ selector, message: USE_HOST }))],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['src/**'], rules: { 'no-restricted-imports': ['error', { patterns: [ONE_HOST] }] } },
  { files: ['src/{build,cli}/**'], rules: { 'no-restricted-imports': ['error', { patterns: [PUBLIC_API] }] } },
);
