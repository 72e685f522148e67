// What a reply says of its file in headers, since text and CSV have no place for `reading` and `warnings`.
import type { Network } from '../formats/read-network.js';

/** By the name of the header. */
export type Notes = Readonly<Record<string, string>>;

/** Proxies refuse long headers. */
const NAME_CHARACTERS = 60;

export function notesOf({ warnings, reading }: Pick<Network, 'warnings' | 'reading'>): Notes {
  const notes: Record<string, string> = {};
  if (warnings.length > 0)
    notes['leafwatch-warnings'] = [...new Set(warnings.map(({ code }) => code))].join(', ');
  if (!reading) return notes;
  const { format, sheet, layer, delimiter, decimal, columns } = reading;
  const short = (name: string | number) => String(name).slice(0, NAME_CHARACTERS);
  const settings = Object.entries({ format, sheet, layer, delimiter, decimal, columns }).flatMap(
    ([option, value]) => (value === undefined ? [] : [[option, [value].flat().map(short).join()]]),
  );
  notes['leafwatch-reading'] = String(new URLSearchParams(settings)).replaceAll('%2C', ',');
  return notes;
}
