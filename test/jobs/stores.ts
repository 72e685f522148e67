import { describe } from 'vitest';
import { findValkey, scratchFolder, startValkey } from '../../bench/support/processes.js';
import { describeWith } from '../support/programs.js';

export const describeWithValkey = describeWith('valkey-server or redis-server', findValkey());

/** Runs a suite on each store. `newStore` gives the settings of an empty one, which servers may share in turn. */
export function describeOnBothStores(name, suite) {
  describe(`${name} on lmdb`, () => suite(async () => ({ DATA_DIR: scratchFolder() })));

  describeWithValkey(`${name} on BullMQ`, () => {
    let valkey;
    let stores = 0;
    suite(async () => {
      const { url } = await (valkey ??= startValkey());
      return { REDIS_URL: url, REDIS_PREFIX: `store-${stores++}`, JOB_LEASE_MS: 2000 };
    });
  });
}
