import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, Program, scratchFolder } from '../../harness/processes.js';
import { describeWith, findProgram } from './programs.js';
import { eventually } from './server.js';

export const describeWithNginx = describeWith('nginx', findProgram('nginx'));

/** Runs deploy/nginx.conf with only its addresses changed, and resolves to the URL with the prefix. */
export async function startNginx(...replicas) {
  const [folder, port] = [scratchFolder(), await freePort()];
  chmodSync(folder, 0o777);
  const site = readFileSync('deploy/nginx.conf', 'utf8')
    .replace(/server 127\.0\.0\.1:3000(.*)/, (_, rest) =>
      replicas.map(({ url }) => `server ${new URL(url).host}${rest}`).join('\n'),
    )
    .replace('listen 8080', `listen 127.0.0.1:${port}`);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  const main = `daemon off; master_process off; pid ${folder}/pid; error_log stderr notice; events {}`;
  writeFileSync(join(folder, 'conf'), `${main} http { access_log off; ${paths.join(' ')}\n${site} }`);
  await new Program({
    argv: ['nginx', '-e', 'stderr', '-c', join(folder, 'conf')],
    ready: /getrlimit/,
  }).start();
  const url = `http://127.0.0.1:${port}/leafwatch`;
  await eventually(() => fetch(`${url}/healthz`));
  return url;
}
