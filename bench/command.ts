// The whole life of the command on the contest's sample, beside that of a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { builtFile } from '../src/package.js';
import { SAMPLE } from '../harness/calls.js';
import { figure, median, type Suite } from './support/report.js';

export const command: Suite = () => {
  figure('leafwatch solve, median of 21', medianMs(builtFile('cli/main.js'), 'solve'), 'ms', { atMost: 250 });
  figure('An empty Node program', medianMs('--eval', '0'), 'ms');
};

function medianMs(...args: string[]): number {
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    execFileSync(process.execPath, args, { input: SAMPLE });
    return performance.now() - start;
  });
  return median(times);
}
