// A hash table of numbered entries in typed arrays. A Map of a million names would take five times the memory.
import { withRoom } from '../growth.js';

/** Unknown to callers, so that no file can be made to collide. Entries are numbered in order whatever it is. */
export const HASH_SEED = (Math.random() * 2 ** 32) | 0;

export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashText(text: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** The owner keeps the entries, and compares the candidates that `first` and `next` offer. */
export class HashIndex {
  count = 0;
  private hashes = new Int32Array(16);
  /** Each holds an entry plus one, or 0. */
  private slots = new Int32Array(16);
  private slot = 0;

  /** An entry with this hash, or −1. */
  first(hash: number): number {
    this.slot = hash - 1;
    return this.next(hash);
  }

  next(hash: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    let slot = (this.slot + 1) & mask;
    while (slots[slot] !== 0 && hashes[slots[slot] - 1] !== hash) slot = (slot + 1) & mask;
    this.slot = slot;
    return slots[slot] - 1;
  }

  /** Numbers a new entry. */
  add(hash: number): number {
    const entry = this.count++;
    if (entry === this.hashes.length) this.hashes = withRoom(this.hashes, this.count);
    this.hashes[entry] = hash;
    if (2 * this.count > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let earlier = 0; earlier < entry; earlier++) this.place(earlier);
    }
    this.place(entry);
    return entry;
  }

  private place(entry: number): void {
    const { slots } = this;
    let slot = this.hashes[entry] & (slots.length - 1);
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = entry + 1;
  }
}
