import fastifyStatic from '@fastify/static';
import { openEveryRoute } from '../src/http/access.js';
import type { Routes } from '../src/http/routes.js';
import { builtFile } from '../src/package.js';

/** The page loads its own files, calls its own service, and can do nothing else. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const pageRoutes: Routes = (app) => {
  void app.register(async (page) => {
    openEveryRoute(page);
    page.addHook('onRequest', (_request, reply, done) => {
      reply.headers({
        'content-security-policy': CONTENT_SECURITY_POLICY,
        'x-content-type-options': 'nosniff',
      });
      done();
    });
    await page.register(fastifyStatic, { root: builtFile('page'), wildcard: false, decorateReply: false });
  });
};
