// A bump allocator over a memory that never grows, so that JavaScript's views of it stay valid.

let top: usize = (__heap_base + 63) & ~63;
let limit: usize = 0;

/** Several instances may share one memory, each allocating in a region of its own. */
export function setRegion(start: usize, end: usize): void {
  top = start;
  limit = end;
}

/** Zeroes and frees everything from `mark` on. */
export function freeFrom(mark: usize): void {
  memory.fill(mark, 0, top - mark);
  top = mark;
}

export function memoryTop(): usize {
  return top;
}

/** Zeroed bytes on a cache line of their own, padded so that a vector may read past the last element. */
export function allocate(bytes: usize): usize {
  const start = top;
  const end = u64(start) + ((u64(bytes) + 16 + 63) & ~63);
  if (end > u64(limit)) unreachable();
  top = usize(end);
  return start;
}

/** A zeroed instance of an `@unmanaged` class. */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** An array that is only its address: no length, no bounds checks. */
@unmanaged
export class Span<T> {
  @inline
  static allocate<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocate(usize(length) << alignof<T>()));
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  /** The same array, starting at `index`. */
  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address(index));
  }

  @inline
  vector(index: i32): v128 {
    return v128.load(this.address(index));
  }

  @inline
  setVector(index: i32, lanes: v128): void {
    v128.store(this.address(index), lanes);
  }

  @inline
  copyFrom(source: Span<T>, length: i32): void {
    memory.copy(this.address(0), source.address(0), usize(length) << alignof<T>());
  }

  @inline
  clear(length: i32): void {
    memory.fill(this.address(0), 0, usize(length) << alignof<T>());
  }
}
