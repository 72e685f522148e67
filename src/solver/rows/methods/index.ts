import type { RowMethod } from '../method.js';
import { neighbourhoods } from './neighbourhoods.js';
import { prices } from './prices/prices.js';
import { simplex } from './simplex.js';

/** The scheduler, the trace and the brute-force test all walk this list. */
export const ROW_METHODS: readonly RowMethod[] = [simplex, prices, neighbourhoods];
