// Compiles the AssemblyScript modules, and declares their exports so that TypeScript checks every call.
// This is plain JavaScript because a TypeScript loader takes ten seconds to read the compiler.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';

const moduleIn = (folder, name, ownFlags) => ({
  name,
  ownFlags,
  sources: `${folder}/assembly`,
  declarations: `${folder}/exports.generated.ts`,
  binaryFile: `dist/${name.toLowerCase()}.wasm`,
});
const MODULES = [
  moduleIn('src/solver/kernel', 'Kernel', ['--importMemory']),
  moduleIn('src/formats', 'Scanner', []),
];
const FLAGS = [
  ...['--outFile', 'kernel.wasm', '--bindings', 'raw', '--runtime', 'stub'],
  ...['--enable', 'simd', '--use', 'abort=', '-O3', '--noAssert', '--uncheckedBehavior', 'always'],
  // That warning is about vectors in exports, and no export has one.
  ...['--disableWarning', '112'],
];

/** Ties a build to its sources, its flags and its binary. */
function stampOf({ sources, ownFlags }, binary) {
  const hash = createHash('sha256')
    .update([...FLAGS, ...ownFlags].join(' '))
    .update(binary);
  for (const name of readdirSync(sources, { recursive: true }).sort()) {
    if (name.endsWith('.ts')) hash.update(readFileSync(`${sources}/${name}`));
  }
  return `// Generated from AssemblyScript: ${hash.digest('hex')}\n`;
}

function isUpToDate(module) {
  const { binaryFile, declarations } = module;
  if (!existsSync(binaryFile) || !existsSync(declarations)) return false;
  return readFileSync(declarations, 'utf8').startsWith(stampOf(module, readFileSync(binaryFile)));
}

async function build(module) {
  const { name, sources, ownFlags, binaryFile, declarations } = module;
  const { default: compiler } = await import('assemblyscript/asc');
  const outputs = new Map();
  const { error } = await compiler.main([`${sources}/index.ts`, ...FLAGS, ...ownFlags], {
    stderr: process.stderr,
    writeFile: (file, contents) => void outputs.set(file, contents),
  });
  if (error) process.exit(1);

  // A module is called without the compiler's glue, so pointers and booleans all arrive as plain numbers.
  const signatures = [...outputs.get('kernel.d.ts').matchAll(/export function (.+);/g)].map(
    ([, signature]) => `  ${signature.replace(/: (?!void)[^,)]+/g, ': number')};\n`,
  );
  const binary = outputs.get('kernel.wasm');
  mkdirSync('dist', { recursive: true });
  writeFileSync(binaryFile, binary);
  writeFileSync(
    declarations,
    `${stampOf(module, binary)}export interface ${name} {\n${signatures.join('')}}\n`,
  );
}

for (const module of MODULES) if (!isUpToDate(module)) await build(module);
