// The nodes of a node-link file, as networkx, d3 and graphology write them.
import { FIXED_LIMITS } from '../../../limits.js';
import { badInstance, checkCount } from '../../diagnostics.js';
import { withRoom } from '../../growth.js';
import type { Draft } from '../../network/draft.js';
import { coordinateSlot, Nodes } from '../../network/nodes.js';
import type { JsonCursor } from '../../syntax/json.js';
import { isName, type NameIndex } from '../../values/name-index.js';
import { forEachField } from './members.js';

/** `id` and `key` are ids by definition. A `name` or a `label` may be one, or only a caption. */
const ID_KEYS = ['id', 'key', 'name', 'label'];

/** networkx writes a tuple as a list, and d3 replaces a link's ends by the nodes themselves. */
export function readId(json: JsonCursor): unknown {
  if (json.isList()) {
    const parts: unknown[] = [];
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      if (parts.length < 10) parts.push(json.readShallow());
      else json.skip();
    }
    const isPart = (part: unknown) =>
      typeof part === 'string' ? part.length <= FIXED_LIMITS.nameCharacters : typeof part !== 'object';
    const isTuple = parts.length < 10 && parts.every(isPart);
    return isTuple ? `(${parts.join(', ')})` : [];
  }
  if (!json.isObject()) return json.readShallow();
  let id: unknown = {};
  json.forEachMember((key) => (key === 'id' ? (id = readId(json)) : json.skip()));
  return id;
}

export class NodeList extends Nodes {
  /** By place in the list. */
  private listed = new Int32Array(0);
  private count = 0;
  private hasIds = false;
  private ids: unknown[] = [];

  read(json: JsonCursor): void {
    if (!json.isList()) throw badInstance('"nodes" must be a list, each node as {"id"}.', { path: '/nodes' });
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      const place = this.count++;
      const locate = () => ({ path: `/nodes/${place}` });
      if (place >= this.context.limits.junctions) checkCount(this.count, place, 'junction', locate());
      this.ids = [];
      if (json.isObject()) this.readMembers(json);
      else this.ids[0] = readId(json);
      const [id, key, ...labels] = this.ids;
      const name = id ?? key ?? this.unusedName(labels, place);
      this.hasIds ||= (id ?? key) !== undefined;
      this.listed = withRoom(this.listed, this.count);
      this.listed[place] = this.add(name, locate);
    }
  }

  /**
   * Turns the links' ends into junctions. For the whole file they are the nodes' ids, or else places in the list, as in
   * d3's first examples and networkx 1.
   */
  resolve(links: Draft, ends: NameIndex): Draft {
    const { names, count, listed } = this;
    const written = Array.from({ length: ends.count }, (_, entry) => ends.nameOf(entry));
    const asIds = written.map((end) => names.find(end));
    const asPlaces = written.map((end) =>
      typeof end === 'number' && end >= 0 && end < count ? listed[end] : -1,
    );
    const [areIds, arePlaces] = [asIds, asPlaces].map((found) => found.every((junction) => junction >= 0));
    if (
      areIds &&
      arePlaces &&
      !this.hasIds &&
      asIds.some((junction, entry) => junction !== asPlaces[entry])
    ) {
      const cause = "The links' ends could be the nodes' names, or their places in the list from 0.";
      throw badInstance(`${cause} Give each node an "id".`, { path: '/nodes' });
    }
    // Where ids are numbers, links that miss some of them have a slip, and are no places.
    const isSlip = this.hasIds && asIds.some((junction) => junction >= 0);
    const found = arePlaces && !areIds && !isSlip ? asPlaces : asIds;
    const junctions = found.map((junction, entry) =>
      junction >= 0 ? junction : names.add(written[entry], () => ({})),
    );
    for (const side of [links.from, links.to])
      side.forEach((entry, road) => (side[road] = junctions[entry] ?? 0));
    return links;
  }

  /** Unlike ids, names may repeat. */
  private unusedName(labels: unknown[], place: number): unknown {
    const label = labels.find(isName);
    if (label === undefined) return place;
    return this.names.find(label) < 0 ? label : `${label} (${place})`;
  }

  /** A node's own members come first, and win over those that it wraps. */
  private readMembers(node: JsonCursor): void {
    forEachField(node, (key, json) => {
      const [rank, slot] = [ID_KEYS.indexOf(key), coordinateSlot(key)];
      if (rank >= 0 && this.ids[rank] === undefined && (json === node || rank > 1 || !this.hasOwnId()))
        this.ids[rank] = readId(json);
      else if (slot !== undefined) this.setCoordinate(slot, json.readShallow());
      else if (key === 'pos' && json.isList()) this.readPosition(json);
      else json.skip();
    });
  }

  private hasOwnId(): boolean {
    return (this.ids[0] ?? this.ids[1]) !== undefined;
  }

  private readPosition(json: JsonCursor): void {
    for (let more = json.enter(), axis = 0; more; more = json.hasNextItem(), axis++) {
      const value = json.readShallow();
      if (axis < 2) this.setCoordinate(2 + axis, value);
    }
  }
}
