// What may cross into the kernel. Only `Arena` makes spans and only the kernel makes pointers, so an array from outside
// the kernel's memory, or of the wrong element, does not compile.

declare const brand: unique symbol;

interface InArena {
  readonly [brand]: 'span';
  subarray(begin?: number, end?: number): this;
}

export type Uint8Span = InArena & Uint8Array;
export type Int32Span = InArena & Int32Array;
export type Float32Span = InArena & Float32Array;
export type Float64Span = InArena & Float64Array;

/** The address of an object of the kernel's class `Name`. */
export type Pointer<Name extends string> = number & { readonly [brand]: Name };
