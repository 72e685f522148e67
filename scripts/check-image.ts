// Builds the Dockerfile with buildah and runs the result, with no container engine and no registry of images.
// Needs root on Debian, with buildah, debootstrap and micromamba. Everything it makes is in a scratch folder.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { SAMPLE, solve } from '../harness/calls.js';
import { freePort, Program, scratchFolder } from '../harness/processes.js';

interface ImageConfig {
  readonly Cmd: string[];
  readonly Healthcheck: { readonly Test: string[] };
}

const scratch = scratchFolder();
const STORAGE = ['--storage-driver=vfs', `--root=${scratch}/images`, `--runroot=${scratch}/state`];
const ISOLATION = '--isolation=chroot';

/** Gives the output, which an error holds too. */
const run = (command: string, args: string[], options = {}) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26, ...options }).trim();
const buildah = (...args: string[]) => run('buildah', [...STORAGE, ...args]);

/** This machine's release of Debian, from the mirror that its apt uses. */
function installDebian(root: string): void {
  const release = run('sh', ['-c', '. /etc/os-release && echo "$VERSION_CODENAME"']);
  const query = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)', `Release: ${release}`];
  const [mirror] = run('apt-get', query).split('\n');
  assert(mirror, `apt has no source for ${release}.`);
  // With mounts of its own, so that none can be left inside the scratch folder.
  run('unshare', ['--mount', 'debootstrap', '--variant=minbase', release, root, mirror]);
}

/** The build's npm is offline, so the same npm first puts all that it will ask for in this machine's cache. */
function prepareNpm(root: string): string {
  const [cache, registry] = ['cache', 'registry'].map((name) => run('npm', ['config', 'get', name]));
  const cwd = scratchFolder();
  for (const file of ['package.json', 'package-lock.json', '.npmrc']) cpSync(file, join(cwd, file));
  const env = { ...process.env, PATH: `${root}/usr/local/bin${delimiter}${process.env.PATH}` };
  run('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--no-audit'], { cwd, env });
  writeFileSync(`${root}/root/.npmrc`, `offline=true\naudit=false\nregistry=${registry}\n`);
  return cache;
}

/** Builds on a stand-in for the base image: Debian, with conda-forge's Node of the same major version. */
function buildImage(name: string): void {
  const [, base, major] = /^FROM (node:(\d+)-slim)/m.exec(readFileSync('Dockerfile', 'utf8')) ?? [];
  assert(base, 'There is a stand-in only for a base image named node:VERSION-slim.');
  console.log(`Making a stand-in for ${base}.`);
  const container = buildah('from', 'scratch');
  const root = buildah('mount', container);
  installDebian(root);
  const node = join(scratch, 'node');
  run('micromamba', ['create', '--yes', '--prefix', node, '--channel', 'conda-forge', `nodejs=${major}`]);
  run('cp', ['--archive', '--no-preserve=ownership', `${node}/bin`, `${node}/lib`, `${root}/usr/local`]);
  const cache = prepareNpm(root);
  buildah('config', '--env=PATH=/usr/local/bin:/usr/bin:/bin', container);
  buildah('commit', '--rm', container, base);

  // Only Docker's format has a place for the health check.
  const build = ['build', ISOLATION, '--format=docker', '--pull-never', `--volume=${cache}:/root/.npm`];
  execFileSync('buildah', [...STORAGE, ...build, '--tag', name, '.'], { stdio: 'inherit' });
}

async function exerciseImage(name: string): Promise<void> {
  const { Docker } = JSON.parse(buildah('inspect', name)) as { Docker: { config: ImageConfig } };
  const { Cmd, Healthcheck } = Docker.config;
  const container = buildah('from', '--pull-never', name);
  const root = buildah('mount', container);
  assert(!existsSync(`${root}/app/node_modules/typescript`), 'The image holds development dependencies.');

  // It shares this machine's network and process ids.
  const port = await freePort();
  const inside = [
    ...STORAGE,
    'run',
    ISOLATION,
    '--env=HOST=127.0.0.1',
    `--env=PORT=${port}`,
    container,
    '--',
  ];
  const isHealthy = () => spawnSync('buildah', [...inside, ...Healthcheck.Test.slice(1)]).status === 0;
  const url = `http://127.0.0.1:${port}`;
  const call = async (path: string, init?: RequestInit) => {
    const response = await fetch(url + path, init);
    assert(response.ok, `${path} answered ${response.status}.`);
    return response.text();
  };

  const ready = /"msg":"ready"/;
  const service = new Program({ argv: ['buildah', ...inside, ...Cmd], ready });
  const whileServing = async (use: () => Promise<void>) => {
    await service.start();
    const { pid } = JSON.parse(`${service.output.findLast((line) => ready.test(line))}`) as { pid: number };
    try {
      assert.match(readFileSync(`/proc/${pid}/status`, 'utf8'), /^Uid:\s+1000\s/m);
      await use();
    } finally {
      // To the container's process, as an engine does: buildah would not pass it on.
      process.kill(pid, 'SIGTERM');
    }
    assert.equal(await service.exited, 0, service.output.join('\n'));
  };

  let job = '';
  assert(!isHealthy(), 'The health check passes with no service.');
  await whileServing(async () => {
    assert(isHealthy(), 'The health check fails.');
    assert.deepEqual((await solve(url, SAMPLE)).cameras, [4]);
    const { id } = JSON.parse(await call('/v1/jobs', { method: 'POST', body: SAMPLE })) as { id: string };
    job = `/v1/jobs/${id}`;
    assert.match(await call(`${job}?waitMs=30000`), /"state":"succeeded"/);
    for (const page of ['/', '/page.js', '/docs/', '/openapi.json']) await call(page);
  });
  await whileServing(async () => assert.match(await call(job), /"state":"succeeded"/));
  const written = run('find', [root, '-user', '1000', '-not', '-path', `${root}/app/data*`]);
  assert.equal(written, '', 'The service wrote outside its volume.');
}

assert.equal(process.getuid?.(), 0, 'debootstrap needs root.');
buildImage('leafwatch');
await exerciseImage('leafwatch');
console.log('The image passed its health check, solved the sample, kept a job and stopped on SIGTERM.');
