// A feature's parts, put end to end in whatever order and direction they were drawn, and where other lines meet them.
import type { Shapes } from './shapes.js';

/** Path `p` has the vertices `vertex[start[p]]` up to `vertex[start[p + 1]]`. */
export interface Paths {
  readonly count: number;
  readonly vertex: Int32Array;
  readonly start: Int32Array;
  readonly feature: Int32Array;
}

/** A feature whose parts branch or lie apart has several paths, and one without a line has none. */
export function pathsOf(shapes: Shapes, place: Int32Array, isLeftOut?: Uint8Array): Paths {
  const { partStart, featureStart, partCount } = shapes;
  const [vertex, start, feature] = [shapes.vertexCount, partCount + 1, partCount].map(
    (size) => new Int32Array(size),
  );
  let [count, length] = [0, 0];
  /** End `2 * part` is a part's first vertex, and `2 * part + 1` its last. */
  const vertexAt = (end: number) => (end & 1 ? partStart[(end >> 1) + 1] - 1 : partStart[end >> 1]);
  const isUsed = new Uint8Array(partCount);

  function follow(from: number, owner: number, next: (end: number) => number | undefined): void {
    for (let end: number | undefined = from; end !== undefined && !isUsed[end >> 1]; end = next(end ^ 1)) {
      isUsed[end >> 1] = 1;
      const [step, last] = [end & 1 ? -1 : 1, vertexAt(end ^ 1)];
      for (let at = vertexAt(end) + (end === from ? 0 : step); at !== last + step; at += step)
        vertex[length++] = at;
    }
    feature[count++] = owner;
    start[count] = length;
  }

  for (let owner = 0; owner < shapes.count; owner++) {
    const [first, stop] = [2 * featureStart[owner], 2 * featureStart[owner + 1]];
    if (isLeftOut?.[owner] || stop === first) continue;
    if (stop === first + 2) {
      follow(first, owner, () => undefined);
      continue;
    }
    const ends = Array.from({ length: stop - first }, (_, index) => first + index);
    const endsAt = new Map<number, number[]>(ends.map((end) => [place[vertexAt(end)], []]));
    for (const end of ends) endsAt.get(place[vertexAt(end)])?.push(end);
    const next = (end: number) => {
      const meeting = endsAt.get(place[vertexAt(end)]);
      return meeting?.length === 2 ? meeting[0] + meeting[1] - end : undefined;
    };
    // A path starts at a loose end, and keeps the direction of its part where it can. What is left are rings.
    const loose = ends.filter((end) => next(end) === undefined).sort((a, b) => (a & 1) - (b & 1));
    for (const end of [...loose, ...ends]) if (!isUsed[end >> 1]) follow(end, owner, next);
  }
  return { count, vertex: vertex.subarray(0, length), start, feature };
}

/**
 * The positions in `paths.vertex` of inner vertices at which a path, even the same one, ends or turns off.
 * Lines that run together, as the two directions of a street do, share vertices without meeting at them.
 */
export function meetingsOf({ count, vertex, start }: Paths, place: Int32Array): number[] {
  const [VISITED, SHARED, FORKED] = [1, 2, 4];
  const flags = new Uint8Array(place.length);
  const [before, after] = [0, 1].map(() => new Int32Array(place.length).fill(-1));
  function link(here: number, there: number): void {
    if (before[here] < 0) before[here] = there;
    else if (before[here] !== there && after[here] < 0) after[here] = there;
    else if (before[here] !== there && after[here] !== there) flags[here] |= FORKED;
  }

  for (let path = 0; path < count; path++) {
    for (let at = start[path]; at < start[path + 1]; at++) {
      const here = place[vertex[at]];
      const previous = at > start[path] ? place[vertex[at - 1]] : -1;
      if (at === start[path] || at === start[path + 1] - 1) flags[here] |= FORKED;
      if (previous === here) continue;
      flags[here] |= flags[here] & VISITED ? SHARED : VISITED;
      if (previous < 0) continue;
      link(here, previous);
      link(previous, here);
    }
  }

  const meetings: number[] = [];
  for (let path = 0; path < count; path++) {
    // Vertices that are one place with an end are part of that end.
    let last = start[path + 1] - 1;
    while (last > start[path] && place[vertex[last - 1]] === place[vertex[last]]) last--;
    for (let at = start[path] + 1; at < last; at++) {
      const here = place[vertex[at]];
      if (flags[here] === (VISITED | SHARED | FORKED) && here !== place[vertex[at - 1]]) meetings.push(at);
    }
  }
  return meetings;
}
