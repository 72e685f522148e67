import type { Junction } from '../../schemas/fields.js';
import { parseWholeNumber } from '../formats/readers/judge/text.js';
import { keyOf, labeller, looseKeyOf } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { quote, quoteList, tooLarge } from '../formats/diagnostics.js';
import { FIXED_LIMITS } from '../limits.js';

/** Finds the junctions that options and answers speak of. */
export class Junctions {
  readonly labelOf: (junction: number) => Junction;
  private byKey?: Map<string, number>;

  constructor(private readonly network: Network) {
    this.labelOf = labeller(network.names);
  }

  /** The junction, counted from 0, if there is one. */
  find(label: Junction): number | undefined {
    if (this.network.names) return this.index().get(keyOf(label));
    const number = typeof label === 'number' ? label : parseWholeNumber(label.trim());
    return number !== undefined && number >= 1 && number <= this.network.instance.n ? number - 1 : undefined;
  }

  /** Splits "2,3" and "Mill,Farm" at their commas, unless the whole is a name, and drops the empty value of `required=`. */
  expand(labels: readonly Junction[]): Junction[] {
    const most = Math.max(this.network.instance.n, FIXED_LIMITS.listItems, labels.length);
    const expanded: Junction[] = [];
    for (const label of labels) {
      if (typeof label === 'number' || this.isName(label)) expanded.push(label);
      else
        for (const [part] of label.matchAll(/[^,]+/g)) if (part.trim() && expanded.push(part) > most) break;
      if (expanded.length > most)
        throw tooLarge(`A list has at least ${expanded.length} junctions`, most, 'List each junction once.');
    }
    return expanded;
  }

  /** A text that cannot be split into names stays whole, so that its error quotes it as it was sent. */
  private isName(label: string): boolean {
    if (!this.network.names) return false;
    const junction = this.find(label);
    // "2,0" is a list, though it is also a spelling of the id 2.
    if (junction !== undefined && (!label.includes(',') || String(this.labelOf(junction)).includes(',')))
      return true;
    if (!/[^\d\s,]/.test(label)) return false;
    for (const [part] of label.matchAll(/[^,]+/g)) if (this.find(part) === undefined) return true;
    return false;
  }

  describe(junctions: readonly number[]): string {
    return quoteList(junctions.map(this.labelOf));
  }

  /** A sentence on what the caller may have meant by a label that names no junction. */
  hintFor(label: Junction): string {
    if (!this.network.names) return `Junctions are numbered 1 to ${this.network.instance.n}.`;
    const wanted = looseKeyOf(keyOf(label));
    for (const key of this.index().keys())
      if (looseKeyOf(key) === wanted) return `Did you mean ${quote(key)}?`;
    const parts = String(label).split(',', FIXED_LIMITS.listItems);
    const unknown = parts.length > 1 && parts.find((part) => this.find(part) === undefined);
    return unknown
      ? `Read as a list, it has ${quote(unknown)}, which is no name either. To give several names that hold commas, repeat the option.`
      : 'Spell each name as it stands in the roads.';
  }

  private index(): Map<string, number> {
    const { n } = this.network.instance;
    return (this.byKey ??= new Map(
      Array.from({ length: n }, (_, junction) => [keyOf(this.labelOf(junction)), junction]),
    ));
  }
}
