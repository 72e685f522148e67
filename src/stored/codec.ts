// The pieces from which the stored formats are declared. Each field has a stored name of its own, so renaming it in the
// code changes nothing on disk, and a field that is not listed does not compile.
import { Problem } from '../errors.js';

/** Turns a value into JSON, and its typed arrays into `sections`. */
export interface Codec<Value> {
  write(value: Value, sections: Uint8Array[]): unknown;
  read(stored: unknown, sections: readonly Uint8Array[]): Value;
}

export class Damaged extends Problem {
  constructor(what: string) {
    super('store_unavailable', `The job's stored ${what} is damaged. Delete the job, and submit it again.`);
  }
}

/** Written by a later version. This one must leave it as it is: dropping a rule would give a wrong answer. */
export class UnknownFormat extends Problem {
  constructor(what: string) {
    super(
      'store_unavailable',
      `The job is stored with ${what}, which this version does not know. Upgrade this process.`,
    );
  }
}

function checked<Value>(holds: boolean, stored: unknown): Value {
  if (holds) return stored as Value;
  throw new Damaged('data');
}

const plain = <Value>(type: string): Codec<Value> => ({
  write: (value) => value,
  read: (stored) => checked(typeof stored === type, stored),
});

export const text = plain<string>('string');
export const flag = plain<boolean>('boolean');
/** JSON whose shape the HTTP contract fixes. */
export const published = <Value extends object>() => plain<Value>('object');

export const number: Codec<number> = {
  write: (value) => (Number.isFinite(value) ? value : String(value)),
  read: (stored) =>
    checked(typeof stored === 'number' || /^-?Infinity$/.test(String(stored)), Number(stored)),
};

export function oneOf<const Value extends string>(values: readonly Value[]): Codec<Value> {
  return {
    write: (value) => value,
    read(stored) {
      if (values.includes(stored as Value)) return stored as Value;
      throw new UnknownFormat(`the value ${JSON.stringify(stored)}`);
    },
  };
}

export function optional<Value>(codec: Codec<Value>): Codec<Value | undefined> {
  return {
    write: (value, sections) => (value === undefined ? undefined : codec.write(value, sections)),
    read: (stored, sections) => (stored === undefined ? undefined : codec.read(stored, sections)),
  };
}

/** For a field that was added later, and that has this value in what was stored before. */
export function defaulted<Value>(codec: Codec<Value>, fallback: Value): Codec<Value> {
  return {
    ...optional(codec),
    read: (stored, sections) => (stored === undefined ? fallback : codec.read(stored, sections)),
  };
}

export function listOf<Item>(codec: Codec<Item>): Codec<Item[]> {
  return {
    write: (items, sections) => items.map((item) => codec.write(item, sections)),
    read: (stored, sections) =>
      checked<unknown[]>(Array.isArray(stored), stored).map((item) => codec.read(item, sections)),
  };
}

/** A section holds the array's bytes, little-endian as on every platform that runs the kernel. */
function typedArray<Typed extends ArrayBufferView>(Type: new (buffer: ArrayBuffer) => Typed): Codec<Typed> {
  return {
    write: ({ buffer, byteOffset, byteLength }, sections) =>
      sections.push(new Uint8Array(buffer, byteOffset, byteLength)) - 1,
    read(stored, sections) {
      const section = sections[stored as number];
      return new Type(new Uint8Array(checked<Uint8Array>(section !== undefined, section)).buffer);
    },
  };
}

export const uint8s = typedArray<Uint8Array>(Uint8Array);
export const int32s = typedArray<Int32Array>(Int32Array);
export const float64s = typedArray<Float64Array>(Float64Array);

export const int32List: Codec<readonly number[]> = {
  write: (items, sections) => int32s.write(Int32Array.from(items), sections),
  read: (stored, sections) => Array.from(int32s.read(stored, sections)),
};

/** For each field of `Value`, its stored name and its codec. */
export type Fields<Value> = {
  readonly [Name in keyof Required<Value>]: readonly [storedName: string, codec: Codec<Value[Name]>];
};

export function object<Value>(fields: Fields<Value>): Codec<Value> {
  const entries = Object.entries<readonly [string, Codec<unknown>]>(fields);
  const storedNames = new Set(entries.map(([, [storedName]]) => storedName));
  return {
    write: (value, sections) =>
      Object.fromEntries(
        entries.map(([name, [storedName, codec]]) => [
          storedName,
          codec.write(value[name as keyof Value], sections),
        ]),
      ),
    read(stored, sections) {
      const given = checked<Record<string, unknown>>(typeof stored === 'object' && stored !== null, stored);
      const unknown = Object.keys(given).find((name) => !storedNames.has(name));
      if (unknown !== undefined) throw new UnknownFormat(`the field ${JSON.stringify(unknown)}`);
      const read = entries.map(([name, [storedName, codec]]) => [
        name,
        codec.read(given[storedName], sections),
      ]);
      return Object.fromEntries(read.filter(([, value]) => value !== undefined)) as Value;
    },
  };
}
