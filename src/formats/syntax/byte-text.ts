// Short strings out of a large UTF-8 buffer. `Buffer.toString` for each would be most of a reader's time,
// and one string of the whole would take up to twice the buffer's memory.

const WINDOW_BYTES = 2 ** 12;
/** The fields of one record may be asked for in any order. */
const LOOK_BACK_BYTES = 2 ** 8;
const CACHED_WORDS = 128;
const PROBES = 8;
const LONGEST_CACHED_WORD = 64;

export class ByteText {
  private window = '';
  private windowStart = 0;
  /** A short text has too few repeats to pay for this. */
  private readonly cache?: {
    readonly words: string[];
    readonly starts: number[];
    readonly lengths: number[];
  };

  constructor(private readonly bytes: Buffer) {
    const slots = <Item>(empty: Item) => new Array<Item>(CACHED_WORDS).fill(empty);
    if (bytes.length > WINDOW_BYTES) this.cache = { words: slots(''), starts: slots(0), lengths: slots(0) };
  }

  /** For bytes that are known to be ASCII. It is quickest when the calls move forward. */
  ascii(start: number, end: number): string {
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.windowStart = Math.max(0, start - LOOK_BACK_BYTES);
      this.window = this.bytes.toString('latin1', this.windowStart, end + WINDOW_BYTES);
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  /** For a key, which many records repeat. */
  word(start: number, end: number): string {
    const { bytes, cache } = this;
    const length = end - start;
    if (!cache || length > LONGEST_CACHED_WORD) return bytes.toString('utf8', start, end);
    const { words, starts, lengths } = cache;
    const hash = 31 * (31 * length + bytes[start]) + bytes[end - 1];
    for (let probe = 0; probe < PROBES; probe++) {
      const slot = (hash + probe) & (CACHED_WORDS - 1);
      // Where the word was first met. No word starts a text, so 0 marks a free slot.
      const known = starts[slot];
      if (known === 0) {
        starts[slot] = start;
        lengths[slot] = length;
        return (words[slot] = interned(bytes.toString('utf8', start, end)));
      }
      if (lengths[slot] !== length) continue;
      let same = 0;
      while (same < length && bytes[known + same] === bytes[start + same]) same++;
      if (same === length) return words[slot];
    }
    return bytes.toString('utf8', start, end);
  }
}

/** V8 keeps one copy of each property name, and compares those by address. */
const interned = (word: string): string => Object.keys({ [word]: 0 })[0];
