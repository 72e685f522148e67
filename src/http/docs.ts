import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance, FastifyRequest, FastifySchema } from 'fastify';
import { jobEnded } from '../../schemas/callback.js';
import { progressSchema } from '../../schemas/replies.js';
import { version } from '../package.js';
import { openEveryRoute } from './access.js';
import { JsonSchemas } from './json-schemas.js';
import { prefixOf } from './prefix.js';

const DESCRIPTION = `Places at most K cameras on the junctions of a road network, so that the taxes of the watched \
roads add up to as much as possible. Every answer comes with a proved upper bound.

Replies may gain fields, and error codes, warning codes, \`stopReason\`, \`foundBy\` and \`boundBy\` may gain values. \
Every error is \`application/problem+json\`. Every reply carries \`X-Request-Id\`, which is the caller's if it sent one.`;

interface Parameter {
  description?: string;
  example?: unknown;
  examples?: object;
  schema: { 'x-param'?: object; type?: string; minItems?: number; default?: unknown };
}

interface Document {
  paths?: Record<
    string,
    Record<string, { parameters?: Parameter[]; requestBody?: object; callbacks?: unknown }>
  >;
  components?: object;
}

/** Serves `/openapi.json` and `/docs`. It must come before the routes that it is to describe. */
export async function documentRoutes(app: FastifyInstance): Promise<void> {
  const schemas = new JsonSchemas();
  await app.register(swagger, {
    transform: ({ schema, url }) => ({ url, schema: schemas.convertAll(schema) as FastifySchema }),
    transformObject: (built) => finish((built as { openapiObject: Document }).openapiObject, schemas),
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Leafwatch',
        version,
        description: DESCRIPTION,
        license: { name: 'MIT', identifier: 'MIT' },
      },
      servers: [{ url: '/' }],
      tags: [
        { name: 'Solving', description: 'Answers within the request.' },
        { name: 'Instances', description: 'Making and converting instances.' },
        { name: 'Jobs', description: 'Long solves that outlive requests and restarts.' },
        { name: 'Service', description: 'For operators.' },
      ],
      components: {
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Needed only where `API_KEYS` is set.' },
        },
      },
      security: [{}, { apiKey: [] }],
    },
  });
  await app.register(async (docs) => {
    openEveryRoute(docs);
    // Only at `/docs/` does the page name its files by relative paths.
    docs.addHook('onRequest', (request, reply, done) =>
      request.url === '/docs' && prefixOf(request)
        ? void reply.redirect(`${prefixOf(request)}/docs/`)
        : done(),
    );
    await docs.register(swaggerUi, {
      routePrefix: '/docs',
      transformSpecificationClone: false,
      transformSpecification: (document, request) => ({ ...document, servers: serversFor(request) }),
      theme: { title: 'Leafwatch API' },
      // Left to itself, the page asks a public validator for a badge.
      uiConfig: { validatorUrl: null, tryItOutEnabled: true, layout: 'BaseLayout' },
    });
    docs.get('/openapi.json', { schema: { hide: true } }, (request) => ({
      ...app.swagger(),
      servers: serversFor(request),
    }));
  });
}

const serversFor = (request: FastifyRequest) => [{ url: prefixOf(request) || '/' }];

function finish(document: Document, schemas: JsonSchemas): object {
  // How a parameter is written, such as `explode`, comes in its schema but belongs beside the schema.
  for (const operation of Object.values(document.paths ?? {}).flatMap((path) => Object.values(path))) {
    for (const parameter of operation.parameters ?? []) {
      // Some generators join a list by commas unless they are told in so many words to repeat the parameter.
      if (parameter.schema.type === 'array') Object.assign(parameter, { style: 'form', explode: true });
      Object.assign(parameter, parameter.schema['x-param']);
      delete parameter.schema['x-param'];
      if (operation.requestBody) leaveUnset(parameter);
    }
  }
  const submission = document.paths?.['/v1/jobs']?.post;
  if (submission) submission.callbacks = schemas.convertAll({ jobEnded });
  // Events are text to OpenAPI, so nothing else would name this one.
  schemas.convert(progressSchema);
  return { ...document, components: { ...document.components, schemas: schemas.components } };
}

/**
 * Forms and generated clients send a parameter's `default`, which would then override the option in the body. A form
 * also makes up an item for a list that has no example.
 */
function leaveUnset(parameter: Parameter): void {
  if (parameter.schema.type === 'array' && !parameter.schema.minItems && !parameter.examples)
    parameter.example ??= [];
  if (parameter.schema.default === undefined) return;
  parameter.description += ` By default ${JSON.stringify(parameter.schema.default)}.`;
  delete parameter.schema.default;
}
