// Writes the typed side of the solver's kernel from its AssemblyScript sources. A `Span<f64>` parameter takes only a
// Float64Array of the arena, a class only its own pointer, and a `bool` a boolean. Constants are copied over.

/** A function with more parameters than this takes them by name. */
const MAX_POSITIONAL = 4;
const SPANS = { u8: 'Uint8Span', i32: 'Int32Span', f32: 'Float32Span', f64: 'Float64Span' };

function typeOf(type) {
  const [, name, element] = /^(\w+)(?:<(\w+)>)?$/.exec(type);
  if (name === 'Span') return SPANS[element];
  if (name === 'bool') return 'boolean';
  if (name === 'void') return 'void';
  return /^[A-Z]/.test(name) ? `Pointer<'${name}'>` : 'number';
}

function argumentOf([name, type]) {
  if (type.startsWith('Span')) return `${name}.byteOffset`;
  return type === 'bool' ? `Number(${name})` : name;
}

function bindingOf(name, parameterList, resultType) {
  const parameters = [...parameterList.matchAll(/(\w+): ([\w<>]+)/g)].map((match) => match.slice(1));
  const typed = parameters.map(([parameter, type]) => `${parameter}: ${typeOf(type)}`).join(', ');
  const names = parameters.map(([parameter]) => parameter).join(', ');
  const head = parameters.length > MAX_POSITIONAL ? `{ ${names} }: { ${typed} }` : typed;
  const call = `raw.${name}(${parameters.map(argumentOf).join(', ')})`;
  const result = typeOf(resultType);
  const body =
    { void: `void ${call}`, boolean: `${call} !== 0`, number: call }[result] ?? `${call} as ${result}`;
  return `    ${name}: (${head}): ${result} => ${body},\n`;
}

/** `exported` names the functions that the compiled module exports. */
export function writeBindings(source, exported) {
  const constants = [...source.matchAll(/^export const ([A-Z_]+)(?:: \w+)? = (-?\d+);/gm)].map(
    ([, name, value]) => `export const ${name} = ${value};\n`,
  );
  const bindings = [...source.matchAll(/^export function (\w+)\(([^)]*)\): ([\w<>]+) \{/gm)]
    .filter(([, name]) => exported.includes(name))
    .map(([, ...signature]) => bindingOf(...signature));
  if (bindings.length !== exported.length)
    throw new Error('Every export of the kernel needs a name of its own');
  return `import type { ${Object.values(SPANS).join(', ')}, Pointer } from './spans.js';

${constants.join('')}
export function bindKernel(exports: WebAssembly.Exports) {
  const raw = exports as Record<string, (...values: number[]) => number>;
  return {
${bindings.join('')}  };
}

export type Kernel = ReturnType<typeof bindKernel>;
`;
}
