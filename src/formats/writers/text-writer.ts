const BATCH_CHARACTERS = 2 ** 17;

/** Turns text to bytes in batches, so that millions of small strings never live at once. */
export class TextWriter {
  private readonly chunks: Buffer[] = [];

  constructor(private batch = '') {}

  write(text: string): void {
    this.batch += text;
    if (this.batch.length < BATCH_CHARACTERS) return;
    this.chunks.push(Buffer.from(this.batch));
    this.batch = '';
  }

  finish(last = ''): Buffer {
    return Buffer.concat([...this.chunks, Buffer.from(this.batch + last)]);
  }
}
