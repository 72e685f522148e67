// Declares the types of openapi.yaml for the client and the page.
import { readFileSync, writeFileSync } from 'node:fs';
import describeDocument, { astToString } from 'openapi-typescript';

const declarations = await describeDocument(readFileSync('openapi.yaml', 'utf8'), {
  defaultNonNullable: false,
});
writeFileSync('src/client/openapi.generated.ts', astToString(declarations));
