import { LeafwatchError } from './error.js';
import { settleAll } from './pool.js';
import { expectSuccess, failUnreachable, readEvents, readJson } from './replies.js';
import { queryString, upload, type Request } from './request.js';
import { isPassing, withRetries } from './retry.js';
import type * as Api from './types.js';

const JSON_TYPE = 'application/json';
const EVENTS_TYPE = 'text/event-stream';
const DEFAULT_RETRIES = 3;
const MAX_CONCURRENCY = 10_000;

const jobPath = (id: string, rest = '') => `v1/jobs/${encodeURIComponent(id)}${rest}`;

/** Calls a Leafwatch service. It needs only `fetch`, so it runs in Node and in browsers. */
export class LeafwatchClient {
  readonly #baseUrl: URL;
  readonly #settings: Api.ClientSettings;

  /** `baseUrl` may have a path, for a service behind a proxy. */
  constructor(baseUrl: string | URL, settings: Api.ClientSettings = {}) {
    this.#baseUrl = new URL(String(baseUrl).replace(/\/?$/, '/'));
    if (!/^https?:$/.test(this.#baseUrl.protocol))
      throw new TypeError('The address must start with http(s)://.');
    this.#settings = settings;
  }

  solve(instance: Api.Instance, options: Api.SolveOptions = {}, call: Api.Watchable = {}) {
    const { signal, onProgress } = call;
    const request = upload('v1/solve', instance, options);
    if (!onProgress) return this.#json<Api.SolveReply>(request, call);
    return this.#retry(signal, async () =>
      readEvents(await this.#send(request, EVENTS_TYPE, signal), onProgress),
    );
  }

  /** Resolves to an outcome for each instance, in their order, as `Promise.allSettled` does. */
  async solveAll(
    instances: Iterable<Api.Instance> | AsyncIterable<Api.Instance>,
    options: Api.SolveOptions | ((index: number) => Api.SolveOptions) = {},
    call: Api.Pooling = {},
  ): Promise<PromiseSettledResult<Api.SolveReply>[]> {
    // One instance would be sent a character or a byte at a time.
    if (typeof instances === 'string' || instances instanceof Uint8Array)
      throw new TypeError('solveAll takes a list of instances. For one, call solve.');
    const { signal } = call;
    // With one for each worker none waits in the queue, so none is refused, however long its budget.
    const concurrency = call.concurrency ?? (await this.info({ signal })).workers;
    if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MAX_CONCURRENCY)
      throw new RangeError(`concurrency must be a whole number from 1 to ${MAX_CONCURRENCY}.`);
    const solveOne = async (instance: Api.Instance, index: number) =>
      this.solve(instance, typeof options === 'function' ? options(index) : options, { signal });
    return settleAll(instances, solveOne, { ...call, concurrency });
  }

  score(
    instance: Api.Instance,
    cameras: readonly Api.Junction[],
    options: Api.ScoreOptions = {},
    call?: Api.Cancellable,
  ) {
    return this.#json<Api.ScoreReply>(upload('v1/score', instance, { ...options, cameras }), call);
  }

  curve(instance: Api.Instance, options: Api.CurveOptions = {}, call?: Api.Cancellable) {
    return this.#json<Api.CurveReply>(upload('v1/curve', instance, options), call);
  }

  convert(instance: Api.Instance, options: Api.ConvertOptions = {}, call?: Api.Cancellable) {
    return this.#json<Api.Conversion>(upload('v1/convert', instance, options), call);
  }

  generate(options: Api.GenerateOptions = {}, call?: Api.Cancellable) {
    return this.#json<Api.JsonInstance>({ path: 'v1/generate', query: options }, call);
  }

  info(call?: Api.Cancellable) {
    return this.#json<Api.Info>({ path: 'v1/info' }, call);
  }

  submitJob(instance: Api.Instance, options: Api.JobOptions = {}, call: Api.Repeatable = {}) {
    const { idempotencyKey = crypto.getRandomValues(new Uint32Array(4)).join('-') } = call;
    const request = upload('v1/jobs', instance, options);
    const headers = { ...request.headers, 'idempotency-key': idempotencyKey };
    return this.#json<Api.JobSummary>({ ...request, headers }, call);
  }

  listJobs(options: Api.ListJobsOptions = {}, call?: Api.Cancellable) {
    return this.#json<Api.JobPage>({ path: 'v1/jobs', query: options }, call);
  }

  getJob<Result = Api.JobResult>(id: string, options: Api.GetJobOptions = {}, call?: Api.Cancellable) {
    return this.#json<Api.Job<Result>>({ path: jobPath(id), query: options }, call);
  }

  /** The best so far. While there is none, it rejects with a `conflict`. */
  getJobResult<Result = Api.JobResult>(id: string, options: Api.GetJobOptions = {}, call?: Api.Cancellable) {
    return this.#json<Result>({ path: jobPath(id, '/result'), query: options }, call);
  }

  /** The same as the text of a file: the judge's output format, CSV or GeoJSON. */
  getJobResultAs(
    id: string,
    format: Api.ResultFormat,
    options: Api.GetJobOptions = {},
    { signal }: Api.Cancellable = {},
  ): Promise<string> {
    const request = { path: jobPath(id, '/result'), query: options };
    return this.#retry(signal, async () =>
      (await this.#send(request, format, signal)).text().catch(failUnreachable),
    );
  }

  /** Resolves to the job once it has ended, in whichever state. It reconnects through restarts of the service. */
  followJob<Result = Api.JobResult>(
    id: string,
    { signal, onProgress }: Api.Watchable = {},
  ): Promise<Api.Job<Result>> {
    return this.#retry(signal, async (forgive) => {
      const events = await this.#send({ path: jobPath(id, '/events') }, EVENTS_TYPE, signal);
      forgive();
      await readEvents(events, (progress) => onProgress?.(progress)).catch((error: unknown) => {
        // Any other error event is the job's own ending, which its state describes.
        if (isPassing(error) || !(error instanceof LeafwatchError)) throw error;
      });
      return readJson(await this.#send({ path: jobPath(id) }, JSON_TYPE, signal));
    });
  }

  cancelJob<Result = Api.JobResult>(id: string, call?: Api.Cancellable) {
    return this.#json<Api.Job<Result>>({ method: 'POST', path: jobPath(id, '/cancel') }, call);
  }

  async deleteJob(id: string, { signal }: Api.Cancellable = {}): Promise<void> {
    await this.#retry(signal, () => this.#send({ method: 'DELETE', path: jobPath(id) }, JSON_TYPE, signal));
  }

  #json<Reply>(request: Request, { signal }: Api.Cancellable = {}): Promise<Reply> {
    return this.#retry(signal, async () => readJson<Reply>(await this.#send(request, JSON_TYPE, signal)));
  }

  #retry<Result>(signal: AbortSignal | undefined, attempt: (forgive: () => void) => Promise<Result>) {
    return withRetries(this.#settings.retries ?? DEFAULT_RETRIES, signal, attempt);
  }

  async #send({ method, path, query, headers, body }: Request, accept: string, signal?: AbortSignal) {
    const { apiKey, fetch = globalThis.fetch } = this.#settings;
    const url = new URL(path + queryString(query), this.#baseUrl);
    const allHeaders = new Headers({
      ...headers,
      accept,
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
    });
    const response = await fetch(url, { method, headers: allHeaders, body, signal }).catch(failUnreachable);
    return expectSuccess(response, accept);
  }
}
