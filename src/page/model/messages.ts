// The service's faults, for a visitor who has fields and buttons where a program has options. What the page offers
// comes from a fault's `suggestions`, `fields`, `line` and `path`. Its message is only put into the page's words.
import { LeafwatchError } from '../../client/index.js';
import { isOption, LABELS, settingInWords, type Reading } from './labels.js';

export type Fault = LeafwatchError['errors'][number];

export const isOfJunctions = ({ file, path }: Fault) => file === 'junctions' || path === '/junctionColumns';

export const isAboutKey = (error?: Error) => error instanceof LeafwatchError && error.code === 'unauthorized';

export const isAboutJunctions = (error: Error) =>
  error instanceof LeafwatchError && error.errors.some(isOfJunctions);

export const keyFaultOf = (apiKey: string) =>
  apiKey ? 'That API key was not accepted' : 'This service needs an API key';

/** Text in double quotes is the visitor's own, and stays as it is. */
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const SENTENCE = new RegExp(String.raw`(?:${QUOTED}|[^.]|\.(?! ))+\.?`, 'g');
/** Flags of curl, and an operator's settings. */
const FOR_PROGRAMS = /`-|`curl|\b[A-Z]+_[A-Z_]+\b/;
const TERM = new RegExp(
  [
    QUOTED,
    String.raw`(?:(?:the|an) option:? )?(?:\`(?<named>[^\`]+)\`|\b(?<set>\w+)=(?<value>[^\s&]*[^\s&.,;:])&?)`,
    String.raw`(?<=\s)(?<pointer>/[\w/]*\d[\w/]*)`,
  ].join('|'),
  'g',
);

export function inPageWords(message: string): string {
  const sentences = (message.match(SENTENCE) ?? []).filter(
    (sentence, index) => index === 0 || !FOR_PROGRAMS.test(sentence.replace(new RegExp(QUOTED, 'g'), '')),
  );
  return sentences.join('').replace(TERM, (whole: string, ...rest: unknown[]) => {
    const { named, set, value = '', pointer } = rest.at(-1) as Partial<Record<string, string>>;
    if (pointer) return pointerInWords(pointer) ?? 'another place';
    if (named) return `“${isOption(named) ? LABELS[named] : named}”`;
    if (!isOption(set)) return whole;
    const spelt = new URLSearchParams(`value=${value}`).get('value') ?? '';
    return `“${settingInWords(set, spelt)}”${whole.endsWith('&') ? ', ' : ''}`;
  });
}

/** Says /roads/4/2 as “road 5”. */
function pointerInWords(pointer: string): string | undefined {
  const [, list, index] = /^(?:.*?\/([a-z]+?)s?)?\/(\d+)/i.exec(pointer) ?? [];
  return index && `${list ?? 'entry'} ${Number(index) + 1}`;
}

/** Where in its file a fault lies, such as “line 4”. */
export const placeOf = ({ line, path }: Fault) => (line ? `line ${line}` : path && pointerInWords(path));

/** Whether a choice of columns would settle it. */
const isChoice = ({ fields, suggestions }: Fault) => !!fields && !!suggestions?.length;

export function faultInWords(fault: Fault): string {
  if (!isChoice(fault)) return inPageWords(fault.message);
  return fault.file === 'junctions'
    ? 'The file does not say what each of its columns is for.'
    : 'The file does not say which of its columns to read.';
}

/** The readings that would settle a fault, each with the words for its button. */
export function offersOf({ suggestions = [], file }: Fault): { text: string; reading: Reading }[] {
  const readings = suggestions.map((query): Reading => {
    const { charset, ...rest } = Object.fromEntries(new URLSearchParams(query));
    return charset ? { ...rest, [file === 'junctions' ? 'junctionCharset' : 'charset']: charset } : rest;
  });
  const endsOf = ({ columns = '' }: Reading) => columns.split(',').slice(0, -1).join();
  const areEndsKnown = new Set(readings.map(endsOf)).size === 1;
  const inWords = ([name, value]: [string, string]) => {
    const parts = value.split(',');
    const last = parts[parts.length - 1];
    if (name === 'junctionColumns' && readings.length > 1)
      return roleInWords(...(last.split(/=(.*)/s) as [string, string]));
    if (name !== 'columns' || !areEndsKnown) return settingInWords(name, value);
    return parts.length === 2 ? 'a tax of 1 for each road' : `“${last}” as the tax`;
  };
  return readings.map((reading) => ({
    text: `Use ${Object.entries(reading).map(inWords).join('; ')}`,
    reading,
  }));
}

export const roleInWords = (role: string, field: string) => `“${field}” as the ${role}`;
