// The page's calls to the service that it came from.
import { LeafwatchClient, LeafwatchError, type CurveOptions, type Progress } from '../../client/index.js';
import { expectSuccess, failUnreachable } from '../../client/replies.js';
import { queryString, upload, type Request } from '../../client/request.js';
import { withRetries } from '../../client/retry.js';
import { networkOf, type Network } from './network.js';
import { tidy, type Asked, type Options, type Question } from './question.js';
import { charsetOf, contentTypeOf, isBlank, isOnDisk } from './source.js';

const JSON_TYPE = 'application/json';
const RETRIES = 1;
/** For a file without a K: large enough for any list of required cameras. */
const ANY_K = 2 ** 30;

/** The network with the options beside its roads, where lists may be long. Their K replaces the one at its head. */
export const bodyOf = ({ json }: Network, options: Asked) =>
  `${JSON.stringify(options).slice(0, -1)},${json.slice(1).replace(/"k":[^,]+,/, '')}`;

/** The options for reading, and each file's Content-Type. The junctions state their encoding, or they would get the roads'. */
export function uploadOf({ roads, junctions, reading: { junctionCharset, ...reading } }: Question) {
  const charset = charsetOf(roads, reading.charset);
  return {
    reading: { ...reading, charset },
    roadsType: contentTypeOf(roads),
    junctionsType:
      junctions && contentTypeOf(junctions, charsetOf(junctions, junctionCharset) ?? (charset && 'utf-8')),
  };
}

export class Service {
  private readonly client: LeafwatchClient;

  /** `url` ends in a slash. */
  constructor(
    readonly url: string,
    readonly apiKey = '',
  ) {
    this.client = new LeafwatchClient(url, { apiKey, retries: RETRIES });
  }

  async read(question: Question, signal: AbortSignal) {
    checkFilled(question);
    const network = await networkOf(await this.instanceOf(question, signal));
    const { k, n } = network.instance;
    const options: Options = network.reading.options ?? {};
    // Under a money budget, a conversion gives N for a K that the file does not have.
    const isOwnK = k !== ANY_K && !(k === n && options.moneyBudget !== undefined);
    return { network, stated: tidy<Options>({ k: isOwnK ? k : undefined, ...options }) };
  }

  solve(network: Network, options: Asked, signal: AbortSignal, onProgress: (news: Progress) => void) {
    return this.client.solve(new Blob([bodyOf(network, options)]), {}, { signal, onProgress });
  }

  curve(network: Network, options: Asked, query: CurveOptions, signal: AbortSignal) {
    return this.client.curve(new Blob([bodyOf(network, options)]), query, { signal });
  }

  /** In CPLEX LP format. */
  model(network: Network, options: Asked): Promise<string> {
    return this.text({ method: 'POST', path: 'v1/convert', body: bodyOf(network, options) }, 'text/x-lp');
  }

  /** As JSON. The question's own K stays out of this, since a K can turn a file's first row into a road. */
  private async instanceOf(question: Question, signal: AbortSignal): Promise<string> {
    const { roads, junctions } = question;
    const { reading, roadsType, junctionsType } = uploadOf(question);
    const generated =
      roads.recipe && (await this.text({ path: 'v1/generate', query: roads.recipe }, JSON_TYPE, signal));
    if (generated && !junctions && Object.keys(question.reading).length === 0) return generated;
    const file = new Blob([generated ?? roads.content], { type: roadsType });
    const list = junctions && new Blob([junctions.content], { type: junctionsType });
    const convert = (k?: number) =>
      this.text(upload('v1/convert', file, { ...reading, k, junctions: list }), JSON_TYPE, signal);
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
      const sent = fetch(this.url + path + queryString(query), { method, headers, body, signal });
      const response = await expectSuccess(await sent.catch(failUnreachable), accept);
      return response.text().catch(failUnreachable);
    });
  }
}

/** The service's own refusal speaks to a caller who has forgotten the body. */
function checkFilled({ roads, junctions }: Question): void {
  const empty = [roads, junctions].find((source) => source && isBlank(source));
  if (!empty) return;
  const message = isOnDisk(empty)
    ? `${empty.name} is empty. Choose another file.`
    : 'There is no text yet. Paste some, or choose a file.';
  const errors = [{ message, ...(empty === junctions && { file: 'junctions' as const }) }];
  throw new LeafwatchError({ code: 'invalid_instance', status: 400, detail: message, errors });
}
