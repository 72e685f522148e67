/** A small seeded generator (sfc32). It uses 32-bit integers alone, so it agrees on every machine. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.state.set([stream ^ 0x9e3779b9, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1]);
    for (let round = 0; round < 12; round++) this.uint32();
  }

  uint32(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return this.uint32() / 2 ** 32;
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** The numbers 0 to `length` − 1 in a random order. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let next = 0; next < length; next++) {
      const place = this.below(next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
  }
}
