#!/usr/bin/env node
import { exitCodeFor } from './exit.js';
import { createProgram } from './program.js';

// A reader such as `head` may leave early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = exitCodeFor(error);
});

await createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
