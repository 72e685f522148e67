import { create } from './memory';

/** A 64-bit linear congruential generator, of which only the high half is used. */
@unmanaged
export class Random {
  state: u64;

  static seeded(seed: u32): Random {
    const random = create<Random>();
    random.seed(seed);
    return random;
  }

  seed(seed: u32): void {
    this.state = (u64(seed) + 1) * 0x9e3779b97f4a7c15;
  }

  /** A whole number from 0 to `limit` − 1. */
  @inline
  below(limit: i32): i32 {
    this.state = this.state * 6364136223846793005 + 1442695040888963407;
    return i32(((this.state >> 32) * u64(limit)) >> 32);
  }
}
