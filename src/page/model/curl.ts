// The shell command for the same solve. It names only files that are on disk, and leaves the key itself out.
import { queryString } from '../../client/request.js';
import type { Answer } from './answer.js';
import { optionsFor } from './question.js';
import { bodyOf, SERVICE_URL } from './service.js';
import { mediaTypeOf, type Source } from './source.js';

/** Well within what servers and proxies take. */
const LONGEST_QUERY = 4000;

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;
const url = (path: string, query: object) => quoted(SERVICE_URL + path + queryString(query));
const isOnDisk = ({ content }: Source) => typeof content !== 'string';

function hereDocument(text: string): string {
  let marker = 'ROADS';
  while (text.includes(marker)) marker += '_';
  return `<<'${marker}'\n${text.trimEnd()}\n${marker}`;
}

function formPart(part: string, source: Source): string {
  const type = mediaTypeOf(source) && `;type=${mediaTypeOf(source)}`;
  return `-F ${quoted(`${part}=@"${source.name.replace(/["\\]/g, '\\$&')}"${type}`)}`;
}

export function curlCommand({ question, network }: Answer, hasKey: boolean): string {
  const { roads, junctions, reading, stated } = question;
  const curl = `curl -sS${hasKey ? ' -H "Authorization: Bearer $API_KEY"' : ''}`;
  const options = optionsFor(question.options, network);
  const isOwnK = options.k === stated.k;
  // With a K, judge text that was saved as CSV would be read as a table.
  const format = !isOwnK && network.reading.format === 'judge' ? 'judge' : reading.format;
  // Text in a command is UTF-8, whatever its file was.
  const charset = isOnDisk(roads) ? reading.charset : undefined;
  const query = { ...options, ...reading, format, charset, k: isOwnK ? undefined : options.k };
  const solve = url('v1/solve', query);

  // A query cannot unsay an option that the roads state.
  if (queryString(query).length <= LONGEST_QUERY && !network.reading.options) {
    if (isOnDisk(roads) && (!junctions || isOnDisk(junctions)))
      return [
        curl,
        formPart('instance', roads),
        ...(junctions ? [formPart('junctions', junctions)] : []),
        solve,
      ].join(' ');
    if (!junctions && roads.recipe)
      return `${curl} ${url('v1/generate', roads.recipe)} \\\n  | ${curl} --data-binary @- ${solve}`;
    if (!junctions && typeof roads.content === 'string') {
      const type = mediaTypeOf(roads) && ` -H 'Content-Type: ${mediaTypeOf(roads)}'`;
      return `${curl}${type} --data-binary @- ${solve} ${hereDocument(roads.content)}`;
    }
  }
  return `${curl} --data-binary @- ${url('v1/solve', {})} ${hereDocument(bodyOf(network, options))}`;
}
