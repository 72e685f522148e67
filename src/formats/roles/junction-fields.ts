// Which fields of a list of junctions hold what: as the option `junctionColumns` says, or by their names.
import type { Problem } from '../../errors.js';
import type { ParseContext } from '../context.js';
import { badInstance, badOption, quote } from '../diagnostics.js';
import { holdsNumbers } from './contents.js';
import { NO_FIELD, type Fields } from './fields.js';
import { wordOf } from './words.js';

/** These may as well number the rows, or be a caption. The other names of an id say that it is a junction's. */
const VAGUE_IDS = 'id featureid name label';

/** Each role's usual names. */
const WORDS = {
  id: `nodeid junctionid junction node osmid vertexid vertex nodeno ${VAGUE_IDS}`,
  x: 'x xcoord xcoordinate xpos posx lon lng long longitude easting',
  y: 'y ycoord ycoordinate ypos posy lat latitude northing',
  cost: 'cost costs',
  value: 'value values',
  group: 'group',
  rule: 'rule',
  label: 'label name',
};

export type Role = keyof typeof WORDS;
export type JunctionFields = Record<Role, number>;
export const ROLES = Object.keys(WORDS) as Role[];

/** The fields that have one of a role's usual names, in the order of those. */
export function usualFields(names: readonly string[], role: Role): number[] {
  const words = names.map(wordOf);
  return WORDS[role]
    .split(' ')
    .flatMap((usual) => words.flatMap((word, field) => (word === usual ? field : [])));
}

export const isLongitudeHeader = (header: string): boolean =>
  /^(lon|lng|long|longitude)$/.test(wordOf(header));

export const namesJunctions = (names: readonly string[]): boolean =>
  (['x', 'y'] as const).every((role) => usualFields(names, role).length > 0);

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

/** What the file leaves open, and the entries of `junctionColumns` that would each settle it. */
interface Doubt {
  readonly cause: string;
  readonly entries: string[];
}

export class JunctionRoles {
  readonly chosen = Object.fromEntries(ROLES.map((role) => [role, NO_FIELD])) as JunctionFields;
  doubt?: Doubt;
  private readonly wanted: (readonly [Role, number])[];

  /** `isJunction` says whether a road has that id. */
  constructor(
    private readonly fields: Fields,
    context: ParseContext,
    private readonly isJunction: (id: unknown) => boolean,
  ) {
    const { chosen } = this;
    this.wanted = wantedRoles(context).map(([role, name]) => [role, fields.wanted(name, 'junctionColumns')]);
    for (const [role, field] of this.wanted) chosen[role] = field;
    // The id may be in any field that has no other role, and a name beside it is a label.
    for (const role of ['x', 'y', 'cost', 'value', 'group', 'rule', 'id', 'label'] as const)
      if (chosen[role] === NO_FIELD)
        chosen[role] = (role === 'id' ? this.findId() : this.findUsual(role)) ?? NO_FIELD;

    if ((chosen.x === NO_FIELD) !== (chosen.y === NO_FIELD)) {
      const [missing, present] = chosen.x === NO_FIELD ? 'xy' : 'yx';
      const numeric = this.unread.filter((field) => holdsNumbers(fields, field));
      this.ask(`The junctions have no ${missing} beside their ${present}.`, missing, numeric);
    }
    const isIdle = ROLES.every((role) => role === 'id' || chosen[role] === NO_FIELD);
    if (isIdle && this.unread.length > 0) this.askForRoles();
  }

  /** The fields with values that have no role. */
  get unread(): number[] {
    const taken = Object.values(this.chosen);
    return this.fields.all.filter(
      (field) => !taken.includes(field) && this.fields.valuesOf(field).length > 0,
    );
  }

  refusal({ cause, entries }: Doubt): Problem {
    const { fields } = this;
    const given = this.wanted.map(([role, field]) => `${role}=${fields.spell(field)},`).join('');
    const suggestions = entries.map((entry) => `junctionColumns=${given}${entry}`);
    const examples = suggestions.slice(0, 4).join(', or ') || 'junctionColumns=id=NodeNo,x=East,y=North';
    return badInstance(`${cause} Settle it with the option \`junctionColumns\`: ${examples}.`, {
      ...fields.location,
      fields: fields.summarize(),
      ...(suggestions.length > 0 && { suggestions }),
    });
  }

  private findUsual(role: Role): number | undefined {
    const { fields, chosen } = this;
    const usual = usualFields(fields.names, role).filter((field) => !Object.values(chosen).includes(field));
    const filled = usual.filter((field) => fields.valuesOf(field).length > 0);
    // Coordinates in two systems are one place, and either caption will do. Two costs are two questions.
    if (filled.length > 1 && !['x', 'y', 'label'].includes(role))
      this.ask(`The junctions' ${role} could be any of ${fields.list(filled)}.`, role, filled);
    return filled.at(0) ?? usual.at(0);
  }

  /** The one field that has a usual name and holds the roads' ids, where no other field might. */
  private findId(): number | undefined {
    const { fields, unread } = this;
    const named = usualFields(fields.names, 'id').filter(
      (field) => unread.includes(field) || fields.sample.length === 0,
    );
    const holdsIds = (field: number) => {
      const values = fields.valuesOf(field);
      const known = values.filter(this.isJunction).length;
      const isKey = values.length >= fields.sample.length && new Set(values).size === values.length;
      return named.includes(field)
        ? known > 0 && (isKey || named.length === 1)
        : isKey && 2 * known > values.length;
    };
    const isVague = (field: number) => VAGUE_IDS.split(' ').includes(wordOf(fields.names[field]));
    const holding = [...new Set([...named, ...unread])].filter(holdsIds);
    const rivals = holding.every((field) => !named.includes(field) || isVague(field))
      ? holding
      : holding.filter((field) => named.includes(field));
    // Fields with the same values are one reading.
    const textOf = (field: number) => fields.valuesOf(field).map(String).join('\n');
    const [first = named.at(0), ...others] = rivals;
    if (
      first !== undefined &&
      named.includes(first) &&
      others.every((other) => textOf(other) === textOf(first))
    )
      return first;

    if (!fields.hasHeader && fields.all.length === 3 && rivals.includes(0) && this.wanted.length === 0)
      this.doubt = {
        cause: 'The junctions have no header to say what their columns are.',
        entries: ['id=1,x=2,y=3'],
      };
    const cause =
      rivals.length > 1
        ? `The junctions' id could be any of ${fields.list(rivals)}, which each hold ids that the roads have.`
        : `None of the junctions' ${fields.plural} (${fields.list(fields.all)}) both holds the roads' ids and is named as an id is.`;
    this.ask(
      cause,
      'id',
      rivals.toSorted((a, b) => a - b),
    );
    return undefined;
  }

  private askForRoles(): void {
    const { fields, unread } = this;
    const entries = unread.flatMap((field) =>
      (holdsNumbers(fields, field) ? ['cost', 'value', 'group'] : ['group', 'label']).map(
        (role) => `${role}=${fields.spell(field)}`,
      ),
    );
    const cause = `Beside their id the junctions have only ${fields.list(unread)}, and nothing says what for. The roles are ${ROLES.join(', ')}.`;
    this.doubt ??= { cause, entries };
  }

  private ask(cause: string, role: string, among: readonly number[]): void {
    this.doubt ??= { cause, entries: among.map((field) => `${role}=${this.fields.spell(field)}`) };
  }
}
