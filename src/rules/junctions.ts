import type { Junction } from '../../schemas/fields.js';
import { parseWholeNumber } from '../formats/readers/judge/text.js';
import { keyOf, namer, looseKeyOf } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { badOption, quote, quoteList, tooLarge } from '../formats/diagnostics.js';
import { FIXED_LIMITS } from '../limits.js';

/** Finds the junctions that options and answers speak of. */
export class Junctions {
  readonly nameOf: (junction: number) => Junction;
  private byKey?: Map<string, number>;

  constructor(private readonly network: Network) {
    this.nameOf = namer(network.names);
  }

  /** The junction, counted from 0, if there is one. */
  find(id: Junction): number | undefined {
    if (this.network.names) return this.index().get(keyOf(id));
    const number = typeof id === 'number' ? id : parseWholeNumber(id.trim());
    return number !== undefined && number >= 1 && number <= this.network.instance.n ? number - 1 : undefined;
  }

  /** The distinct junctions that an option lists. */
  resolve(option: string, ids: readonly Junction[]): number[] {
    const { found, unknown } = this.sort(this.expand(ids));
    return unknown.length === 0 ? found : this.refuse(option, unknown);
  }

  /** For a list that may be older than the network. What looks like a slip is still refused. */
  resolveFormer(option: string, ids: readonly Junction[]): { found: number[]; vanished: Junction[] } {
    const listed = this.sort(this.expand(ids));
    if (listed.unknown.length === 0) return { found: listed.found, vanished: [] };
    const { names } = this.network;
    const keys = names ? [...this.index().keys()] : [];
    // "Mill,Gone" is a list, unless names hold commas here. Then it could be either.
    const partsOf = (id: Junction) =>
      String(id)
        .split(',', FIXED_LIMITS.listItems)
        .filter((part) => part.trim());
    const isList = (id: Junction) => partsOf(id).some((part) => this.find(part) !== undefined);
    const hasCommas = keys.some((key) => key.includes(','));
    const { found, unknown } = this.sort(hasCommas ? listed.unknown : listed.unknown.flatMap(partsOf));

    const looseKeys = new Set(keys.map(looseKeyOf));
    const numberOf = (id: Junction) => parseWholeNumber(String(id).trim());
    const slips = unknown.filter((id) =>
      names ? looseKeys.has(looseKeyOf(id)) || isList(id) : !((numberOf(id) ?? 0) > 0),
    );
    if (slips.length > 0) this.refuse(option, slips);
    // A query spells every id as text, and the reply spells them as the roads do.
    const spelt = (key: string) => (names?.isNumber[0] && /^[1-9]\d{0,14}$/.test(key) ? Number(key) : key);
    const vanished = unknown.map((id) => (names ? spelt(keyOf(id)) : (numberOf(id) as number)));
    return { found: [...new Set([...listed.found, ...found])], vanished: [...new Set(vanished)] };
  }

  refuse(option: string, unknown: readonly Junction[]): never {
    const cause = `\`${option}\` lists ${quoteList(unknown)}, which the instance does not have.`;
    throw badOption(option, `${cause} ${this.hintFor(unknown[0])}`);
  }

  private sort(ids: readonly Junction[]): { found: number[]; unknown: Junction[] } {
    const found = new Set<number>();
    const unknown: Junction[] = [];
    for (const id of ids) {
      const junction = this.find(id);
      if (junction === undefined) unknown.push(id);
      else found.add(junction);
    }
    return { found: [...found], unknown };
  }

  /** Splits "2,3" and "Mill,Farm" at their commas, unless the whole is a name, and drops the empty value of `required=`. */
  expand(ids: readonly Junction[]): Junction[] {
    const most = Math.max(this.network.instance.n, FIXED_LIMITS.listItems, ids.length);
    const expanded: Junction[] = [];
    for (const id of ids) {
      if (typeof id === 'number' || this.isName(id)) expanded.push(id);
      else for (const [part] of id.matchAll(/[^,]+/g)) if (part.trim() && expanded.push(part) > most) break;
      if (expanded.length > most)
        throw tooLarge(`A list has at least ${expanded.length} junctions`, most, 'List each junction once.');
    }
    return expanded;
  }

  /** A text that cannot be split into names stays whole, so that its error quotes it as it was sent. */
  private isName(id: string): boolean {
    if (!this.network.names) return false;
    const junction = this.find(id);
    // "2,0" is a list, though it is also a spelling of the id 2.
    if (junction !== undefined && (!id.includes(',') || String(this.nameOf(junction)).includes(',')))
      return true;
    if (!/[^\d\s,]/.test(id)) return false;
    for (const [part] of id.matchAll(/[^,]+/g)) if (this.find(part) === undefined) return true;
    return false;
  }

  describe(junctions: readonly number[]): string {
    return quoteList(junctions.map(this.nameOf));
  }

  /** A sentence on what the caller may have meant by an id that names no junction. */
  hintFor(id: Junction): string {
    if (!this.network.names) return `Junctions are numbered 1 to ${this.network.instance.n}.`;
    const wanted = looseKeyOf(keyOf(id));
    for (const key of this.index().keys())
      if (looseKeyOf(key) === wanted) return `Did you mean ${quote(key)}?`;
    const parts = String(id).split(',', FIXED_LIMITS.listItems);
    const unknown = parts.length > 1 && parts.find((part) => this.find(part) === undefined);
    return unknown
      ? `Read as a list, it has ${quote(unknown)}, which is no name either. To give several names that hold commas, repeat the option.`
      : 'Spell each name as it stands in the roads.';
  }

  private index(): Map<string, number> {
    const { n } = this.network.instance;
    return (this.byKey ??= new Map(
      Array.from({ length: n }, (_, junction) => [keyOf(this.nameOf(junction)), junction]),
    ));
  }
}
