// Which vertices are one place on the ground: those that coincide, and those within the tolerance of a part's end.
import { badOption } from '../diagnostics.js';
import { library } from '../libraries.js';
import { HASH_SEED, HashIndex, mix } from '../values/hash-index.js';
import { distance, type Scale } from './ground.js';
import type { Shapes } from './shapes.js';

/** A bridge clears a road by more than this, in metres or in feet, and two surveys of one junction differ by less. */
const SAME_HEIGHT = 2;
/** With more ends than this within reach of the average one, the tolerance takes in whole blocks. */
const MOST_NEIGHBOURS = 50;

/** By vertex, the vertex that stands for its place. */
export function placesOf(shapes: Shapes, scale: Scale, toleranceMetres: number): Int32Array {
  const { xy, z, partStart, partCount, vertexCount } = shapes;
  const isLevel = (first: number, second: number) => !z || !(Math.abs(z[first] - z[second]) > SAME_HEIGHT);
  const place = coincidences(shapes, isLevel);
  if (toleranceMetres === 0) return place;

  const isEnd = new Uint8Array(vertexCount);
  for (let part = 0; part < partCount; part++)
    isEnd[place[partStart[part]]] = isEnd[place[partStart[part + 1] - 1]] = 1;
  const ends = place.filter((first, vertex) => first === vertex && isEnd[vertex]);
  const index = new (library('kdbush').default)(ends.length);
  for (const end of ends) index.add(xy[2 * end], xy[2 * end + 1]);
  index.finish();

  let allowance = MOST_NEIGHBOURS * vertexCount;
  function forEachEndNear(vertex: number, visit: (end: number) => void): void {
    const [x, y] = [xy[2 * vertex], xy[2 * vertex + 1]];
    const [dx, dy] = [toleranceMetres / Math.abs(scale.x(y)), toleranceMetres / scale.y(y)];
    const found = index.range(x - dx, y - dy, x + dx, y + dy);
    if ((allowance -= found.length) < 0)
      throw badOption(
        'joinWithin',
        `${toleranceMetres} m would join whole blocks into one junction. Lower \`joinWithin\`.`,
      );
    for (const entry of found) {
      const end = ends[entry];
      if (isLevel(vertex, end) && distance(scale, xy, vertex, end) <= toleranceMetres) visit(end);
    }
  }

  function rootOf(vertex: number): number {
    let root = vertex;
    while (place[root] !== root) root = place[root] = place[place[root]];
    return root;
  }

  // Near ends join in a chain. An inner vertex joins one end, and so never links two of them.
  for (const end of ends)
    forEachEndNear(end, (other) => {
      const [first, second] = [rootOf(end), rootOf(other)];
      place[Math.max(first, second)] = Math.min(first, second);
    });
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (place[vertex] === vertex && !isEnd[vertex]) forEachEndNear(vertex, (end) => (place[vertex] = end));
  for (let vertex = 0; vertex < vertexCount; vertex++) place[vertex] = rootOf(vertex);
  return place;
}

/** By vertex, the first one with the same coordinates. */
function coincidences(
  { xy, z, vertexCount }: Shapes,
  isLevel: (first: number, second: number) => boolean,
): Int32Array {
  const words = new Int32Array(xy.buffer, xy.byteOffset, 4 * vertexCount);
  const [place, firsts] = [new Int32Array(vertexCount), new Int32Array(vertexCount)];
  const index = new HashIndex();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let hash = HASH_SEED;
    for (let word = 4 * vertex; word < 4 * vertex + 4; word++)
      hash = mix(hash, words[word] === -(2 ** 31) ? 0 : words[word]);
    let entry = index.first(hash);
    // However many heights are stacked on one spot, few are compared.
    for (let tried = 0; entry >= 0; entry = index.next(hash)) {
      const first = firsts[entry];
      const isSame = xy[2 * first] === xy[2 * vertex] && xy[2 * first + 1] === xy[2 * vertex + 1];
      if (isSame && isLevel(first, vertex)) break;
      if (z && ++tried > MOST_NEIGHBOURS)
        throw badOption(
          'joinWithin',
          `Over ${MOST_NEIGHBOURS} heights share one spot. Export the lines without heights.`,
        );
    }
    if (entry < 0) firsts[(entry = index.add(hash))] = vertex;
    place[vertex] = firsts[entry];
  }
  return place;
}
