// How readers tell the caller what they refused, and what they left out.
import type { Warning } from '../../schemas/replies.js';
import { MAX_LISTED_FAULTS, Problem, type ErrorCode, type Fault, type SourceLocation } from '../errors.js';

const QUOTED_CHARACTERS = 60;
const LISTED_WARNINGS_PER_CODE = 20;
const MOST_COMBINED_SUGGESTIONS = 24;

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

export const badInstance = (message: string, place: Omit<Fault, 'message'> = {}): Problem =>
  problemOf('invalid_instance', [{ message, ...place }]);

export const badOption = (name: string, message: string, more: Omit<Fault, 'message'> = {}): Problem =>
  problemOf('invalid_option', [{ message, path: `/${name}`, ...more }]);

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

/** An option without which the file cannot be solved. */
export interface Need {
  readonly option: string;
  /** Those that suit the file, if it gives any clue. */
  readonly values: readonly string[];
  readonly faults: readonly Fault[];
  readonly code?: ErrorCode;
}

/** Gathers the faults, needs and warnings of one reading. It gives up at the twentieth fault. */
export class Diagnostics {
  private readonly faults: Fault[] = [];
  private readonly needs: Need[] = [];
  private readonly listed: Warning[] = [];
  private readonly counts = new Map<string, number>();

  fault(message: string, location: Omit<Fault, 'message'>): void {
    if (this.faults.push({ message, ...location }) === MAX_LISTED_FAULTS) this.throwAll();
  }

  /** Reading goes on as if the option were given, so that one refusal can name all that are needed. */
  need(need: Need): void {
    if (!this.needs.some(({ option }) => option === need.option)) this.needs.push(need);
  }

  /** Faults may be due to an option that is still needed, so they wait until that is settled. */
  throwFaults(): void {
    if (this.faults.length > 0 && this.needs.length === 0) this.throwAll();
  }

  /** Whether no fault has been found so far. */
  get isSound(): boolean {
    return this.faults.length === 0;
  }

  throwAll(): void {
    if (this.needs.length > 0) throw problemOfNeeds(this.needs);
    if (this.faults.length === 0) return;
    throw problemOf(
      'invalid_instance',
      this.faults.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    );
  }

  /**
   * A warning says what was left out, and never that the question may be wrong.
   * Its message is a function, so that a million unlisted ones cost no more than their count.
   */
  warn(code: string, message: () => string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= LISTED_WARNINGS_PER_CODE) this.listed.push({ code, message: message() });
  }

  skip(line: number, kind: string, text: string | (() => string)): void {
    this.warn(
      'skipped_line',
      () => `Line ${line} was skipped as ${kind}: ${quote(typeof text === 'string' ? text : text())}.`,
    );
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

/** A suggestion has a value for each option that is needed, so that it works as it stands. */
function problemOfNeeds(needs: readonly Need[]): Problem {
  const codeOf = ({ code = 'invalid_instance' }: Need) => code;
  let suggestions: string[] = [];
  for (const { option, values } of needs) {
    const settings = values.map((value) => `${option}=${value}`);
    const combined = suggestions.flatMap((earlier) => settings.map((setting) => `${earlier}&${setting}`));
    if (suggestions.length === 0) suggestions = settings;
    else if (combined.length > 0 && combined.length <= MOST_COMBINED_SUGGESTIONS) suggestions = combined;
  }
  const [first, ...rest] = [
    ...needs.map(({ faults }) => faults[0]),
    ...needs.flatMap(({ faults }) => faults.slice(1)),
  ];
  const faults = [{ ...first, ...(suggestions.length > 0 && { suggestions }) }, ...rest];
  if (needs.length === 1) return problemOf(codeOf(needs[0]), faults);
  const causes = needs.map((need) => problemOf(codeOf(need), need.faults.slice(0, 1)).detail);
  const detail = `The file needs ${needs.length} options: ${needs.map(({ option }) => `\`${option}\``).join(', ')}.`;
  return new Problem(codeOf(needs[0]), `${detail} ${causes.join(' ')}`, faults);
}
