// Libraries that only some files need. Each loads on first use, so start-up and the plain call pay for none.
import { createRequire } from 'node:module';
import { builtFile } from '../package.js';

interface Libraries {
  '@exodus/bytes/encoding.js': typeof import('@exodus/bytes/encoding.js');
  'adm-zip': typeof import('adm-zip');
  kdbush: typeof import('kdbush');
  proj4: typeof import('proj4');
  'proj4-list': Record<string, [string, string] | undefined>;
  saxes: typeof import('saxes');
  shpjs: typeof import('./syntax/shpjs.js');
  wkx: typeof import('wkx');
}

const require = createRequire(import.meta.url);

export const library = <Name extends keyof Libraries>(name: Name) =>
  require(name === 'shpjs' ? builtFile('src/formats/syntax/shpjs.js') : name) as Libraries[Name];
