import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** These files are long, but spend most of their time waiting for leases, budgets and other processes. */
const WAITING = /\/test\/(jobs\/|client\/|serve\.|http\/proxy|queue\/watchdog)/;

/** Starts each of them beside two files that compute, which fill its pauses. The small files are left for the end. */
class Interleaved extends BaseSequencer {
  async sort(files) {
    const largestFirst = await super.sort(files);
    const waiting = largestFirst.filter(({ moduleId }) => WAITING.test(moduleId));
    const computing = largestFirst.filter((file) => !waiting.includes(file));
    return [...waiting.flatMap((file) => [file, ...computing.splice(0, 2)]), ...computing];
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2 * availableParallelism(),
    sequence: { sequencer: Interleaved },
    // Loading and compiling the service anew for each file would take longer than most files' tests.
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    // Every core is busy already, so the collector's own threads would only add a tenth to the time.
    execArgv: ['--single-threaded-gc'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
