// Has a real API server, on loopback and with no nodes, judge the manifests in a dry run.
// Needs kube-apiserver, kubectl and etcd on the PATH.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp, freePort, Program, scratchFolder } from '../harness/processes.js';

const folder = scratchFolder();
const flags = (values: Record<string, string | number>) =>
  Object.entries(values).map(([name, value]) => `--${name}=${value}`);

async function startEtcd(): Promise<string> {
  const url = `http://127.0.0.1:${await freePort()}`;
  const options = flags({
    'data-dir': `${folder}/etcd`,
    'listen-client-urls': url,
    'advertise-client-urls': url,
    'listen-peer-urls': 'http://127.0.0.1:0',
  });
  await new Program({ argv: ['etcd', ...options], ready: /ready to serve client requests/ }).start();
  return url;
}

/** Resolves to the flags that lead kubectl to it. */
async function startApiServer(etcd: string): Promise<string[]> {
  const [port, token, key] = [await freePort(), randomUUID(), `${folder}/key.pem`];
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  writeFileSync(key, privateKey.export({ type: 'pkcs1', format: 'pem' }));
  writeFileSync(`${folder}/tokens.csv`, `${token},check,check,system:masters\n`);
  const options = flags({
    'etcd-servers': etcd,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    // The reconciler does not take an address on loopback.
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'cert-dir': folder,
    'token-auth-file': `${folder}/tokens.csv`,
    'service-account-issuer': 'check',
    'service-account-key-file': key,
    'service-account-signing-key-file': key,
    'service-cluster-ip-range': '10.0.0.0/24',
  });
  await new Program({ argv: ['kube-apiserver', ...options], ready: /Serving securely/ }).start();
  return flags({
    server: `https://127.0.0.1:${port}`,
    'certificate-authority': `${folder}/apiserver.crt`,
    token,
  });
}

const connection = await startApiServer(await startEtcd());
// With a home of its own, kubectl knows of no other cluster.
const env = { PATH: process.env.PATH, HOME: folder };
const kubectl = (command: string, input = '') =>
  spawnSync('kubectl', [...connection, ...command.split(' ')], { env, input, encoding: 'utf8' });

function succeed(command: string, input = ''): string {
  const { status, stdout, stderr, error } = kubectl(command, input);
  assert.equal(status, 0, error ?? stderr);
  return stdout;
}

for (let tries = 0; tries < 240 && kubectl('get --raw /readyz').status !== 0; tries++) await sleep(500);
succeed('create namespace check');
succeed('label namespace check pod-security.kubernetes.io/warn=restricted');

const APPLY = 'apply --namespace=check --dry-run=server --validate=strict --warnings-as-errors --filename=-';
const manifests = succeed('kustomize deploy/kubernetes');
console.log(succeed(APPLY, manifests));

// Each of these mistakes must be refused, or the dry run above shows nothing.
for (const [right, wrong, refusal] of [
  ['readinessProbe:', 'readynessProbe:', /unknown field/],
  ['maxSurge: 1', 'maxSurge: 0', /may not be 0/],
  ['allowPrivilegeEscalation: false', 'allowPrivilegeEscalation: true', /violate PodSecurity/],
] as const) {
  const { status, stderr } = kubectl(APPLY, manifests.replace(right, wrong));
  assert.match(stderr, refusal);
  assert.notEqual(status, 0);
}
cleanUp();
console.log('The API server accepts the manifests, under the restricted Pod Security Standard.');
