// The manual is true: its curl commands run and print what it says, its links lead somewhere, and it leaves nothing out.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../harness/processes.js';
import { OPTION_SCHEMAS } from '../schemas/options.js';
import { environmentSchema } from '../schemas/settings.js';
import { ERROR_CATALOGUE } from '../src/errors.js';
import { COMMAND } from './cli/command.js';
import { describeWith, findProgram, runProgram } from './support/programs.js';
import { startTestServer } from './support/server.js';

const paths = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const pages = paths
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
const { url } = await startTestServer();

/** A `text` block straight after a command is all that it prints, and a `json` block is a part of that. */
const SCRIPT = /```sh\n((?:(?!```)[^])*)```(?:\n\n```(text|json)\n([^]*?)```)?/g;
const scripts = pages.flatMap(({ path, text }) =>
  [...text.matchAll(SCRIPT)].map(([, script, kind, output]) => ({ path, script, kind, output })),
);
const commands = scripts.filter(({ script }) => script.includes('curl '));

describeWith('curl', findProgram('curl'))('the curl commands', () => {
  it('are found', () => expect(commands.length).toBeGreaterThan(10));

  it.each(commands)('in $path run (%#)', async ({ script, kind, output }) => {
    const strict = 'set -e -o pipefail; curl() { command curl -sS --fail-with-body "$@"; }\n';
    const { code, stdout } = await runProgram('bash', [
      '-c',
      strict + script.replaceAll('localhost:3000', url),
    ]);
    const expected = kind === 'json' && JSON.parse(output);
    expect(code !== 0, script + stdout).toBe(expected.status >= 400);
    if (expected) expect(JSON.parse(stdout)).toMatchObject(expected);
    if (kind === 'text') expect(stdout).toBe(output);
  });
});

// Its first block that prints nothing defines a shell function for the rest.
it('the study prints what it says, from its first command to its last', { timeout: 300_000 }, async () => {
  const blocks = scripts.filter(({ path }) => path === 'docs/study.md');
  const setUp = `set -e; leafwatch() { "${process.execPath}" "${COMMAND}" "$@"; }\n`;
  const definition = blocks.find(({ kind }) => !kind).script;
  const cwd = scratchFolder();
  symlinkSync(resolve('examples'), join(cwd, 'examples'));
  for (const { script, kind, output } of blocks) {
    const { code, stdout } = await runProgram('bash', ['-c', setUp + definition + script], { cwd });
    expect(code, script).toBe(0);
    if (kind === 'json') expect(JSON.parse(stdout), script).toMatchObject(JSON.parse(output));
    if (kind === 'text') expect(stdout, script).toBe(output);
  }
  const { features } = JSON.parse(readFileSync(join(cwd, 'plan.geojson'), 'utf8'));
  expect(features).toHaveLength(9 + 311);
});

it.each(pages)('the links in $path lead somewhere', ({ path, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
    join(dirname(path), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it('names every option, setting and error code', () => {
  const manual = pages.map(({ text }) => text).join('\n');
  const shapes = [...Object.values(OPTION_SCHEMAS), environmentSchema].map(({ shape }) => shape);
  const names = [...shapes, ERROR_CATALOGUE].flatMap(Object.keys);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
