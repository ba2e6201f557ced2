import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The rooms of docs/architecture.md, each with the rooms that it may import. The longest match names a file's room. */
const rooms = {
  'src/language': [],
  'src/airgap': ['src/language'],
  'src/onboard': ['src/language', 'src/airgap'],
  'src/trackside': ['src/language', 'src/airgap'],
  'src/devices': ['src/language', 'src/airgap'],
  'src/site': ['src/language'],
  'src/record': ['src/language', 'src/site'],
  'src/evaluate': ['src/record', 'src/language', 'src/site'],
  'src/web': ['src/language'],
  'src/pages': ['src/language', 'src/web', 'src/console'],
  'src/console': ['src/web', 'src/lab', 'src/evaluate', 'src/record', 'src/language', 'drivers'],
  'src/lab': ['src/language', 'src/airgap', 'src/record', 'src/devices', 'types of src/web'],
  'src/presequence': ['src/lab', 'src/language'],
  'src/railway': ['src/lab', 'src/presequence', 'src/site', 'src/record', 'src/language'],
  'src/moving-block': ['src/railway', 'src/site', 'src/evaluate', 'src/record', 'src/language'],
  'src/import': ['src/language'],
  'src/compile': ['src/language', ...['import', 'record', 'lab', 'presequence'].map((room) => `types of src/${room}`)],
  'src/project': ['drivers', 'src/import', 'src/compile', 'src/record', 'src/language', 'src/lab'],
  'src/campaign': ['src/record', 'src/evaluate', 'src/language'],
  drivers: [
    'types of src/lab',
    'src/language',
    'src/airgap',
    'src/record',
    'src/devices',
    'src/web',
    'drivers/browser',
  ],
  'drivers/browser': ['types of src/lab', 'src/language', 'src/record', 'src/web', 'drivers', 'playwright'],
  'drivers/simulated': [
    'types of src/lab',
    'src/language',
    'src/airgap',
    'src/onboard',
    'src/devices',
    'src/record',
    'drivers',
  ],
  'drivers/trackside': ['types of src/railway', 'src/trackside', 'src/site', 'src/language', 'src/airgap', 'drivers'],
  reporters: ['src/site', 'src/campaign', 'src/record', 'src/evaluate', 'src/language', 'playwright'],
  fixtures: [
    ...['src/language', 'src/airgap', 'src/record', 'src/evaluate', 'src/lab', 'src/presequence', 'src/project'],
    ...['types of src/devices', 'src/site', 'src/railway', 'src/moving-block', 'drivers/trackside'],
    ...['drivers', 'drivers/simulated', 'reporters', 'src/campaign', 'src/console', 'playwright'],
  ],
  sequences: ['the public entry'],
};

const roomOf = (file) => {
  const relative = path.relative(import.meta.dirname, file).replaceAll(path.sep, '/');
  const matches = Object.keys(rooms).filter((room) => `${relative}/`.startsWith(`${room}/`));
  return matches.at(-1) ?? relative;
};

const targetOf = (file, specifier) => {
  if (specifier.startsWith('.')) return roomOf(path.resolve(path.dirname(file), specifier));
  if (/^playwright-etcs(\/|$)/.test(specifier)) return 'the public entry';
  return /^(@playwright\/|playwright|allure-playwright)/.test(specifier) ? 'playwright' : undefined;
};

const importsRule = {
  create(context) {
    const room = roomOf(context.filename);
    const check = (node) => {
      const target = typeof node.source?.value === 'string' && targetOf(context.filename, node.source.value);
      if (!rooms[room] || !target || target === room || rooms[room].includes(target)) return;
      const typesOnly = node.importKind === 'type' || node.exportKind === 'type';
      if (typesOnly && rooms[room].includes(`types of ${target}`)) return;
      context.report({ node, message: `${room} may import ${rooms[room].join(', ') || 'nothing'}, not ${target}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

const tests = ['**/*.test.ts', '**/testing/**', 'test/**'];

export default defineConfig(
  { ignores: ['dist', '**/.etcs', 'etcs-results', 'etcs-console', 'allure-re*', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.mts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    plugins: { rooms: { rules: { imports: importsRule } } },
    rules: {
      'rooms/imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // The same seed gives the same log only while nothing simulated reads the wall clock or unseeded randomness.
    files: ['src/{lab,onboard,devices,trackside,railway,moving-block,presequence,evaluate,compile}/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
        { object: 'performance', property: 'now' },
      ],
    },
  },
);
