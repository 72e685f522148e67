import type { FastifyBaseLogger, FastifyInstance, RawServerDefault } from 'fastify';
import type { RawReplyDefaultExpression, RawRequestDefaultExpression } from 'fastify';
import type * as z from 'zod';
import type { Service } from '../service.js';

/** Types a request's parts from their zod schemas. Replies are mostly bytes that a worker has rendered. */
interface ZodTypes {
  readonly schema: unknown;
  readonly validator: this['schema'] extends z.ZodType ? z.output<this['schema']> : unknown;
  readonly serializer: unknown;
}

type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypes
>;

/** What each file in `routes/` exports. */
export type Routes = (app: App, service: Service) => void;
