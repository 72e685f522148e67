import type { WriteStream } from 'node:tty';
import type { ProgressEvent } from '../../schemas/replies.js';

const REFRESH_MS = 100;

/** One line on a terminal, rewritten as the solve goes on, and wiped before the answer is printed. */
export class ProgressLine {
  readonly #startedAt = performance.now();
  readonly #timer = setInterval(() => this.#draw(), REFRESH_MS);
  #standing = 'setting up';

  constructor(
    private readonly terminal: WriteStream,
    private readonly title = '',
  ) {}

  show({ profit, upperBound, cameras }: ProgressEvent): void {
    const gap = profit > 0 ? `  gap ${((100 * (upperBound - profit)) / profit).toFixed(2)}%` : '';
    this.#standing = `profit ${profit}  bound ${upperBound}${gap}  cameras ${cameras.length}`;
  }

  end(): void {
    clearInterval(this.#timer);
    this.#write('');
  }

  #draw(): void {
    const seconds = ((performance.now() - this.#startedAt) / 1000).toFixed(1);
    this.#write(`${this.title}  ${seconds} s  ${this.#standing}  (Ctrl-C keeps this)`.trimStart());
  }

  /** A line that wrapped could not be rewritten. */
  #write(text: string): void {
    this.terminal.cursorTo(0);
    this.terminal.write(text.slice(0, (this.terminal.columns || 80) - 1));
    this.terminal.clearLine(1);
  }
}
