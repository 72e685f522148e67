import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';

/** What this process may use: the container's share where there is one, else the machine. */
export interface Quota {
  readonly cpus: number;
  readonly memoryBytes: number;
}

/** Node 20 does not count a CPU quota, so the control group's files are read here, in both of their layouts. */
export function readQuota(cgroupFolder = '/sys/fs/cgroup'): Quota {
  const read = (file: string): string => {
    try {
      return readFileSync(join(cgroupFolder, file), 'utf8');
    } catch {
      return '';
    }
  };
  const [allowedUs, periodUs] = (
    read('cpu.max') || `${read('cpu/cpu.cfs_quota_us')} ${read('cpu/cpu.cfs_period_us')}`
  )
    .split(/\s+/)
    .map(Number);
  const memoryBytes = Number(read('memory.max') || read('memory/memory.limit_in_bytes'));
  return {
    cpus: Math.max(1, Math.floor(tightest(availableParallelism(), allowedUs / periodUs))),
    memoryBytes: tightest(totalmem(), memoryBytes, process.constrainedMemory()),
  };
}

/** "No limit" is spelt as `max`, -1, 0 or a missing file. */
function tightest(...limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}
