import type { Network } from '../../formats/read-network.js';
import { writeJsonInstance } from '../../formats/write-instance.js';
import { labelBytes, linearCost, NUMBER_BYTES, sizesOf } from '../cost.js';
import type { Scheduling } from '../task.js';
import type { Consuming, Kind } from './kind.js';

export interface ConvertTask extends Network {
  readonly kind: 'convert';
  readonly options: Consuming<'convert', Scheduling>;
}

export const convertKind: Kind<'convert', ConvertTask, Network> = {
  read(request) {
    const { network, options } = request.readNetwork();
    return { kind: 'convert', ...network, options };
  },

  cost(task) {
    const sizes = sizesOf(task);
    return linearCost(sizes, sizes.m * (2 * labelBytes(task) + NUMBER_BYTES));
  },

  run: (task) => task,

  writers: { 'application/json': ({ instance, names }) => writeJsonInstance(instance, names) },
};
