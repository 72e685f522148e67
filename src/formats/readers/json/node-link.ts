// The nodes of a node-link file, as networkx, d3 and graphology write them.
import { FIXED_LIMITS } from '../../../limits.js';
import { badInstance, checkCount } from '../../diagnostics.js';
import type { ParseContext } from '../../network/draft.js';
import { withRoom } from '../../values/growth.js';
import { coordinateSlot, Nodes } from '../../network/nodes.js';
import { isName } from '../../values/name-index.js';
import type { JsonCursor } from '../../syntax/json.js';
import { isWrapper } from './members.js';
import type { Links } from './roads.js';

/** The likeliest first. Without any, a node is known by its place in the list. */
const ID_KEYS = ['id', 'key', 'name', 'label'];

/** networkx writes a tuple as a list, and d3 replaces a link's ends by the nodes themselves. */
function readId(json: JsonCursor): unknown {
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

export class NodeList extends Nodes implements Links {
  readonly readId = readId;
  /** By place in the list. */
  private listed = new Int32Array(0);
  private count = 0;
  private hasNumberIds = false;
  private ids: unknown[] = [];

  constructor(private readonly parsing: ParseContext) {
    super(parsing);
  }

  read(json: JsonCursor): void {
    if (!json.isList()) throw badInstance('"nodes" must be a list, each node as {"id"}.', { path: '/nodes' });
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      const place = this.count++;
      const locate = () => ({ path: `/nodes/${place}` });
      if (place >= this.parsing.limits.junctions) checkCount(this.count, place, 'junction', locate());
      this.ids = [];
      if (json.isObject()) this.readMembers(json);
      else this.ids[0] = readId(json);
      const [id, key, ...labels] = this.ids;
      const name = id ?? key ?? this.unusedName(labels, place);
      this.hasNumberIds ||=
        typeof (id ?? key) === 'number' ||
        (typeof (id ?? key) === 'string' && /^\d+$/.test(String(id ?? key)));
      this.listed = withRoom(this.listed, this.count);
      this.listed[place] = this.add(name, locate);
    }
  }

  /** Where no id is a number, a link's number is a place in the list, as in d3's first examples. */
  readonly resolve = (end: unknown): unknown => {
    const isPlace =
      !this.hasNumberIds && typeof end === 'number' && Number.isInteger(end) && end >= 0 && end < this.count;
    return isPlace ? this.names.nameOf(this.listed[end]) : end;
  };

  /** Unlike ids, names may repeat. */
  private unusedName(labels: unknown[], place: number): unknown {
    const label = labels.find(isName);
    if (label === undefined) return place;
    return this.names.find(label) < 0 ? label : `${label} (${place})`;
  }

  private readMembers(json: JsonCursor): void {
    for (let more = json.enter(); more; more = json.hasNextMember()) {
      const key = json.readKey();
      const [rank, slot] = [ID_KEYS.indexOf(key), coordinateSlot(key)];
      if (rank >= 0 && this.ids[rank] === undefined) this.ids[rank] = readId(json);
      else if (slot !== undefined) this.setCoordinate(slot, json.readShallow());
      else if (key === 'pos' && json.isList()) this.readPosition(json);
      else if (isWrapper(key) && json.isObject()) this.readMembers(json);
      else json.skip();
    }
  }

  private readPosition(json: JsonCursor): void {
    for (let more = json.enter(), axis = 0; more; more = json.hasNextItem(), axis++) {
      const value = json.readShallow();
      if (axis < 2) this.setCoordinate(2 + axis, value);
    }
  }
}
