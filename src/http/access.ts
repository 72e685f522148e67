// Who may call: CORS, rate limits and API keys, in that order. Without keys, other sites' pages are kept out.
import { timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ANYONE, type ApiKey, digestOf } from '../config/callers.js';
import { Problem } from '../errors.js';
import type { Service } from '../service.js';
import { otherSiteProblem } from './other-sites.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** A digest of the caller's first API key, or `ANYONE`. */
    owner: string;
  }
  interface FastifyContextConfig {
    /** The route needs no key, and counts towards no rate limit. */
    isOpen?: boolean;
  }
}

const EXPOSED_HEADERS = [
  'Leafwatch-Reading',
  'Leafwatch-Warnings',
  'Location',
  'Retry-After',
  'Server-Timing',
  'X-Request-Id',
  'X-RateLimit-Limit',
  'X-RateLimit-Remaining',
  'X-RateLimit-Reset',
];

/** Every route is guarded unless it says otherwise. This goes by the matched route, which no spelling of a URL can dodge. */
function isGuarded({ is404, routeOptions }: FastifyRequest): boolean {
  return !is404 && !routeOptions.config.isOpen;
}

/** Opens every route that is added to this scope from now on, for plugins that add their own. */
export function openEveryRoute(scope: FastifyInstance): void {
  scope.addHook('onRoute', (route) => {
    route.config = { ...route.config, isOpen: true };
  });
}

export async function controlAccess(app: FastifyInstance, service: Service): Promise<void> {
  const { apiKeys, corsOrigins, requestsPerMinute } = service.settings.access;
  app.decorateRequest('owner', ANYONE);

  if (corsOrigins.length > 0) {
    await app.register(import('@fastify/cors'), {
      origin: corsOrigins.includes('*') ? '*' : corsOrigins,
      methods: ['GET', 'POST', 'DELETE'],
      exposedHeaders: EXPOSED_HEADERS,
      strictPreflight: false,
    });
  }
  if (apiKeys.length > 0) identifyCallers(app, apiKeys);
  else refuseOtherSites(app, service);
  // Between the two halves of the key check, so that guessing at keys is limited too.
  if (requestsPerMinute) await limitRate(app, requestsPerMinute, service);
  if (apiKeys.length > 0) refuseStrangers(app);
}

function identifyCallers(app: FastifyInstance, apiKeys: readonly ApiKey[]): void {
  const known = apiKeys.map(({ key, owner }) => ({ digest: digestOf(key), owner }));
  app.addHook('onRequest', (request, _reply, done) => {
    const sent = digestOf(/^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
    // Digests have one length, and every key is tried, so the time taken says nothing about any of them.
    request.owner = known.filter(({ digest }) => timingSafeEqual(digest, sent))[0]?.owner ?? ANYONE;
    done();
  });
}

/** A browser never adds a key by itself, so a service with keys needs none of this. */
function refuseOtherSites(app: FastifyInstance, { settings }: Service): void {
  app.addHook('onRequest', (request, _reply, done) =>
    done(isGuarded(request) ? otherSiteProblem(request, settings.access) : undefined),
  );
}

function refuseStrangers(app: FastifyInstance): void {
  app.addHook('onRequest', (request, _reply, done) => {
    if (request.owner !== ANYONE || !isGuarded(request)) return done();
    const cause = request.headers.authorization ? 'The API key is not known' : 'There is no API key';
    done(new Problem('unauthorized', `${cause}. Send one as "Authorization: Bearer KEY".`));
  });
}

/** Some proxies put the caller's port in X-Forwarded-For, and each connection has another. */
function withoutPort(address: string): string {
  return address.replace(/^(?:\[(.*)\](?::\d+)?|([\d.]+):\d+)$/, '$1$2');
}

async function limitRate(app: FastifyInstance, max: number, service: Service): Promise<void> {
  const { default: plugin, normalizeIP } = await import('@fastify/rate-limit');
  await app.register(plugin, {
    global: false,
    max,
    timeWindow: 60_000,
    keyGenerator: ({ owner, ip }: FastifyRequest) =>
      owner === ANYONE ? normalizeIP(withoutPort(ip)) : owner,
    allowList: (request: FastifyRequest) => service.phase === 'warming' || !isGuarded(request),
    errorResponseBuilder: (_request, { after }) =>
      new Problem('rate_limited', `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  app.addHook('onRequest', app.rateLimit());
}
