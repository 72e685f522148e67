// The manual is true: its curl commands run and print what it says, its links lead somewhere, and it leaves nothing out.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { OPTION_SCHEMAS } from '../schemas/options.js';
import { environmentSchema } from '../schemas/settings.js';
import { ERROR_CATALOGUE } from '../src/errors.js';
import { describeWith, findProgram, runProgram } from './support/programs.js';
import { startTestServer } from './support/server.js';

const paths = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const pages = paths
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
const { url } = await startTestServer();

/** A `text` block straight after a command is all that it prints, and a `json` block is a part of that. */
const COMMAND = /```sh\n((?:(?!```)[^])*)```(?:\n\n```(text|json)\n([^]*?)```)?/g;
const commands = pages
  .flatMap(({ path, text }) =>
    [...text.matchAll(COMMAND)].map(([, script, kind, output]) => ({ path, script, kind, output })),
  )
  .filter(({ script }) => script.includes('curl '));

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
