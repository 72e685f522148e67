import { badOption } from '../../formats/diagnostics.js';

export function isListed(url: string, hosts: readonly string[]): boolean {
  const { protocol, hostname, port } = new URL(url);
  const withPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  return hosts.includes(hostname) || hosts.includes(withPort);
}

export function demandListed(url: string | undefined, hosts: readonly string[]): void {
  if (url === undefined || isListed(url, hosts)) return;
  const cause =
    hosts.length > 0 ? 'The host of `callbackUrl` is not listed' : 'This service makes no callbacks';
  throw badOption('callbackUrl', `${cause}. Its operator must list the host in CALLBACK_HOSTS.`);
}
