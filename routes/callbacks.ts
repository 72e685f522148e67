import { getCallbackSecrets } from '../schemas/callback.js';
import { Problem } from '../src/errors.js';
import type { Routes } from '../src/http/routes.js';
import { ownSecrets } from '../src/jobs/callbacks/signing.js';

export const callbackRoutes: Routes = (app, { settings }) => {
  const { secrets } = settings.jobs.callbacks;

  app.get('/v1/callback-secrets', { schema: getCallbackSecrets }, ({ owner }, reply) => {
    const own = ownSecrets(secrets, owner);
    if (own.length > 0) return reply.header('cache-control', 'no-store').send({ secrets: own });
    throw new Problem(
      'not_found',
      secrets.length > 0
        ? 'This service has no API keys, so it signs with CALLBACK_SECRET itself. Ask its operator for that.'
        : 'This service makes no callbacks. Its operator must set CALLBACK_HOSTS and CALLBACK_SECRET.',
    );
  });
};
