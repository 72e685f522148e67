import type { Logger } from 'pino';
import { pause } from '../queue/interruption.js';
import { isUnreadable } from './store.js';

const RETRY_MS = 500;

/** Tries until the store lets it succeed. It gives up at shutdown or on a job that cannot be read, with undefined. */
export async function keepTrying<Result>(action: () => Promise<Result>, shutdown: AbortSignal, log: Logger) {
  for (let logged; ; await pause(RETRY_MS, shutdown)) {
    try {
      return await action();
    } catch (error) {
      if (shutdown.aborted || isUnreadable(error)) return undefined;
      const { cause = String(error) } = error as { cause?: string };
      if (cause !== logged) log.warn({ cause }, 'jobs are waiting for the store');
      logged = cause;
    }
  }
}
