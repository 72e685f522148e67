// Tests the Dockerfile without a Docker engine. Each stage is a scratch folder that holds only what the stage
// copies, and its commands run there under the Node on the PATH, which must be the version that it names.
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { freePort, Program, scratchFolder } from '../bench/support/processes.js';

interface Stage {
  readonly root: string;
  readonly env: Record<string, string>;
  folder: string;
  uid?: number;
  command?: string[];
  healthCheck?: string[];
}

const isRoot = process.getuid?.() === 0;
const stages = new Map<string, Stage>();
const ignored = readFileSync('.dockerignore', 'utf8').split('\n').filter(Boolean).map(globToRegExp);

function globToRegExp(glob: string): RegExp {
  const source = glob
    .replaceAll('.', '\\.')
    .replace(/\*\*\/|\*/g, (stars) => (stars === '*' ? '[^/]*' : '(.*/)?'));
  return new RegExp(`^${source}$`);
}

function startStage([image, , name]: string[]): Stage {
  const version = execSync('node --version').toString();
  assert.equal(`node:${/\d+/.exec(version)?.[0]}-slim`, image, `Put the Node of ${image} first on the PATH.`);
  const root = scratchFolder();
  chmodSync(root, 0o755);
  const stage = { root, folder: root, env: {} };
  stages.set(name, stage);
  return stage;
}

function copy(stage: Stage, words: string[]): void {
  const from = words[0].startsWith('--from=') ? stages.get(words[0].slice('--from='.length)) : undefined;
  const target = words[words.length - 1];
  const filter = (path: string) => !!from || !ignored.some((pattern) => pattern.test(relative('.', path)));
  for (const source of words.slice(from ? 1 : 0, -1)) {
    const destination = join(stage.folder, target, target.endsWith('/') ? source : '');
    cpSync(from ? join(from.root, source) : resolve(source), destination, {
      recursive: true,
      verbatimSymlinks: true,
      filter,
    });
    assert(existsSync(destination), `.dockerignore hides ${source}.`);
  }
}

const execForm = (text: string) => JSON.parse(text.slice(text.indexOf('['))) as string[];

const INSTRUCTIONS: Record<string, (stage: Stage, text: string) => unknown> = {
  WORKDIR: (stage, path) => mkdirSync((stage.folder = join(stage.root, path)), { recursive: true }),
  COPY: (stage, text) => copy(stage, text.split(' ')),
  // Only root can give a file away.
  RUN: ({ folder, env }, text) =>
    execSync(isRoot ? text : `chown() { :; }; ${text}`, {
      cwd: folder,
      env: { ...process.env, ...env },
      stdio: 'inherit',
    }),
  ENV: ({ env, root }, text) => {
    for (const [name, value] of text.split(' ').map((pair) => pair.split('='))) {
      env[name] = value.startsWith('/') ? join(root, value) : value;
    }
  },
  USER: (stage, user) => (stage.uid = parseInt(user)),
  CMD: (stage, text) => (stage.command = execForm(text)),
  HEALTHCHECK: (stage, text) => (stage.healthCheck = execForm(text)),
  VOLUME: ({ root }, path) => assert(existsSync(join(root, path))),
  EXPOSE: ({ env }, port) => assert.equal(port, env.PORT),
};

function build(): Stage {
  let stage: Stage | undefined;
  const lines = readFileSync('Dockerfile', 'utf8').replaceAll('\\\n', '').split('\n');
  for (const line of lines.filter((text) => text && !text.startsWith('#'))) {
    console.log(line);
    const [instruction, ...words] = line.split(/ +/);
    if (instruction === 'FROM') stage = startStage(words);
    else if (stage && instruction in INSTRUCTIONS) INSTRUCTIONS[instruction](stage, words.join(' '));
    else assert.fail(`This script cannot replay ${instruction}.`);
  }
  assert(stage);
  return stage;
}

async function exercise({ folder, command, healthCheck, uid, env: imageEnv }: Stage): Promise<void> {
  assert(command && healthCheck && uid, 'The image needs a CMD, a HEALTHCHECK and a USER other than root.');
  assert(!existsSync(join(folder, 'node_modules/typescript')), 'The image holds development dependencies.');
  const env = { ...imageEnv, HOST: '127.0.0.1', PORT: `${await freePort()}` };
  const checkHealth = () =>
    execFileSync(healthCheck[0], healthCheck.slice(1), { env: { ...process.env, ...env }, stdio: 'ignore' });
  const call = async (path: string, init?: RequestInit) => {
    const response = await fetch(`http://127.0.0.1:${env.PORT}${path}`, init);
    assert(response.ok, `${path} answered ${response.status}.`);
    return response.text();
  };
  const sample = { method: 'POST', body: '4 4 1\n1 2 10\n2 3 20\n3 4 30\n4 1 30\n' };

  assert.throws(checkHealth);
  const container = new Program({
    argv: command,
    ready: /"msg":"ready"/,
    env,
    cwd: folder,
    uid: isRoot ? uid : undefined,
  });
  await container.start();
  checkHealth();
  assert.match(await call('/v1/solve', sample), /"cameras":\[4\].*"profit":60/);
  const { id } = JSON.parse(await call('/v1/jobs', sample)) as { id: string };
  assert.match(await call(`/v1/jobs/${id}?waitMs=30000`), /"state":"succeeded"/);
  for (const page of ['/', '/docs/', '/openapi.json']) await call(page);
  assert.equal(await container.stop('SIGTERM'), 0);
  console.log('The image passed its health check, solved the sample, ran a job and stopped on SIGTERM.');
}

await exercise(build());
