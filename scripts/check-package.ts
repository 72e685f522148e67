// Installs the package outside the checkout, from its tarball and from a git URL, and uses it as its users would.
// The git URL gives the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SAMPLE, solve } from '../harness/calls.js';
import { featuresOf, LAYER_WRITERS } from '../harness/files.js';
import { scratchFolder, startLeafwatch } from '../harness/processes.js';

// npm tells its scripts where the checkout is, which a user's shell would not know.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
);
const run = (cwd: string, command: string, args: string[], input = '') =>
  execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: ['pipe', 'pipe', 'inherit'] });

const STREETS = featuresOf(
  {
    points: [10, 10.001, 10.002].map((x) => [x, 50]),
    roads: [
      [1, 2, 3],
      [2, 3, 4],
    ],
  },
  false,
);

async function checkCommand(folder: string, command: string): Promise<void> {
  assert.equal(run(folder, command, ['solve'], SAMPLE), '1\n4\n');
  const tree = run(folder, command, ['generate', '--shape', 'tree', '-n', '200']);
  assert.match(run(folder, command, ['solve', '--json'], tree), /"status":"optimal"/);
  // Its reader loads a WebAssembly file of its own on first use.
  writeFileSync(join(folder, 'roads.gpkg'), LAYER_WRITERS.geopackage(STREETS, { code: 4326 }));
  assert.match(run(folder, command, ['solve', 'roads.gpkg', '-k', '1', '--json']), /"profit":7,/);

  const server = await startLeafwatch({ WORKERS: 1 }, { argv: [command, 'serve'], cwd: folder });
  assert.deepEqual((await solve(server.url, SAMPLE)).cameras, [4]);
  for (const path of ['/', '/page.js', '/page.css', '/docs/'])
    assert((await fetch(server.url + path)).ok, path);
  assert((await fetch(`${server.url}/v1/jobs`, { method: 'POST', body: SAMPLE })).ok);
  assert.equal(await server.stop(), 0);
}

/** The examples must pass a strict type check against the installed declarations, and then run. */
function checkExports(folder: string): void {
  const examples = ['in-process.ts', 'follow-job.ts'];
  for (const name of examples) cpSync(`examples/${name}`, join(folder, name));
  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  run(folder, resolve('node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', ...types, ...examples]);
  assert.match(run(folder, 'node', ['in-process.js']), /Well earns 60/);
  run(folder, 'node', [
    '--input-type=module',
    '--eval',
    "import { LeafwatchClient } from 'leafwatch/client'",
  ]);
}

const packed = scratchFolder();
const tarball = run('.', 'npm', ['pack', '--silent', '--pack-destination', packed]).trim().split('\n').at(-1);
for (const source of [join(packed, `${tarball}`), `git+${pathToFileURL(resolve('.')).href}`]) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', source]);
  await checkCommand(folder, join(folder, 'node_modules/.bin/leafwatch'));
  checkExports(folder);
  console.log(`Installed from ${source}, it solves, serves and exports.`);
}
