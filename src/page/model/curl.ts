import { queryString } from '../../client/request.js';
import type { Source } from './source.js';

export const SERVICE_URL = new URL('.', location.href).href;

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The shell command for the same solve. The key itself stays out of it. */
export function curlCommand({ content, fileName, recipe }: Source, options: object, hasKey: boolean): string {
  const curl = `curl -sS${hasKey ? ' -H "Authorization: Bearer $API_KEY"' : ''}`;
  const url = (path: string, query: object) => quoted(SERVICE_URL + path + queryString(query));
  const post = (file: string) => `--data-binary ${file} ${url('v1/solve', options)}`;
  if (recipe) return `${curl} ${url('v1/generate', recipe)} \\\n  | ${curl} ${post('@-')}`;
  if (typeof content !== 'string') {
    const type = content.type && ` -H ${quoted(`Content-Type: ${content.type}`)}`;
    return `${curl}${type} ${post(quoted(`@${fileName}`))}`;
  }
  let marker = 'ROADS';
  while (content.includes(marker)) marker += '_';
  return `${curl} ${post('@-')} <<'${marker}'\n${content.trimEnd()}\n${marker}`;
}
