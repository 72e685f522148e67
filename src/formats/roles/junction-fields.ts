// Which fields of a list of junctions hold what: as the option `junctionColumns` says, or by their names.
import { badInstance, badOption, quote, quoteList } from '../diagnostics.js';
import type { ParseContext } from '../network/draft.js';
import { isFilled, NO_FIELD, spell, wantedField, type Fields } from './fields.js';
import { isIdHeader, wordOf } from './words.js';

/** Each role's usual names, the likeliest first. */
const WORDS = {
  id: 'id nodeid junctionid junction node osmid vertexid vertex nodeno featureid name label',
  x: 'x xcoord xcoordinate xpos posx lon lng long longitude easting',
  y: 'y ycoord ycoordinate ypos posy lat latitude northing',
  cost: 'cost costs',
  value: 'value values',
  group: 'group',
  rule: 'rule',
};

export type Role = keyof typeof WORDS;
export type JunctionFields = Record<Role, number>;
export const ROLES = Object.keys(WORDS) as Role[];

/** The documented keys, which count however late in a list they first turn up. */
export const OPTIONAL_KEYS = ROLES.slice(1);

export function usualField(names: readonly string[], role: Role): number {
  const words = names.map(wordOf);
  return (
    WORDS[role]
      .split(' ')
      .map((word) => words.indexOf(word))
      .find((field) => field >= 0) ?? NO_FIELD
  );
}

export const namesJunctions = (names: readonly string[]): boolean =>
  (['id', 'x', 'y'] as const).every((role) => usualField(names, role) !== NO_FIELD);

/** An entry is `role=field`, or a field alone for the role at that place in `ROLES`. */
export function wantedRoles({ options }: ParseContext): [Role, string | number][] {
  return (options.junctionColumns ?? []).map((entry, place) => {
    const [, name, field] = /^\s*(\w+)\s*[=:](.*)$/s.exec(String(entry)) ?? [];
    const role = name === undefined ? ROLES[place] : ROLES.find((known) => known === name.toLowerCase());
    if (role) return [role, field ?? entry];
    const cause = `\`junctionColumns\` has ${quote(entry)}, but the roles are ${ROLES.join(', ')}.`;
    throw badOption('junctionColumns', `${cause} Write it as id=NodeNo,x=East,y=North.`);
  });
}

export function chooseJunctionFields(fields: Fields, context: ParseContext): JunctionFields {
  const { names, width, location, sample } = fields;
  const wanted = wantedRoles(context).map(
    ([role, field]) => [role, wantedField(fields, field, 'junctionColumns')] as const,
  );
  const usual = (role: Role) => {
    // Of `lon` and `x`, or `Cost` and `cost`, the one that is used counts.
    const used = usualField(
      (names ?? []).map((name, field) => (sample.some((values) => isFilled(values[field])) ? name : '')),
      role,
    );
    const field = used === NO_FIELD ? usualField(names ?? [], role) : used;
    return wanted.some(([, taken]) => taken === field) ? NO_FIELD : field;
  };
  const chosen = Object.fromEntries([
    ...ROLES.map((role) => [role, usual(role)]),
    ...wanted,
  ]) as JunctionFields;
  if (!names && wanted.length === 0 && width === 3) {
    const guess =
      'The three columns of the junctions were read as id, x and y. The option `junctionColumns` settles it.';
    context.diagnostics.warn('assumed_columns', () => guess);
    return { ...chosen, id: 0, x: 1, y: 2 };
  }

  const found = names ? `only ${quoteList(names)}` : 'and no header';
  const refuse = (missing: string, setting: string) =>
    badInstance(
      `The junctions have no ${missing}, ${found}. Add it, or name it as in junctionColumns=${setting}.`,
      location,
    );
  if (chosen.id === NO_FIELD) {
    const ids = (names ?? []).flatMap((name, field) =>
      isIdHeader(name) && sample.some((values) => isFilled(values[field])) ? [field] : [],
    );
    throw refuse('id', `id=${width > 0 ? spell(fields, ids.at(0) ?? 0) : 'name'}`);
  }
  if ((chosen.x === NO_FIELD) !== (chosen.y === NO_FIELD))
    throw refuse(chosen.x === NO_FIELD ? 'x beside their y' : 'y beside their x', 'x=East,y=North');
  if (wanted.length === 0) warnOfUnread(fields, Object.values(chosen), context);
  return chosen;
}

/** A misspelt `value` would otherwise change the answer without a word. */
function warnOfUnread({ names = [], sample }: Fields, chosen: number[], { diagnostics }: ParseContext): void {
  const isKnown = (name: string) => ROLES.some((role) => usualField([name], role) !== NO_FIELD);
  const unread = names.filter(
    (name, field) =>
      name && !chosen.includes(field) && !isKnown(name) && sample.some((values) => isFilled(values[field])),
  );
  if (unread.length === 0) return;
  const fix = `The option \`junctionColumns\` gives a field one of the roles ${ROLES.join(', ')}.`;
  diagnostics.warn('unread_fields', () => `Of the junctions, ${quoteList(unread)} went unread. ${fix}`);
}
