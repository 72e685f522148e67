// Compiles the AssemblyScript kernel, and declares its exports so that TypeScript checks every call into it.
// This is plain JavaScript because a TypeScript loader takes ten seconds to read the compiler.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';

const SOURCES = 'src/solver/kernel/assembly';
const DECLARATIONS = 'src/solver/kernel/exports.generated.ts';
const BINARY = 'dist/kernel.wasm';
const FLAGS = [
  ...['--outFile', 'kernel.wasm', '--bindings', 'raw', '--runtime', 'stub', '--importMemory'],
  ...['--enable', 'simd', '--use', 'abort=', '-O3', '--noAssert', '--uncheckedBehavior', 'always'],
  // That warning is about vectors in exports, and no export has one.
  ...['--disableWarning', '112'],
];

/** Ties a build to its sources, its flags and its binary. */
function stampOf(binary) {
  const hash = createHash('sha256').update(FLAGS.join(' ')).update(binary);
  for (const name of readdirSync(SOURCES, { recursive: true }).sort()) {
    if (name.endsWith('.ts')) hash.update(readFileSync(`${SOURCES}/${name}`));
  }
  return `// Generated from the kernel's sources: ${hash.digest('hex')}\n`;
}

function isUpToDate() {
  if (!existsSync(BINARY) || !existsSync(DECLARATIONS)) return false;
  return readFileSync(DECLARATIONS, 'utf8').startsWith(stampOf(readFileSync(BINARY)));
}

async function build() {
  const { default: compiler } = await import('assemblyscript/asc');
  const outputs = new Map();
  const { error } = await compiler.main([`${SOURCES}/index.ts`, ...FLAGS], {
    stderr: process.stderr,
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error) process.exit(1);

  // The kernel is called without the compiler's glue, so pointers and booleans all arrive as plain numbers.
  const signatures = [...outputs.get('kernel.d.ts').matchAll(/export function (.+);/g)].map(
    ([, signature]) => `  ${signature.replace(/: (?!void)[^,)]+/g, ': number')};\n`,
  );
  const binary = outputs.get('kernel.wasm');
  mkdirSync('dist', { recursive: true });
  writeFileSync(BINARY, binary);
  writeFileSync(DECLARATIONS, `${stampOf(binary)}export interface Kernel {\n${signatures.join('')}}\n`);
}

if (!isUpToDate()) await build();
