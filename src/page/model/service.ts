// The page's calls to the service that it came from.
import { LeafwatchClient, LeafwatchError, type Progress } from '../../client/index.js';
import { expectSuccess, failUnreachable } from '../../client/replies.js';
import { queryString, upload, type Request } from '../../client/request.js';
import { withRetries } from '../../client/retry.js';
import { CURVE_SHARE } from './answer.js';
import { giveWay, networkOf, type Network } from './network.js';
import { tidy, type Asked, type Options, type Question } from './question.js';
import { blobOf } from './source.js';

export const SERVICE_URL = new URL('.', location.href).href;

const JSON_TYPE = 'application/json';
const RETRIES = 1;
/** For a file without a K: large enough for any list of required cameras. */
const ANY_K = 2 ** 30;
/** The curve comes unasked, so it must not hold a worker for long. */
const LONGEST_CURVE_MS = 2000;

/** The network with the options beside its roads, where lists may be long. Their K replaces the one at its head. */
export const bodyOf = ({ json }: Network, options: Asked) =>
  `${JSON.stringify(options).slice(0, -1)},${json.slice(1).replace(/"k":[^,]+,/, '')}`;

/** What a solve takes and a curve does not. */
const SOLVE_ONLY = ['alternatives', 'minDifference', 'sensitivity', 'explain', 'target', 'gap', 'threads'];

export class Service {
  private readonly client: LeafwatchClient;

  constructor(readonly apiKey = '') {
    this.client = new LeafwatchClient(SERVICE_URL, { apiKey, retries: RETRIES });
  }

  async read(question: Question, signal: AbortSignal) {
    const network = await networkOf(await this.instanceOf(question, signal));
    const { k } = network.instance;
    return { network, stated: tidy<Options>({ k: k === ANY_K ? undefined : k, ...network.reading.options }) };
  }

  solve(network: Network, options: Asked, signal: AbortSignal, onProgress: (news: Progress) => void) {
    return this.client.solve(new Blob([bodyOf(network, options)]), {}, { signal, onProgress });
  }

  async curve(network: Network, options: Asked, signal: AbortSignal) {
    // The answer is drawn first.
    await giveWay();
    const { timeBudgetMs, start = [], maxRemoved = Infinity } = options;
    // A present plan that binds nothing would only stand in the way of a smaller K.
    const unset = [...SOLVE_ONLY, ...(maxRemoved >= start.length ? ['start', 'maxRemoved'] : [])];
    const body = bodyOf(network, {
      ...options,
      ...Object.fromEntries(unset.map((name) => [name, undefined])),
      timeBudgetMs: timeBudgetMs && Math.min(timeBudgetMs, LONGEST_CURVE_MS),
    });
    return this.client.curve(new Blob([body]), { share: CURVE_SHARE }, { signal });
  }

  /** In CPLEX LP format. */
  model(network: Network, options: Asked): Promise<string> {
    return this.text({ method: 'POST', path: 'v1/convert', body: bodyOf(network, options) }, 'text/x-lp');
  }

  /** As JSON. The question's own K stays out of this, since a K can turn a file's first row into a road. */
  private async instanceOf({ roads, junctions, reading }: Question, signal: AbortSignal): Promise<string> {
    const generated =
      roads.recipe && (await this.text({ path: 'v1/generate', query: roads.recipe }, JSON_TYPE, signal));
    if (generated && !junctions) return generated;
    const file = generated ? new Blob([generated]) : blobOf(roads, reading.charset);
    const convert = (k?: number) =>
      this.text(
        upload('v1/convert', file, {
          ...reading,
          k,
          junctions: junctions && blobOf(junctions, reading.charset),
        }),
        JSON_TYPE,
        signal,
      );
    return convert().catch((error: unknown) => {
      if (error instanceof LeafwatchError && error.errors.some(({ path }) => path === '/k'))
        return convert(ANY_K);
      throw error;
    });
  }

  /** The client gives replies only as parsed JSON. */
  private text(
    { path, query, method, body }: Request,
    accept: string,
    signal?: AbortSignal,
  ): Promise<string> {
    const headers = { accept, ...(this.apiKey && { authorization: `Bearer ${this.apiKey}` }) };
    return withRetries(RETRIES, signal, async () => {
      const sent = fetch(SERVICE_URL + path + queryString(query), { method, headers, body, signal });
      const response = await expectSuccess(await sent.catch(failUnreachable), accept);
      return response.text().catch(failUnreachable);
    });
  }
}
