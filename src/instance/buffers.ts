const LARGE_BYTES = 4 * 2 ** 20;
/** glibc keeps freed blocks of up to 32 MiB for reuse, in each thread. It hands larger ones back to the system. */
const RETURNED_BYTES = 33 * 2 ** 20;

/** At least `bytes`, which the system gets back once they are freed. The padding is never touched, so it costs nothing. */
export function allocateBuffer(bytes: number): ArrayBuffer {
  return new ArrayBuffer(bytes < LARGE_BYTES ? bytes : Math.max(bytes, RETURNED_BYTES));
}
