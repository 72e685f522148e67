import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { parse } from 'yaml';

export const documentText = readFileSync('openapi.yaml', 'utf8');
export const document = parse(documentText);

/** The document leaves objects open for callers' sake. Here they are closed, so an undocumented field fails. */
const close = (_key, value) =>
  value?.properties && value.type === 'object' ? { additionalProperties: false, ...value } : value;
const components = JSON.parse(JSON.stringify(document.components), close);
const ajv = new Ajv2020({ strict: false, validateFormats: false });
const validators = new Map();

export function expectToMatch(schema, value) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile({ ...schema, components }));
  const validate = validators.get(key);
  expect(validate(value) || validate.errors).toBe(true);
}

export const component = (name) => ({ $ref: `#/components/schemas/${name}` });

/** Holds a supertest response to the committed document: its status, headers, type and body. */
export function expectDocumented(response) {
  const { pathname } = new URL(response.request.url);
  const route = pathname.replace(/^\/v1\/jobs\/[^/]+/, '/v1/jobs/{id}');
  const method = response.request.method.toLowerCase();
  const described = document.paths[route][method].responses[response.status];
  expect(described, `${response.status} from ${method} ${route}`).toBeDefined();
  for (const header of Object.keys(described.headers ?? {})) expect(response.get(header)).toBeDefined();
  if (response.status === 204) return expect(response.text).toBe('');
  expect(Object.keys(described.content)).toContain(response.type);
  expectToMatch(
    described.content[response.type].schema,
    response.type.endsWith('json') ? response.body : response.text,
  );
  if (response.status >= 400) expect(described.description).toContain(`\`${response.body.code}\``);
}
