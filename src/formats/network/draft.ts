// What a format's reader gives back.
import type { SourceLocation } from '../../errors.js';
import { allocateRoads, type Roads } from '../../instance/roads.js';
import type { ParseContext } from '../context.js';
import type { Shapes } from '../geometry/shapes.js';
import type { TextList } from '../values/text-list.js';
import type { JunctionList } from './junction-list.js';
import type { Numbering } from './numbering.js';
import { selectStreets, type ListedStreets } from './streets.js';

/** Finds a road in the input. `field` is 0 or 1 for its ends, and 2 for its tax. */
export type Locator = (road: number, field?: number) => SourceLocation;

/** The lines of a file, one feature for each road as it was listed. */
export interface Layer {
  readonly shapes: Shapes;
  readonly names: TextList;
  /** Whether the ends are those of the lines, or fields that the lines must bear out, or the format's own. */
  readonly ends: 'geometry' | 'named' | 'defined';
  readonly crs?: string;
  /** Whether the format says that coordinates without a system are degrees. */
  readonly isDegreesByDefault?: boolean;
}

/** The roads as they were listed, not yet checked against each other or the number of junctions. */
export interface Draft extends Roads {
  readonly numbering: Numbering;
  readonly k?: number;
  readonly decimals: number;
  readonly locate: Locator;
  /** By road, 1 if it has no tax and is to be left out. Absent if there is none such. */
  readonly isDropped?: Uint8Array;
  /** Present until the lines have been made a network, whose `streets` they then are. */
  readonly layer?: Layer;
  readonly streets?: ListedStreets;
  /** What the file itself says of its junctions. */
  readonly junctions?: JunctionList;
  /** Reads a list of junctions that lies beside the roads, unless the caller has sent another. */
  readonly companion?: (list: JunctionList, context: ParseContext) => void;
  /** In a matrix, a road and its mirror image are one road if all such pairs agree. */
  readonly isMatrix?: boolean;
  /** Whether a symmetric matrix lists only one of each two mirror images. */
  readonly isTriangle?: boolean;
  /** Whether the format itself says that the roads are the terms of a QUBO. */
  readonly isQubo?: boolean;
}

/** Some of the draft's roads, which may repeat, in new arrays. */
export function selectRoads(draft: Draft, selected: Int32Array): Draft {
  const roads = allocateRoads(selected.length);
  for (const column of ['from', 'to', 'tax'] as const)
    selected.forEach((listed, road) => (roads[column][road] = draft[column][listed]));
  const { locate } = draft;
  const streets = draft.streets && selectStreets(draft.streets, selected);
  return {
    ...draft,
    ...roads,
    streets,
    isDropped: undefined,
    locate: (road, field) => locate(selected[road], field),
  };
}

export function withoutDropped(draft: Draft): Draft {
  const { isDropped, from } = draft;
  return isDropped
    ? selectRoads(
        draft,
        from.map((_, road) => road).filter((road) => !isDropped[road]),
      )
    : draft;
}
