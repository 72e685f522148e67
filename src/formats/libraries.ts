// Libraries that only some files need. Each loads on first use, so start-up and the plain call pay for none.
import { createRequire } from 'node:module';

interface Libraries {
  '@exodus/bytes/encoding.js': typeof import('@exodus/bytes/encoding.js');
  'adm-zip': typeof import('adm-zip');
  saxes: typeof import('saxes');
}

const require = createRequire(import.meta.url);

export const library = <Name extends keyof Libraries>(name: Name) => require(name) as Libraries[Name];
