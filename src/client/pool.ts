import type { Pooling } from './types.js';

/**
 * Like `Promise.allSettled`, with at most `concurrency` calls in flight. An item is taken only when its turn comes.
 * If the items, `onSettled` or the signal throw, no more calls start, and it rejects once those in flight have ended.
 */
export async function settleAll<Item, Value>(
  items: Iterable<Item> | AsyncIterable<Item>,
  call: (item: Item, index: number) => Promise<Value>,
  { concurrency, signal, onSettled }: Pooling<Value> & { concurrency: number },
): Promise<PromiseSettledResult<Value>[]> {
  const outcomes: PromiseSettledResult<Value>[] = [];
  // The loops share it, so the first to throw closes it for all.
  const queue = (async function* () {
    let index = 0;
    for await (const item of items) yield { item, index: index++ };
  })();
  const loop = async () => {
    for await (const { item, index } of queue) {
      [outcomes[index]] = await Promise.allSettled([call(item, index)]);
      signal?.throwIfAborted();
      await onSettled?.(outcomes[index], index);
    }
  };
  for (const ending of await Promise.allSettled(Array.from({ length: concurrency }, loop)))
    if (ending.status === 'rejected') throw ending.reason;
  return outcomes;
}
