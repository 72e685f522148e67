// Which field of a file has which role, and how to give it another.
import type { Conversion } from '../../client/index.js';
import type { Reading } from './labels.js';
import { isOfJunctions, type Fault } from './messages.js';

export type Field = NonNullable<Conversion['reading']['fields']>[number];
/** By role, a field as an option spells it. */
export type Roles = Partial<Record<string, string>>;

/** A file's fields, and the roles that the service found for them. */
export interface Preview {
  readonly fields: readonly Field[];
  readonly found: Roles;
  /** Whether the roads are lines, whose own ends can be the junctions. */
  readonly hasLines?: boolean;
}

export type Previews = Partial<Record<'roads' | 'junctions', Preview>>;

export const ROAD_ROLES = { from: 'From', to: 'To', tax: 'Tax' };
/** In the order in which `junctionColumns` takes fields without a role. */
export const JUNCTION_ROLES = {
  id: 'Id',
  x: 'X or longitude',
  y: 'Y or latitude',
  cost: 'Cost',
  value: 'Value',
  group: 'Group',
  rule: 'Rule',
  label: 'Name',
};

/** As both ends, it stands for those of a line. */
export const GEOMETRY = 'geometry';
/** As the tax, it counts each road as 1. No field is spelt so, since a comma would end its name. */
export const ONE_EACH = ',';
const LAYER_FORMATS = ['geojson', 'esriJson', 'shapefile', 'geopackage'];

/** By name, unless that would be taken for a position or for another column. */
export function spell(field: Field, fields: readonly Field[]): string {
  const isDoubtful =
    /^\d+$/.test(field.name) || fields.some((other) => other !== field && other.name === field.name);
  return isDoubtful && field.position ? String(field.position) : field.name.replaceAll(',', ' ');
}

function spellNamed(name: string | number, fields: readonly Field[]): string {
  const field = fields.find((each) => each.name === String(name));
  return field ? spell(field, fields) : String(name);
}

function roadRolesOf(columns: readonly string[]): Roles {
  const [from, to, tax = ONE_EACH] = columns;
  return columns.length < 2 ? { tax: columns.at(0) } : { from, to, tax };
}

export function previewsOf({ format, fields, columns = [], junctions }: Conversion['reading']): Previews {
  const { fields: own, columns: roles = {} } = junctions ?? {};
  return {
    roads: fields && {
      fields,
      found: roadRolesOf(columns.map((name) => spellNamed(name, fields))),
      hasLines: columns[0] === GEOMETRY || LAYER_FORMATS.includes(format),
    },
    junctions: own && {
      fields: own,
      found: Object.fromEntries(Object.entries(roles).map(([role, name]) => [role, spellNamed(name, own)])),
    },
  };
}

/** Of a refused file. Its ends are known if all the suggestions agree on them. */
export function previewsOfFault(fault: Fault): Previews {
  const { fields, suggestions = [] } = fault;
  if (!fields) return {};
  if (isOfJunctions(fault)) return { junctions: { fields, found: {} } };
  const readings = suggestions.map((query) => new URLSearchParams(query).get('columns')?.split(',') ?? []);
  const ends = readings.map((columns) => (columns.length === 1 ? [GEOMETRY, GEOMETRY] : columns.slice(0, 2)));
  const [from, to] = new Set(ends.map(String)).size === 1 ? ends[0] : [];
  return { roads: { fields, found: { from, to }, hasLines: from === GEOMETRY || !fields.at(0)?.position } };
}

/** What the visitor has chosen goes before what was found. */
export function rolesOf(file: keyof Previews, { fields, found }: Preview, reading: Reading): Roles {
  const chosen = file === 'roads' ? roadRolesOf(reading.columns?.split(',') ?? []) : junctionRolesOf(reading);
  const known = [GEOMETRY, ONE_EACH, ...fields.map((field) => spell(field, fields))];
  const kept = Object.entries(chosen).filter(([, field]) => field !== undefined && known.includes(field));
  return { ...found, ...Object.fromEntries(kept) };
}

function junctionRolesOf({ junctionColumns }: Reading): Roles {
  const entries = (junctionColumns?.split(',') ?? []).map((entry, index) => {
    const [, role = Object.keys(JUNCTION_ROLES)[index], field = entry] =
      /^\s*(\w+)\s*[=:](.*)$/s.exec(entry) ?? [];
    return [role.toLowerCase(), field] as const;
  });
  return Object.fromEntries(entries);
}

/** A field has one role, so the role that had it gets the field that is set free. A line has both ends or neither. */
export function withRoadRole(roles: Roles, role: string, field?: string): Roles {
  if (field === GEOMETRY) return { ...roles, from: field, to: field };
  const left = role !== 'tax' && roles.from === GEOMETRY ? { tax: roles.tax } : roles;
  const swapped = Object.entries(left).map(
    ([other, own]) => [other, own === field ? left[role] : own] as const,
  );
  return { ...Object.fromEntries(swapped), [role]: field };
}

/** Nothing, until each role has its field. */
export function columnsOption({ from, to, tax }: Roles): string | undefined {
  return from && to && tax ? [from, to, ...(tax === ONE_EACH ? [] : [tax])].join() : undefined;
}

export function withJunctionRole(reading: Reading, role: string, field?: string): Reading {
  const others = Object.entries(junctionRolesOf(reading)).filter(
    ([other, own]) => other !== role && own !== field,
  );
  const entries = [...others, ...(field ? [[role, field]] : [])];
  return { junctionColumns: entries.map((entry) => entry.join('=')).join() || undefined };
}
