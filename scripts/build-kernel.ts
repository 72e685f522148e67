// Compiles the AssemblyScript kernel, and declares its exports so that TypeScript checks every call into it.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const KERNEL_FOLDER = 'src/solver/kernel';

const outputs = new Map<string, string | Uint8Array>();
const { error } = await asc.main(
  [
    `${KERNEL_FOLDER}/assembly/index.ts`,
    ...['--outFile', 'kernel.wasm', '--bindings', 'raw', '--runtime', 'stub', '--importMemory'],
    ...['--enable', 'simd', '--use', 'abort=', '-O3', '--noAssert', '--uncheckedBehavior', 'always'],
  ],
  { stderr: process.stderr, writeFile: (name, contents) => void outputs.set(name, contents) },
);
if (error) process.exit(1);

// The kernel is called without the compiler's glue, so pointers and booleans all arrive as plain numbers.
const signatures = [...String(outputs.get('kernel.d.ts')).matchAll(/export function (.+);/g)].map(
  ([, signature]) => `  ${signature.replace(/: (?!void|bigint)[^,)]+/g, ': number')};\n`,
);

mkdirSync('dist', { recursive: true });
writeFileSync('dist/kernel.wasm', outputs.get('kernel.wasm') ?? '');
writeFileSync(
  `${KERNEL_FOLDER}/exports.generated.ts`,
  `export interface Kernel {\n${signatures.join('')}}\n`,
);
