// Without API keys, whoever reaches the port may call, and a browser lets any page that it shows reach the port. Such a
// page either calls across sites, which the browser tells us, or points its own name at our address, which Host shows.
import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';

/** Nobody can register a name under these. The last two are how Kubernetes names a service. */
const LOCAL_DOMAINS = ['.localhost', '.internal', '.home.arpa', '.svc', '.cluster.local'];

const shown = (header: string) => JSON.stringify(header.slice(0, 100));

/** The refusal for a request that a page of another site may have made. */
export function otherSiteProblem(request: FastifyRequest, access: Settings['access']): Problem | undefined {
  const { host = '', origin } = request.headers;
  if (!isAllowedHost(host, access.allowedHosts)) {
    const cause = `This service has no API keys, and does not answer to the name ${shown(host)}.`;
    return new Problem(
      'forbidden',
      `${cause} Its operator must list the name in ALLOWED_HOSTS, or set API_KEYS.`,
    );
  }
  if (!isCrossOrigin(request) || access.corsOrigins.some((each) => each === '*' || each === origin))
    return undefined;
  const cause = `A page of ${origin ? shown(origin) : 'another site'} may not call this service.`;
  return new Problem('forbidden', `${cause} Its operator must list the page's origin in CORS_ORIGINS.`);
}

/** An address, and a name without a dot, cannot be another site's. */
function isAllowedHost(host: string, allowedHosts: readonly string[]): boolean {
  const name = host.toLowerCase().replace(/\.?(:\d*)?$/, '');
  if (isIP(name.replace(/^\[(.*)\]$/, '$1')) || !host.includes('.')) return true;
  return [...LOCAL_DOMAINS, ...allowedHosts].some(
    (each) => each === '*' || (each.startsWith('.') ? `.${name}`.endsWith(each) : name === each),
  );
}

function isCrossOrigin({ method, headers, host: forwardedHost }: FastifyRequest): boolean {
  const { origin, 'sec-fetch-site': site } = headers;
  // The browser sets this one only where a person has followed a link, and the linking page cannot read the reply.
  if (method === 'GET' && headers['sec-fetch-dest'] === 'document' && headers['sec-fetch-user'] === '?1')
    return false;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  // Browsers send Sec-Fetch-Site only to https and to loopback.
  if (origin === undefined) return false;
  return !URL.canParse(origin) || ![headers.host, forwardedHost].includes(new URL(origin).host);
}
