// What every step of a reading is given.
import type { Reading, ReadingOptions } from '../../schemas/reading.js';
import type { InputLimits } from '../limits.js';
import type { Diagnostics } from './diagnostics.js';

export interface ParseContext {
  readonly options: ReadingOptions;
  readonly limits: InputLimits;
  readonly diagnostics: Diagnostics;
  /** How the file was read. Each step adds what it has settled. */
  readonly reading: Partial<Reading>;
  /** Checks the options that stand in a body, and adds them to `options`. */
  readonly addOptions: (inBody: Record<string, unknown>) => void;
  readonly isOption: (name: string) => boolean;
}

export function addUnread({ reading }: ParseContext, names: readonly string[]): void {
  reading.unread = [...(reading.unread ?? []), ...names];
}
