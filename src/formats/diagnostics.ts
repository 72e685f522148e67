// How readers tell the caller what they refused, and what they assumed.
import type { Warning } from '../../schemas/replies.js';
import { MAX_LISTED_FAULTS, Problem, type ErrorCode, type Fault, type SourceLocation } from '../errors.js';

const QUOTED_CHARACTERS = 60;
const LISTED_WARNINGS_PER_CODE = 20;

export const GLUED_LINES_HINT =
  'The whole file is on one line: `curl -d` strips line ends, so send it with `--data-binary` instead.';

/** A caller's value as it may stand in a message: short, on one line, and plainly delimited. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > QUOTED_CHARACTERS ? `${value.slice(0, QUOTED_CHARACTERS)}…` : value);
}

export function quoteList(values: readonly unknown[]): string {
  const unlisted = values.length - MAX_LISTED_FAULTS;
  return (
    values.slice(0, MAX_LISTED_FAULTS).map(quote).join(', ') + (unlisted > 0 ? ` and ${unlisted} more` : '')
  );
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const describeLocation = ({ line, path }: SourceLocation): string =>
  line ? `line ${line}` : (path ?? '');

export const pointerTo = (key: string): string =>
  `/${key.slice(0, 64).replaceAll('~', '~0').replaceAll('/', '~1')}`;

/** The detail repeats the first fault, so that it is enough by itself. */
export function problemOf(code: ErrorCode, faults: readonly Fault[]): Problem {
  const [{ line, path, message }] = faults;
  const where = line ? `Line ${line}: ` : path && code !== 'invalid_option' ? `At ${path}: ` : '';
  const atLeast = faults.length >= MAX_LISTED_FAULTS ? 'at least ' : '';
  const others = faults.length > 1 ? ` There are ${atLeast}${faults.length} faults in all.` : '';
  return new Problem(code, where + message + others, faults);
}

export const badInstance = (message: string, place: SourceLocation = {}): Problem =>
  problemOf('invalid_instance', [{ message, ...place }]);

export const badOption = (name: string, message: string): Problem =>
  problemOf('invalid_option', [{ message, path: `/${name}` }]);

export function tooLarge(found: string, allowed: number, fix: string, place: SourceLocation = {}): Problem {
  return problemOf('too_large', [{ message: `${found}, and the limit is ${allowed}. ${fix}`, ...place }]);
}

export function checkCount(
  count: number,
  allowed: number,
  noun: 'junction' | 'road',
  place?: SourceLocation,
): void {
  if (count <= allowed) return;
  const found = `The instance has at least ${plural(count, noun)}`;
  throw tooLarge(found, allowed, 'Send a smaller one, or raise the limit.', place);
}

/** Gathers the faults and warnings of one reading. It gives up at the twentieth fault. */
export class Diagnostics {
  private readonly faults: Fault[] = [];
  private readonly listed: Warning[] = [];
  private readonly counts = new Map<string, number>();

  fault(message: string, place: SourceLocation): void {
    if (this.faults.push({ message, ...place }) === MAX_LISTED_FAULTS) this.throwFaults();
  }

  throwFaults(): void {
    if (this.faults.length === 0) return;
    throw problemOf(
      'invalid_instance',
      this.faults.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    );
  }

  /** The message is a function, so that a million unlisted warnings cost no more than their count. */
  warn(code: string, message: () => string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= LISTED_WARNINGS_PER_CODE) this.listed.push({ code, message: message() });
  }

  skip(line: number, kind: string, text: string): void {
    this.warn('skipped_line', () => `Line ${line} was skipped as ${kind}: ${quote(text)}.`);
  }

  get warnings(): Warning[] {
    const unlisted = [...this.counts]
      .filter(([, count]) => count > LISTED_WARNINGS_PER_CODE)
      .map(([code, count]) => ({
        code,
        message: `And ${count - LISTED_WARNINGS_PER_CODE} more of this kind.`,
      }));
    return [...this.listed, ...unlisted];
  }
}
