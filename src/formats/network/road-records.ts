import type { ParseContext } from './draft.js';
import type { RoadList } from './road-list.js';
import { NO_FIELD, type Fields } from '../roles/fields.js';
import type { RecordReader } from '../roles/records.js';
import { chooseRoadFields, type RoadFields } from '../roles/road-fields.js';

export const taxIn = (values: readonly unknown[], [, , tax]: RoadFields): unknown =>
  tax === NO_FIELD ? 1 : values[tax];

/** For records whose first two fields are their ends, unless the option `columns` names others. */
export function roadReader(fields: Fields, context: ParseContext, roads: RoadList): RecordReader {
  const used = chooseRoadFields(fields, context, { ends: [0, 1] });
  return {
    used,
    read: (values, position) => roads.add(values[used[0]], values[used[1]], taxIn(values, used), position),
  };
}
