// Compiles the AssemblyScript modules, and declares their exports so that TypeScript checks every call.
// This is plain JavaScript because a TypeScript loader takes ten seconds to read the compiler.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { writeBindings } from './kernel-bindings.js';

const moduleIn = (folder, name, ownFlags, declare) => ({
  name,
  ownFlags,
  declare,
  sources: `${folder}/assembly`,
  declarations: `${folder}/exports.generated.ts`,
  binaryFile: `dist/${name.toLowerCase()}.wasm`,
});
const MODULES = [
  moduleIn('src/solver/kernel', 'Kernel', ['--importMemory'], declareBindings),
  moduleIn('src/formats', 'Scanner', [], declareNumbers),
];
const FLAGS = [
  ...['--outFile', 'kernel.wasm', '--bindings', 'raw', '--runtime', 'stub'],
  ...['--enable', 'simd', '--use', 'abort=', '-O3', '--noAssert', '--uncheckedBehavior', 'always'],
  // That warning is about vectors in exports, and no export has one.
  ...['--disableWarning', '112'],
];

function sourceOf({ sources }) {
  const names = readdirSync(sources, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return names
    .sort()
    .map((name) => readFileSync(`${sources}/${name}`, 'utf8'))
    .join('');
}

function declareBindings(module, signatures) {
  return writeBindings(
    sourceOf(module),
    signatures.map((signature) => signature.split('(')[0]),
  );
}

/** Without bindings, pointers and booleans all arrive as plain numbers. */
function declareNumbers({ name }, signatures) {
  const methods = signatures.map((signature) => `  ${signature.replace(/: (?!void)[^,)]+/g, ': number')};\n`);
  return `export interface ${name} {\n${methods.join('')}}\n`;
}

/** Ties a build to its sources, its flags and its binary. */
function stampOf(module, binary) {
  const hash = createHash('sha256')
    .update([...FLAGS, ...module.ownFlags, writeBindings].join(' '))
    .update(binary)
    .update(sourceOf(module));
  return `// Generated from AssemblyScript: ${hash.digest('hex')}\n`;
}

function isUpToDate(module) {
  const { binaryFile, declarations } = module;
  if (!existsSync(binaryFile) || !existsSync(declarations)) return false;
  return readFileSync(declarations, 'utf8').startsWith(stampOf(module, readFileSync(binaryFile)));
}

async function build(module) {
  const { sources, ownFlags, binaryFile, declarations, declare } = module;
  const { default: compiler } = await import('assemblyscript/asc');
  const outputs = new Map();
  const { error } = await compiler.main([`${sources}/index.ts`, ...FLAGS, ...ownFlags], {
    stderr: process.stderr,
    writeFile: (file, contents) => void outputs.set(file, contents),
  });
  if (error) process.exit(1);

  const signatures = [...outputs.get('kernel.d.ts').matchAll(/export function (.+);/g)].map(
    (match) => match[1],
  );
  const binary = outputs.get('kernel.wasm');
  mkdirSync('dist', { recursive: true });
  writeFileSync(binaryFile, binary);
  writeFileSync(declarations, stampOf(module, binary) + declare(module, signatures));
}

for (const module of MODULES) if (!isUpToDate(module)) await build(module);
