// The question that the visitor is asking of a network.
import type { SolveOptions } from '../../client/index.js';
import type { Network } from './network.js';

export type Pin = 'required' | 'forbidden';

export interface Plan {
  readonly k: number;
  readonly timeBudgetMs: number;
  readonly effort: 'auto' | 'full';
  /** By junction index. */
  readonly pins: ReadonlyMap<number, Pin>;
}

/** A click goes from free to required to forbidden, and back. */
export function nextPin(pin: Pin | undefined): Pin | undefined {
  return pin === undefined ? 'required' : pin === 'required' ? 'forbidden' : undefined;
}

export function optionsOf({ source, labels, ownK }: Network, { k, timeBudgetMs, effort, pins }: Plan) {
  const pinned = (wanted: Pin) => {
    const junctions = [...pins].filter(([, pin]) => pin === wanted).map(([index]) => labels[index]);
    return junctions.length > 0 ? junctions : undefined;
  };
  return {
    k: k === ownK ? undefined : k,
    timeBudgetMs,
    effort: effort === 'auto' ? undefined : effort,
    required: pinned('required'),
    forbidden: pinned('forbidden'),
    ...source.reading,
  } satisfies SolveOptions;
}
