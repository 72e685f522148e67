// The list `streets` of a JSON instance: for each road its name and its shape, as a conversion writes them.
import type { ParseContext } from '../../context.js';
import { badInstance } from '../../diagnostics.js';
import { Shapes } from '../../geometry/shapes.js';
import type { ListedStreets } from '../../network/streets.js';
import type { JsonCursor } from '../../syntax/json.js';
import { captionOf, TextList } from '../../values/text-list.js';

export function readStreets(json: JsonCursor, roadCount: number, { limits }: ParseContext): ListedStreets {
  const [names, shapes] = [new TextList(), new Shapes(limits)];
  const spans = new Int32Array(3 * roadCount).fill(-1);
  const faulty = (path: string) =>
    badInstance(
      '"streets" must have an entry for each road, such as {"name": "Elm Street", "shape": [[4.9, 52.3], [5, 52.4]]} or {}.',
      { path: `/streets${path}` },
    );

  function readShape(): void {
    for (let more = json.enter(); more; more = json.hasNextItem()) {
      const point: number[] = [];
      for (let axis = json.isList() && json.enter(); axis && point.length < 4; axis = json.hasNextItem())
        point.push(json.readNumber());
      shapes.addVertex(point[0], point[1]);
      if (shapes.isFaulty || point.length > 3) throw faulty(`/${names.count}/shape`);
    }
    shapes.endPart();
  }

  for (let more = json.isList() && json.enter(); more; more = json.hasNextItem()) {
    const [road, first] = [names.count, shapes.vertexCount];
    if (road === roadCount || !json.isObject()) throw faulty(`/${road}`);
    let name: unknown;
    json.forEachMember((key) =>
      key === 'shape' && json.isList()
        ? readShape()
        : key === 'name'
          ? (name = json.readShallow())
          : json.skip(),
    );
    names.push(captionOf(name));
    spans.set(shapes.vertexCount > first ? [road, first, shapes.vertexCount - 1] : [road], 3 * road);
  }
  if (names.count < roadCount) throw faulty('');
  return { names, points: shapes.xy, spans };
}
