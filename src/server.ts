import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { type Logger, pino } from 'pino';
import type { Settings } from './config/settings.js';
import { createService, poolsOf, type Service, type ThreadFiles } from './service.js';

export interface RunningServer {
  readonly url: string;
  readonly app: FastifyInstance;
  readonly service: Service;
  /** Drains, then frees the port, the threads and the store. It is done within the shutdown's delay and grace. */
  close(): Promise<void>;
}

interface ServerOptions {
  readonly log?: Logger;
  readonly threadFiles?: ThreadFiles;
}

/** Solves are interrupted this long before the grace ends, to write their replies; a short grace has less of it. */
const finishingMs = (graceMs: number) => Math.min(1200, graceMs / 3);

/** Starts a server or a worker-only process, as `settings.role` says. The port opens once all is warm. */
export async function startServer(settings: Settings, options: ServerOptions = {}): Promise<RunningServer> {
  const log = options.log ?? pino({ level: settings.logLevel });
  const service = await createService(settings, log, options.threadFiles);
  let app: FastifyInstance | undefined;
  try {
    // Fastify is loaded only now, so that the threads warm up meanwhile.
    const building = import('./app.js').then(async ({ buildApp }) => (app = await buildApp(service)));
    const [built] = await Promise.all([building, ...poolsOf(service).map((pool) => pool.started)]);
    if (settings.role === 'server' && settings.threads.warmsUp)
      await (await import('./http/warm-up.js')).warmUp(built, service);

    const url = await built.listen({ host: settings.host, port: settings.port });
    service.phase = 'ready';
    service.jobRunner.start();
    log.info({ url, role: settings.role, ...threadCounts(settings) }, 'ready');
    let closing: Promise<void> | undefined;
    const close = () =>
      (closing ??= leave(service)
        .then(() => drain(service, built))
        .then(() => release(service, built)));
    return { url, app: built, service, close };
  } catch (error) {
    await release(service, app);
    throw error;
  }
}

function threadCounts({ role, workers, jobs }: Settings) {
  return { workers: role === 'server' ? workers : 0, jobWorkers: jobs.workers };
}

/** A balancer takes a while to learn that this process is going, and sends it requests until then. */
async function leave(service: Service): Promise<void> {
  service.phase = 'leaving';
  if (service.settings.shutdownDelayMs > 0) await sleep(service.settings.shutdownDelayMs);
}

/** Refuses newcomers, and lets everyone inside go on for as long as the grace allows. */
async function drain(service: Service, app: FastifyInstance): Promise<void> {
  const { admission, watchers, reader, solvers, settings } = service;
  const workingMs = settings.shutdownGraceMs - finishingMs(settings.shutdownGraceMs);
  // The last third of the finishing time is for closing.
  const deadline = performance.now() + settings.shutdownGraceMs - finishingMs(settings.shutdownGraceMs) / 3;
  service.phase = 'draining';
  admission.close();
  watchers.close();
  watchers.interrupt();
  for (const { scheduler } of [reader, solvers]) scheduler.closeIn(workingMs);
  const interrupter = setTimeout(() => admission.interrupt(), workingMs);
  let areJobsSaved = false;
  void service.jobRunner.stop().then(() => (areJobsSaved = true));
  while ((!areJobsSaved || app.openExchanges() > 0) && performance.now() < deadline) await sleep(5);
  clearTimeout(interrupter);
  if (!areJobsSaved || app.openExchanges() > 0)
    service.log.warn({ requests: app.openExchanges(), areJobsSaved }, 'the grace period is running out');
}

async function release(service: Service, app: FastifyInstance | undefined): Promise<void> {
  const pools = poolsOf(service).map((pool) => pool.close());
  await Promise.all([app?.close(), service.store.backend.close(), ...pools]);
}
