import type { Reading } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { writeJsonInstance } from '../../formats/write-instance.js';
import { junctionBytes, labelBytes, linearCost, NUMBER_BYTES, sizesOf } from '../cost.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ConvertTask extends Network {
  readonly kind: 'convert';
  readonly options: Consuming<'convert', Scheduling>;
  readonly reading: Reading;
}

export const convertKind: Kind<'convert', ConvertTask, ConvertTask> = {
  read(request) {
    const { network, options, reading } = request.readNetwork();
    return { kind: 'convert', ...network, options, reading };
  },

  cost(task) {
    const sizes = sizesOf(task);
    const label = labelBytes(task);
    const listed = task.names || task.instance.value ? sizes.n : (task.details?.junction.length ?? 0);
    return linearCost(sizes, sizes.m * (2 * label + NUMBER_BYTES) + listed * (label + junctionBytes(task)));
  },

  run: (task) => task,

  writers: {
    'application/json': (task) => writeJsonInstance(task, { reading: task.reading, warnings: task.warnings }),
  },
};
