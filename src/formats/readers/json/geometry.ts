// What matters of a GeoJSON geometry: its type, and its first and last points.
import type { JsonCursor } from '../../syntax/json.js';

export class Geometry {
  type?: string;
  /** x and y of the first point, then of the last. NaN where there is none. */
  readonly ends = new Float64Array(4);
  /** Whether it has parts that do not start where the one before ends. */
  isBroken = false;

  clear(): void {
    this.type = undefined;
    this.ends[0] = this.ends[1] = this.ends[2] = this.ends[3] = NaN;
    this.isBroken = false;
  }

  read(json: JsonCursor): void {
    for (let more = json.enter(); more; more = json.hasNextMember()) {
      const key = json.readKey();
      if (key === 'coordinates' && json.isList()) this.readCoordinates(json);
      else if (key !== 'type') json.skip();
      else this.type = json.readLabel();
    }
  }

  /** A point, a line, or a list of lines. The points within a line are only checked. */
  private readCoordinates(json: JsonCursor): void {
    if (!json.enter()) return;
    if (!json.isList()) return this.readPoint(json, 0);
    if (json.isListOfLists()) {
      do this.readPart(json);
      while (json.hasNextItem());
      return;
    }
    this.readLine(json);
  }

  private readPart(json: JsonCursor): void {
    const { ends } = this;
    const [x, y, lastX, lastY] = [ends[0], ends[1], ends[2], ends[3]];
    if (json.isList()) this.readCoordinates(json);
    else json.skip();
    if (Number.isNaN(x)) return;
    this.isBroken ||= ends[0] !== lastX || ends[1] !== lastY;
    [ends[0], ends[1]] = [x, y];
  }

  /** From its first point on. */
  private readLine(json: JsonCursor): void {
    if (json.enter()) this.readPoint(json, 0);
    let last = 0;
    for (let count = 2; json.hasNextItem(); count++) {
      if (count > 2) last = json.at;
      if (count > 2 || !json.isList()) json.skip();
      else if (json.enter()) this.readPoint(json, 2);
    }
    if (last === 0) return;
    const { at } = json;
    json.at = last;
    this.ends[2] = NaN;
    if (json.isList() && json.enter()) this.readPoint(json, 2);
    json.at = at;
  }

  /** From its first number on. */
  private readPoint(json: JsonCursor, into: number): void {
    let axis = 0;
    do {
      const value = json.readNumber();
      if (axis < 2) this.ends[into + axis++] = Number.isFinite(value) ? value : NaN;
    } while (json.hasNextItem());
  }
}
