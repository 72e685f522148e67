import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('leafwatch/package.json'));

export const { version } = require('leafwatch/package.json') as { version: string };

/** The path of a file under `dist/`, whether the caller runs from the sources or from the build. */
export function builtFile(relativePath: string): string {
  return join(root, 'dist', relativePath);
}
