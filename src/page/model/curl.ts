// The shell command for the same solve. It names only files that are on disk, and leaves the key itself out.
import { queryString } from '../../client/request.js';
import type { Answer } from './answer.js';
import { askedOf } from './question.js';
import { bodyOf, uploadOf, type Service } from './service.js';
import { isOnDisk, type Source } from './source.js';

/** Well within what servers and proxies take. */
const LONGEST_QUERY = 4000;

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

function hereDocument(text: string): string {
  let marker = 'ROADS';
  while (text.includes(marker)) marker += '_';
  return `<<'${marker}'\n${text.trimEnd()}\n${marker}`;
}

function formPart(part: string, { name }: Source, type?: string): string {
  return `-F ${quoted(`${part}=@"${name.replace(/["\\]/g, '\\$&')}"${type ? `;type=${type}` : ''}`)}`;
}

export function curlCommand({ question, network }: Answer, service: Service): string {
  const { roads, junctions, stated } = question;
  const { reading, roadsType, junctionsType } = uploadOf(question);
  const curl = `curl -sS${service.apiKey ? ' -H "Authorization: Bearer $API_KEY"' : ''}`;
  const url = (path: string, query: object) => quoted(service.url + path + queryString(query));
  const options = askedOf(question, network);
  const isOwnK = options.k === stated.k;
  // With a K, judge text that was saved as CSV would be read as a table.
  const format = !isOwnK && network.reading.format === 'judge' ? 'judge' : reading.format;
  const query = { ...options, ...reading, format, k: isOwnK ? undefined : options.k };
  const solve = url('v1/solve', query);

  // A query cannot unsay an option that the roads state.
  if (queryString(query).length <= LONGEST_QUERY && !network.reading.options) {
    if (isOnDisk(roads) && (!junctions || isOnDisk(junctions))) {
      const list = junctions ? [formPart('junctions', junctions, junctionsType)] : [];
      return [curl, formPart('instance', roads, roadsType), ...list, solve].join(' ');
    }
    if (!junctions && roads.recipe) {
      // Judge text, which is the default, has no costs, groups or coordinates.
      const generate = `${curl} -H 'Accept: application/json' ${url('v1/generate', roads.recipe)}`;
      return `${generate} \\\n  | ${curl} --data-binary @- ${solve}`;
    }
    if (!junctions && typeof roads.content === 'string') {
      const type = roadsType && ` -H 'Content-Type: ${roadsType}'`;
      return `${curl}${type} --data-binary @- ${solve} ${hereDocument(roads.content)}`;
    }
  }
  return `${curl} --data-binary @- ${url('v1/solve', {})} ${hereDocument(bodyOf(network, options))}`;
}
