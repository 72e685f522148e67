import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { Problem } from '../errors.js';
import { describeLocation } from '../formats/diagnostics.js';
import { say } from './output.js';

export const EXIT = {
  success: 0,
  failure: 1,
  badInput: 2,
  wrongAnswer: 3,
  noPlan: 4,
  interrupted: 130,
} as const;

export const EXIT_HELP = `Exit codes:
  0    success, also when Ctrl-C or the budget ended a solve
  1    a failure of the program or its surroundings
  2    bad input: a flag, a file or the instance
  3    score: the answer is wrong
  4    no set meets the rules, or none was found in time
  130  Ctrl-C left some of several instances unsolved`;

/** Explains an error on standard error, and returns the exit code for its kind. */
export function exitCodeFor(error: unknown, subject?: string): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  if (!(error instanceof Problem) || error.status >= 500) {
    say(`failed: ${inspect(error)}`, subject);
    return EXIT.failure;
  }
  say(error.detail, subject);
  if (error.status === 422) return EXIT.noPlan;
  // Among several files, the first fault of each is enough.
  for (const fault of subject === undefined ? (error.errors?.slice(1) ?? []) : [])
    console.error(`  ${describeLocation(fault)}: ${fault.message}`);
  if (/\boption\b/.test(error.detail)) console.error('Here an option is a flag: k=3 is written --k 3.');
  return EXIT.badInput;
}
