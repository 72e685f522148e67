// Programs beside Node that some tests need.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from 'vitest';

export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A `describe` that is skipped, with a message, where the program is missing. In CI it runs, and so fails. */
export function describeWith(program, isPresent) {
  const isSkipped = !isPresent && !process.env.CI;
  if (isSkipped) console.warn(`Skipping the tests that need ${program}: it is not on the PATH.`);
  return describe.skipIf(isSkipped);
}

/** Runs a program to its end, whatever its exit code. */
export function runProgram(file, args, { input = '', ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(file, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.on('error', () => undefined).end(input);
  });
}
