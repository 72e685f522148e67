// What a server says of how much it has sent. ArcGIS and OGC servers cut a download short at their limit.
import { badInstance } from '../../diagnostics.js';
import type { JsonCursor } from '../../syntax/json.js';

export class Extent {
  private sign?: string;
  private matched?: number;
  private hasNextPage = false;

  /** Reads a member of the collection if it bears on this, and returns whether it did. */
  read(key: string, json: JsonCursor): boolean {
    if (key === 'exceededTransferLimit') {
      if (json.readShallow() === true) this.sign = 'it says "exceededTransferLimit"';
    } else if (key === 'numberMatched' || key === 'totalFeatures') {
      const count = json.readNumber();
      if (count >= 0) this.matched = count;
    } else if (key === 'properties' && json.isObject()) {
      json.forEachMember((inner) => this.read(inner, json) || json.skip());
    } else if (key === 'links' && json.isList()) {
      for (let more = json.enter(); more; more = json.hasNextItem()) this.readLink(json);
    } else return false;
    return true;
  }

  check(count: number): void {
    const { matched, hasNextPage } = this;
    if (matched === undefined ? hasNextPage : matched > count)
      this.sign ??=
        matched === undefined ? 'it links to a next page' : `it has ${count} of ${matched} features`;
    if (!this.sign) return;
    const fix =
      'Download the whole layer, as by its export or page by page, or remove that member if this part is all you want.';
    throw badInstance(`The server cut this download short: ${this.sign}. ${fix}`);
  }

  private readLink(json: JsonCursor): void {
    if (!json.isObject()) return json.skip();
    json.forEachMember((key) => {
      if (json.readShallow() === 'next' && key === 'rel') this.hasNextPage = true;
    });
  }
}
