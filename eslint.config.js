import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Imports point the way that a request flows: each layer names what it may not reach back to. */
const layer = (files, forbidden) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: forbidden.join('|'), message: 'That import points against the flow.' }] },
    ],
  },
});
const folders = (...names) => `(^|/)(${names.join('|')})/`;
const transport = ['^fastify', folders('routes', 'http', 'queue', 'jobs', 'cli')];
const outsideSolver = [
  'zod',
  'worker_threads',
  folders('schemas', 'formats', 'rules', 'tasks'),
  ...transport,
];
const outsideFormats = [folders('solver', 'rules', 'tasks'), 'schemas/(options|instance)', ...transport];
/** In the order that bytes pass through them. */
const FORMAT_STEPS = [
  'containers',
  'syntax',
  'values',
  'roles',
  'geometry',
  'network',
  'tables',
  'readers',
  'writers',
];
const outsideQueue = ['fastify', folders('routes', 'http', 'jobs', 'cli')];

export default defineConfig(
  { ignores: ['dist', 'data', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['{src,routes,schemas,bench,harness,scripts}/**/*.{ts,tsx}'],
    ignores: ['src/**/assembly/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `CallExpression[callee.property.name='toMatchObject'] :matches(Property, ArrayExpression) > Literal[regex]`,
          message:
            'To toMatchObject, a regex is an empty object and matches anything. Use expect.stringMatching.',
        },
      ],
    },
  },
  {
    // AssemblyScript has 64-bit integer literals, and no for-of.
    files: ['src/**/assembly/**'],
    rules: { 'no-loss-of-precision': 'off' },
  },
  layer(['test/**'], [folders('bench')]),
  layer(['bench/**'], [folders('test')]),
  layer(['harness/**', 'scripts/**'], [folders('test', 'bench')]),
  layer(['src/instance/**'], ['^\\.\\./', 'zod', ...transport]),
  layer(['src/solver/**'], outsideSolver),
  layer(['src/solver/run/**'], [...outsideSolver, folders('analyses')]),
  layer(
    ['src/solver/{tree,heuristics,bounds,exact}/**'],
    [...outsideSolver, folders('analyses', 'schedule', 'team'), 'run/(solve|methods)\\.js$'],
  ),
  layer(
    ['src/solver/{model,kernel}/**'],
    [...outsideSolver, `^(\\.\\./)+(analyses|run|tree|heuristics|exact)/`],
  ),
  layer(['src/formats/**'], outsideFormats),
  ...FORMAT_STEPS.slice(0, -1).map((step, index) =>
    layer([`src/formats/${step}/**`], [...outsideFormats, folders(...FORMAT_STEPS.slice(index + 1))]),
  ),
  layer(['src/rules/**'], [folders('solver', 'tasks'), 'stored/(?!codec)', ...transport]),
  layer(['src/tasks/**'], transport),
  layer(['src/stored/**'], transport),
  layer(['src/queue/**'], [...outsideQueue, folders('workers')]),
  layer(['src/queue/pool/**'], [...outsideQueue, folders('workers', 'tasks', 'solver', 'formats', 'stored')]),
  layer(['src/queue/messages/**'], [...outsideQueue, folders('workers', 'pool')]),
  layer(['src/queue/workers/**'], [...outsideQueue, folders('pool'), '^\\.\\./[^/]+$']),
  layer(['src/jobs/**'], ['fastify', folders('routes', 'http', 'cli', 'workers')]),
  layer(['src/http/**'], [folders('routes', 'cli', 'workers', 'backends'), 'solver/(?!types)']),
  layer(['routes/**'], ['^\\./', folders('solver', 'formats', 'cli', 'workers', 'pool', 'backends')]),
  layer(['schemas/**'], [folders('solver', 'tasks', 'stored'), 'formats/(?!readers/index)', ...transport]),
  layer(['src/client/**'], ['^node:', 'zod', '^\\.\\./(?!errors\\.js$)']),
  layer(['src/page/**'], ['^node:', 'zod', folders('solver', 'tasks'), ...transport]),
);
