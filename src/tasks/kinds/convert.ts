import type { Reading } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { writeJsonInstance } from '../../formats/writers/instance.js';
import { writeLp } from '../../formats/writers/lp.js';
import { LP_TYPE } from '../../media-types.js';
import { constraintsOf } from '../../problem/rule-constraints.js';
import { junctionBytes, labelBytes, linearCost, NUMBER_BYTES, type Sizes, sizesOf } from '../cost.js';
import { resolveRules, type Ruled } from '../rules.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ConvertTask extends Network {
  readonly kind: 'convert';
  readonly options: Consuming<'convert', Scheduling & Ruled>;
  readonly reading: Reading;
}

/** A term, with its share of its row's name and limit. */
const LP_ENTRY_BYTES = 60;

/** A name's comment may spell each of its bytes as an escape of three. */
function lpBytes({ n, m, entries }: Required<Sizes>, nameBytes: number): number {
  return n * (LP_ENTRY_BYTES + 20 + 3 * nameBytes) + 2 * m * (LP_ENTRY_BYTES + 20) + entries * LP_ENTRY_BYTES;
}

export const convertKind: Kind<'convert', ConvertTask, ConvertTask> = {
  read(request) {
    // A body that can be solved can be converted.
    const { network, options, reading } = request.readNetwork('solve');
    return { kind: 'convert', ...network, options: resolveRules(options, network, request.limits), reading };
  },

  cost(task, mediaType) {
    const sizes = sizesOf(task);
    const label = labelBytes(task);
    if (mediaType === LP_TYPE) {
      const entries = task.options.rules?.entries ?? 2 * sizes.n;
      const bytes = lpBytes({ ...sizes, entries }, label + junctionBytes(task));
      // The rows themselves take about as much as their text.
      return linearCost(sizes, bytes, 16 + (LP_ENTRY_BYTES * entries) / (1 + sizes.n + sizes.m));
    }
    const listed = task.names || task.instance.value ? sizes.n : (task.details?.junction.length ?? 0);
    return linearCost(sizes, sizes.m * (2 * label + NUMBER_BYTES) + listed * (label + junctionBytes(task)));
  },

  run: (task) => task,

  writers: {
    'application/json': (task) => writeJsonInstance(task, { reading: task.reading, warnings: task.warnings }),
    [LP_TYPE]: (task) => writeLp(task, constraintsOf(task.instance, task.options, task.options.rules ?? {})),
  },
};
