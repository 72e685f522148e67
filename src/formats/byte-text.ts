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
  private readonly words = new Array<string>(CACHED_WORDS).fill('');
  /** Where each word was first met, or 0. */
  private readonly starts = new Array<number>(CACHED_WORDS).fill(0);
  private readonly lengths = new Array<number>(CACHED_WORDS).fill(0);

  constructor(private readonly bytes: Buffer) {}

  /** For bytes that are known to be ASCII. It is quickest when the calls move forward. */
  ascii(start: number, end: number): string {
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.windowStart = Math.max(0, start - LOOK_BACK_BYTES);
      this.window = this.bytes.toString('latin1', this.windowStart, end + WINDOW_BYTES);
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  /** For a key or a tag's name, which many records repeat. */
  word(start: number, end: number): string {
    const { bytes, words, starts, lengths } = this;
    const length = end - start;
    const hash = 31 * (31 * length + bytes[start]) + bytes[end - 1];
    for (let probe = 0; probe < PROBES && length <= LONGEST_CACHED_WORD; probe++) {
      const slot = (hash + probe) & (CACHED_WORDS - 1);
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
