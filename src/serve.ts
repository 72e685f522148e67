import { type Environment, readSettings, type Role, SettingsError } from './config/settings.js';
import { type RunningServer, startServer } from './server.js';

/** Makes this process a server until a signal ends it. If it cannot start, it says why and sets exit code 1. */
export function serve(environment: Environment = process.env): Promise<void> {
  return runUntilSignal(environment, 'server');
}

/** The same for a process that only runs jobs, and answers only probes and `/metrics`. */
export function work(environment: Environment = process.env): Promise<void> {
  return runUntilSignal(environment, 'worker');
}

async function runUntilSignal(environment: Environment, role: Role): Promise<void> {
  // The handlers stay for good: under `npm start` one Ctrl-C arrives twice, and must not cut the draining short.
  const signalled = new Promise<string>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  try {
    const server = await startServer(readSettings(environment, role));
    process.on('uncaughtExceptionMonitor', (err) => server.service.log.fatal({ err }, 'crashed'));
    void signalled.then((signal) => stop(server, signal));
  } catch (error) {
    const explanation = explain(error);
    if (!explanation) throw error;
    console.error(`Leafwatch cannot start.\n${explanation}`);
    process.exitCode = 1;
  }
}

async function stop(server: RunningServer, signal: string): Promise<never> {
  const { log, settings } = server.service;
  log.info({ signal }, 'shutting down');
  setTimeout(() => {
    log.error('not stopped within SHUTDOWN_GRACE_MS');
    // An exit would wait for a thread that is deep in native code. The first process of a container ignores this.
    process.kill(process.pid, 'SIGKILL');
    process.exit(1);
  }, settings.shutdownDelayMs + settings.shutdownGraceMs);
  await server.close();
  log.info('stopped');
  process.exit(0);
}

function explain(error: unknown): string | undefined {
  if (error instanceof SettingsError) return error.message;
  const { syscall, message } = error as NodeJS.ErrnoException;
  const isAddressFault = syscall === 'listen' || syscall === 'getaddrinfo';
  return isAddressFault ? `Choose another PORT or HOST: ${message}.` : undefined;
}
