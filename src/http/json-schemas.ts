import * as z from 'zod';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** Turns the zod schemas inside routes' descriptions into JSON Schema. Those with an `id` become components. */
export class JsonSchemas {
  readonly components: Record<string, JsonSchema> = {};

  convertAll(value: unknown): unknown {
    if (value instanceof z.ZodType) return this.convert(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.convertAll(item));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.convertAll(item)]));
  }

  convert(schema: z.ZodType): unknown {
    // As input, an object is open to more fields, which replies must be too. The wrapper makes a root a reference.
    const wrapped = z.toJSONSchema(z.object({ schema }), { io: 'input', override: tidy });
    const json = JSON.stringify(wrapped).replaceAll('"#/$defs/', '"#/components/schemas/');
    const { $defs, properties } = JSON.parse(json) as JsonSchema;
    Object.assign(this.components, $defs);
    return properties?.schema;
  }
}

function tidy({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: JsonSchema }): void {
  // zod leaves out the default of a field that is preprocessed, and spells out the range of any integer.
  if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.param) jsonSchema['x-param'] = jsonSchema.param;
  delete jsonSchema.param;
  delete jsonSchema.id;
}
