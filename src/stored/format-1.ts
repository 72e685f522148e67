// Format 1 was V8's serialization of the types below. These functions give what format 2 would have stored.
import { float64s, int32List, int32s, optional, uint8s } from './codec.js';

type Junctions = readonly number[] | undefined;

interface Task1 {
  instance: { n: number; k: number; from: Int32Array; to: Int32Array; tax: Float64Array; decimals: number };
  names?: { text: Uint8Array; offsets: Int32Array; isNumber: Uint8Array };
  taxes: object;
  warnings: object[];
  options: { required: Junctions; forbidden: Junctions; start: Junctions };
}

export function migrateTask({ instance, names, taxes, warnings, options }: Task1, sections: Uint8Array[]) {
  const list = (junctions: Junctions) => optional(int32List).write(junctions, sections);
  return {
    kind: 'solve',
    instance: {
      junctions: instance.n,
      k: instance.k,
      from: int32s.write(instance.from, sections),
      to: int32s.write(instance.to, sections),
      tax: float64s.write(instance.tax, sections),
      decimals: instance.decimals,
    },
    names: names && {
      utf16: uint8s.write(names.text, sections),
      offsets: int32s.write(names.offsets, sections),
      isNumber: uint8s.write(names.isNumber, sections),
    },
    taxes,
    warnings,
    options: {
      ...options,
      required: list(options.required),
      forbidden: list(options.forbidden),
      start: list(options.start),
    },
  };
}

export function migrateFound(found: { cameras: Int32Array }, sections: Uint8Array[]) {
  return { ...found, cameras: int32s.write(found.cameras, sections) };
}
