// Tells a thread that has hung from one that a busy host has starved, by how long it has really had to run.
import { readFileSync } from 'node:fs';

const SAMPLE_MS = 100;
/** Linux counts a thread's processor time in hundredths of a second. */
const MS_PER_TICK = 10;

export class Watchdog {
  #timer?: NodeJS.Timeout;

  /** Without a `systemId` the thread is taken to run whenever this one does. */
  constructor(
    private readonly systemId: number | undefined,
    private readonly onHang: (graceMs: number) => void,
  ) {}

  watch(expectedMs: number, graceMs: number): void {
    this.stop();
    this.#timer = setTimeout(() => this.#countDown(graceMs), expectedMs + SAMPLE_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** A sample counts for its own length at most, so a pause of the whole process costs the thread nothing. */
  #countDown(graceMs: number): void {
    let leftMs = graceMs - SAMPLE_MS;
    let before = this.#sample();
    this.#timer = setInterval(() => {
      const now = this.#sample();
      // A thread that is not even asking for the processor is stuck, and has had its chance.
      leftMs -= now?.isRunnable && before ? Math.min(SAMPLE_MS, now.ranMs - before.ranMs) : SAMPLE_MS;
      before = now;
      if (leftMs <= 0) this.onHang(graceMs);
    }, SAMPLE_MS);
  }

  #sample(): { isRunnable: boolean; ranMs: number } | undefined {
    try {
      const stat = readFileSync(`/proc/self/task/${this.systemId}/stat`, 'latin1');
      // See proc_pid_stat(5): after the name come the state and, eleven fields on, the user and system times.
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return {
        isRunnable: fields[0] === 'R',
        ranMs: MS_PER_TICK * (Number(fields[11]) + Number(fields[12])),
      };
    } catch {
      return undefined;
    }
  }
}
