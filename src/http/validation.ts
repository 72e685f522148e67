import type { FastifyInstance } from 'fastify';
import type * as z from 'zod';
import { problemOf, quote } from '../formats/diagnostics.js';
import { nearestName } from '../tasks/options.js';

/** Checks the routes that have no instance. Each schema's messages complete "<name> must be …". */
export function validateWithZod(app: FastifyInstance): void {
  app.setValidatorCompiler<z.ZodObject>(({ schema }) => (given: Record<string, unknown>) => {
    try {
      return { value: parseFields(schema, given) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  // Replies are typed from their schemas, and the tests hold them to the OpenAPI document.
  app.setSerializerCompiler(() => (reply) => JSON.stringify(reply));
}

export function parseFields<Schema extends z.ZodObject>(
  schema: Schema,
  given: Record<string, unknown>,
): z.output<Schema> {
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  const faults = error.issues.map((issue) => {
    if (issue.code === 'unrecognized_keys') return { message: describeUnknown(issue.keys[0], schema) };
    const name = String(issue.path[0]);
    return { message: `\`${name}\` must be ${issue.message}, not ${quote(given[name])}.`, path: `/${name}` };
  });
  throw problemOf('invalid_option', faults);
}

function describeUnknown(name: string, schema: z.ZodObject): string {
  const known = Object.keys(schema.shape);
  const hint =
    known.length > 0 ? `Did you mean \`${nearestName(name.slice(0, 64), known)}\`?` : 'It has none.';
  return `${quote(name)} is not an option of this route. ${hint}`;
}
